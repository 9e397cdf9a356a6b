#include "bus/parallel_checks.h"

/* A push-pull output shorts against the display. A quasi-bidirectional low only outweighs the
 * display's feeble high, which matters where the host looks: at the data, or the busy flag. */
void parallel_check_contention(struct parallel_port *port)
{
    struct drive host = board_drive_of_others(&port->part);
    net_mask strong = (host.low | host.high) & ~host.pull_up & ~(NET_GND | NET_VCC);
    bool masks_answer = (host.low & port->part.drive.high & ~NET_GND) &&
                        (port->pulse_rs || host.low & port->data[7]);
    port->contended = (strong & parallel_data_nets(port)) || masks_answer;
    if (!port->contended)
        return;
    struct finding *finding = board_report(port->part.board, RULE_BUS_CONTENTION, port);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the host and the display both drive the data pins");
    FINDING_SAY(finding->detail,
                "RW and E were high, and the host had not let go of the data pins");
    FINDING_SAY(finding->cure, "make the data pins inputs before raising E; on an 8051 or a "
                               "PCF8574, write 1s to them");
}

static void report_floating(struct parallel_port *port, const char *pins, const char *cure)
{
    struct finding *finding = board_report(port->part.board, RULE_FLOATING_INPUT, pins);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "nothing drove %s during a pulse of E", pins);
    FINDING_SAY(finding->detail, "the display's own pull-ups made %s read as 1", pins);
    FINDING_SAY(finding->cure, "%s", cure);
}

void parallel_report_open_control(struct parallel_port *port)
{
    net_mask driven = port->part.board->driven;
    if (!(driven & port->rs))
        report_floating(port, "RS", "make the pin an output");
    if (!(driven & port->rw))
        report_floating(port, "RW", "make the pin an output, or tie RW to ground");
}

/* DB3-0 are rightly open for the instructions that lead to 4-bit mode. */
void parallel_check_data_driven(struct parallel_port *port, net_mask driven)
{
    bool low_nibble_open = *port->eight_bits && !(driven & port->low_nibble_nets);
    if (~driven & (low_nibble_open ? port->high_nibble_nets : parallel_data_nets(port)))
        report_floating(port, "the data pins", "make them outputs, and again after every read");
    else if (low_nibble_open && port->pulse_rs)
        report_floating(port, "DB3-0",
                        "the display is still in 8-bit mode: send the nibbles 3, 3, 3, 2 first");
}

void parallel_report_change_in_pulse(struct parallel_port *port)
{
    struct board *board = port->part.board;
    sim_time after_rise = port->control_changed_at - port->rose_at;
    sim_time before_fall = board->now - port->control_changed_at;
    if (MIN(after_rise, before_fall) < board->uncertainty)
        return;
    const struct timing_facts *facts = &timings[after_rise < before_fall ? T_AS : T_AH];
    struct finding *finding = board_report(board, facts->rule, port);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "RS or RW changed while E was high");
    FINDING_SAY(finding->detail,
                "the change came %s after E rose and %s before it fell; the display took the "
                "%s level",
                time_words(after_rise).text, time_words(before_fall).text,
                port->kind == PULSE_TURNED ? "later" : "earlier");
    FINDING_SAY(finding->cure, "change RS and RW only while E is low");
}

static const char *kind_of(bool rs, bool read)
{
    if (read)
        return rs ? "a data read" : "a status read";
    return rs ? "data" : "an instruction";
}

void parallel_check_unlike_halves(struct parallel_port *port)
{
    const struct transfer *transfer = &port->transfer;
    bool resynchronises = !port->pulse_rs && !port->pulse_reads && (transfer->byte & 0x0F) == 3;
    if (resynchronises || transfer->stray)
        return;
    struct finding *finding = board_report(port->part.board, RULE_NIBBLE_DESYNC, port);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the host and the display disagree on where a byte starts");
    FINDING_SAY(finding->detail, "the display paired a nibble of %s with a nibble of %s",
                kind_of(transfer->rs, transfer->read), kind_of(port->pulse_rs, port->pulse_reads));
    FINDING_SAY(finding->cure, "initialise with the single nibbles 3, 3, 3, 2, which work from any "
                               "state, and then pulse E twice for every byte, reads too");
}
