#include "bus/parallel_port.h"

static bool is_high(net_mask level, net_mask net)
{
    return (level & net) == net;
}

static net_mask nets_in_use(const struct parallel_port *port)
{
    return port->high_nibble_nets | (*port->eight_bits ? port->low_nibble_nets : 0);
}

static uint8_t gather(const struct parallel_port *port, net_mask level)
{
    uint32_t byte = 0;
    for (size_t bit = 0; bit < 8; bit++)
        byte |= (uint32_t)is_high(level, port->data[bit]) << bit;
    return (uint8_t)byte;
}

static void present(struct parallel_port *port)
{
    sim_time until = NEVER;
    uint8_t byte = port->peek(port, port->pulse.rs, &until);
    if (port->second_half)
        byte = (uint8_t)(byte << 4);
    net_mask levels = 0;
    for (size_t bit = 0; bit < 8; bit++)
        if (byte >> bit & 1)
            levels |= port->data[bit];
    board_set_timer(&port->part, until);
    board_output(&port->part, nets_in_use(port), levels);
}

static void release(struct parallel_port *port)
{
    board_set_timer(&port->part, NEVER);
    board_drive(&port->part, (struct drive){0});
}

/* A push-pull output shorts against the display. A quasi-bidirectional low only outweighs the
 * display's feeble high, which matters where the host looks: at the data, or the busy flag. */
static void check_contention(struct parallel_port *port)
{
    struct drive host = board_drive_of_others(&port->part);
    net_mask strong = (host.low | host.high) & ~host.pull_up & ~(NET_GND | NET_VCC);
    bool masks_answer = (host.low & port->part.drive.high & ~NET_GND) &&
                        (port->pulse.rs || host.low & port->data[7]);
    port->contended = (strong & nets_in_use(port)) || masks_answer;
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

/* DB3-0 are rightly open for the instructions that lead to 4-bit mode. */
static void check_data_driven(struct parallel_port *port, net_mask driven)
{
    bool low_nibble_open = *port->eight_bits && !(driven & port->low_nibble_nets);
    if (~driven & (low_nibble_open ? port->high_nibble_nets : nets_in_use(port)))
        report_floating(port, "the data pins", "make them outputs, and again after every read");
    else if (low_nibble_open && port->pulse.rs)
        report_floating(port, "DB3-0",
                        "the display is still in 8-bit mode: send the nibbles 3, 3, 3, 2 first");
}

static void report_change_in_pulse(struct parallel_port *port)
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
                port->turned_to_write ? "later" : "earlier");
    FINDING_SAY(finding->cure, "change RS and RW only while E is low");
}

static const char *kind_of(const struct transfer *transfer)
{
    if (transfer->read)
        return transfer->rs ? "a data read" : "a status read";
    return transfer->rs ? "data" : "an instruction";
}

static void check_halves_match(struct parallel_port *port)
{
    const struct transfer *first = &port->first_half, *second = &port->pulse;
    if (first->rs == second->rs && first->read == second->read)
        return;
    bool resynchronises = !second->rs && !second->read && second->byte >> 4 == 3;
    if (resynchronises || first->stray || second->stray)
        return;
    struct finding *finding = board_report(port->part.board, RULE_NIBBLE_DESYNC, port);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the host and the display disagree on where a byte starts");
    FINDING_SAY(finding->detail, "the display paired a nibble of %s with a nibble of %s",
                kind_of(first), kind_of(second));
    FINDING_SAY(finding->cure, "initialise with the single nibbles 3, 3, 3, 2, which work from any "
                               "state, and then pulse E twice for every byte, reads too");
}

static void take_pulse(struct parallel_port *port)
{
    struct transfer transfer = port->pulse;
    if (!*port->eight_bits) {
        port->second_half = !port->second_half;
        if (port->second_half) {
            port->first_half = transfer;
            return;
        }
        check_halves_match(port);
        transfer.byte = (uint8_t)((port->first_half.byte & 0xF0) | transfer.byte >> 4);
        transfer.began = port->first_half.began;
        transfer.stray |= port->first_half.stray;
    }
    port->on_transfer(port, &transfer);
}

static void latch_control(struct parallel_port *port)
{
    net_mask level = port->part.board->level;
    port->pulse.rs = is_high(level, port->rs);
    port->pulse.read = is_high(level, port->rw);
    if (port->pulse.read)
        present(port);
    else if (port->part.drive.low | port->part.drive.high)
        release(port);
}

/* Two kinds of pulse follow RS and RW while E is high. A stray one had no rising edge worth the
 * name. And a busy poll may leave E high and go straight on to write: no datasheet allows that,
 * but drivers in wide use do it, and on four bits their write starts a new byte. */
static void follow_control(struct parallel_port *port)
{
    if (port->pulse.read && !port->pulse.stray && !is_high(port->part.board->level, port->rw)) {
        port->turned_to_write = true;
        port->second_half = false;
    }
    if (port->pulse.stray || port->turned_to_write)
        latch_control(port);
}

static void begin_pulse(struct parallel_port *port)
{
    struct board *board = port->part.board;
    port->pulse.stray = board->starting;
    port->pulse.began = board->now;
    port->turned_to_write = false;
    latch_control(port);
    if (!port->pulse.stray) {
        timing_check(board, port->margins, T_CYC_E, port->rose_at);
        timing_check(board, port->margins, T_AS, port->control_changed_at);
        if (!(board->driven & port->rs))
            report_floating(port, "RS", "make the pin an output");
        if (!(board->driven & port->rw))
            report_floating(port, "RW", "make the pin an output, or tie RW to ground");
        if (port->pulse.read)
            check_contention(port);
    }
    port->rose_at = port->pulse.stray ? LONG_AGO : board->now;
}

static void check_end_of_pulse(struct parallel_port *port)
{
    struct board *board = port->part.board;
    timing_check(board, port->margins, PW_EH, port->rose_at);
    if (port->control_changed_at > port->rose_at)
        report_change_in_pulse(port);
    if (!port->pulse.read) {
        timing_check(board, port->margins, T_DSW, port->data_changed_at);
        check_data_driven(port, board->driven | board->driven_before);
    }
}

/* Some drivers park every pin high for their power-on wait, and mean nothing by lowering them. */
static bool was_parked_high(const struct parallel_port *port)
{
    return port->fell_at == LONG_AGO && port->part.board->now - port->rose_at >= MILLISECONDS(10);
}

static void end_pulse(struct parallel_port *port, net_mask level_before)
{
    struct board *board = port->part.board;
    port->pulse.stray |= board->starting || was_parked_high(port);
    port->pulse.byte = gather(port, level_before);
    if (!port->pulse.stray)
        check_end_of_pulse(port);
    port->fell_at = port->pulse.stray ? LONG_AGO : board->now;
    port->held_data = port->pulse.read ? 0 : nets_in_use(port);
    if (port->pulse.read)
        release(port);
    /* The read that power-on levels make began during the chip's reset, and moves nothing. */
    if (!(port->pulse.stray && port->pulse.read))
        port->pulse.began = board->now;
    take_pulse(port);
}

static bool reads_busy_flag(const struct parallel_port *port, net_mask level)
{
    return level & port->e && port->pulse.read && !port->pulse.rs && !port->pulse.stray &&
           !port->second_half;
}

bool parallel_port_shows_busy_flag(const struct parallel_port *port)
{
    return reads_busy_flag(port, port->part.board->level);
}

/* The flag counts as it stood when the read ended: at first DB7 still has its old level. */
static void follow_captured_flag(struct parallel_port *port, net_mask changed)
{
    net_mask before = port->part.board->level ^ changed;
    if (changed & (port->e | port->rw) && reads_busy_flag(port, before) &&
        !(before & port->data[7]))
        port->on_ready(port);
}

static void on_change(struct part *part, net_mask changed)
{
    struct parallel_port *port = CONTAINER_OF(part, struct parallel_port, part);
    struct board *board = part->board;
    bool enabled = board->level & port->e;
    if (board->forced & port->data[7])
        follow_captured_flag(port, changed);
    if (changed & port->e && !enabled)
        end_pulse(port, board->level ^ changed);
    if (board->starting) {
        port->fell_at = LONG_AGO;
        port->pulse.stray = true;
    }
    if (changed & nets_in_use(port))
        port->data_changed_at = board->now;
    if (changed & port->held_data) {
        port->held_data = 0;
        timing_check(board, port->margins, T_H, port->fell_at);
    }
    if (changed & (port->rs | port->rw)) {
        port->control_changed_at = board->now;
        timing_check(board, port->margins, T_AH, port->fell_at);
        if (enabled && !(changed & port->e))
            follow_control(port);
    }
    if (changed & port->e && enabled)
        begin_pulse(port);
}

/* The busy flag changes under a host that holds E high and watches it. */
static void on_timer(struct part *part)
{
    present(CONTAINER_OF(part, struct parallel_port, part));
}

static void on_sample(struct part *part)
{
    struct parallel_port *port = CONTAINER_OF(part, struct parallel_port, part);
    if (port->pulse.stray)
        return;
    timing_check(part->board, port->margins, T_DDR, port->rose_at);
    if (!port->contended)
        check_contention(port);
}

void parallel_port_attach(struct parallel_port *port, struct board *board)
{
    for (size_t bit = 0; bit < 4; bit++) {
        port->low_nibble_nets |= port->data[bit];
        port->high_nibble_nets |= port->data[bit + 4];
    }
    net_mask pulled_up = port->rs | port->rw | port->low_nibble_nets | port->high_nibble_nets;
    board_add_bias(board, pulled_up);
    port->part = (struct part){.on_change = on_change,
                               .on_timer = on_timer,
                               .on_sample = on_sample,
                               .watch = pulled_up | port->e};
    board_attach(board, &port->part);
}

void parallel_port_power_up(struct parallel_port *port)
{
    port->second_half = false;
    port->held_data = 0;
    port->rose_at = port->fell_at = port->control_changed_at = port->data_changed_at = LONG_AGO;
    port->pulse = (struct transfer){.stray = true, .began = port->part.board->now};
    release(port);
    if (port->part.board->level & port->e)
        latch_control(port);
}
