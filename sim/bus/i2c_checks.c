#include "bus/i2c_checks.h"

#include "support/text.h"

/* The SMBus time-out: no transfer rests this long with SDA low under a high SCL. */
#define STUCK_AFTER MILLISECONDS(25)

void i2c_check_rise_time(struct i2c_slave *slave)
{
    struct board *board = slave->part.board;
    const struct limits *limits = slave->margins->limits;
    if (i2c_rise_time(board) <= limits->t_r)
        return;
    struct finding *finding = board_report(board, RULE_I2C_TIMING, &limits->t_r);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "SCL and SDA rise too slowly");
    FINDING_SAY(finding->detail, "the rise time t_r was %s; %s allows at most %s",
                time_words(i2c_rise_time(board)).text, limits->source,
                time_words(limits->t_r).text);
    FINDING_SAY(finding->cure, "use smaller pull-up resistors or shorter wires");
}

static void word_stuck(struct finding *finding, const char *summary)
{
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "%s", summary);
    FINDING_SAY(finding->detail, "SDA was low in the middle of a byte that was never finished");
    FINDING_SAY(finding->cure, "end every read with NACK, and clear the bus at start-up with nine "
                               "pulses of SCL and a STOP");
}

/* While this slave holds SDA low, the line hides what the host does with it. */
void i2c_check_host_while_holding(struct i2c_slave *slave, bool clock_high)
{
    struct board *board = slave->part.board;
    struct drive host = board_drive_of_others(&slave->part);
    bool host_low = host.low & slave->sda;
    if (!clock_high && host_low && !slave->host_was_low && !board->uncertainty)
        word_stuck(board_report(board, RULE_I2C_STUCK, slave),
                   "a START was lost: the display was holding SDA low");
    slave->host_was_low = host_low;
    if (!clock_high || !(host.high & slave->sda))
        return;
    struct finding *finding = board_report(board, RULE_BUS_CONTENTION, slave);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the host drives SDA high while the display pulls it low");
    FINDING_SAY(finding->detail, "SCL rose for the display's bit, and SDA was still an output");
    FINDING_SAY(finding->cure, "use an open-drain output, or make the pin an input to send a 1");
}

static void word_ignored_stretch(const struct i2c_slave *slave, enum rule rule, const char *deed,
                                 const char *cure)
{
    struct board *board = slave->part.board;
    struct finding *finding = board_report(board, rule, &slave->stretch);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "clock stretching was ignored: the host %s", deed);
    FINDING_SAY(finding->detail, "the display had held SCL low for %s and needed %s more",
                time_words(board->now - slave->fell_at).text,
                time_words(slave->part.timer - board->now).text);
    FINDING_SAY(finding->cure, "%safter letting go of SCL, wait until the pin reads high", cure);
}

/* The line stays low whatever the host does, so the pulses that it makes now are lost. */
void i2c_check_host_while_stretching(struct part *part)
{
    struct i2c_slave *slave = CONTAINER_OF(part, struct i2c_slave, part);
    struct drive host = board_drive_of_others(part);
    net_mask moved = slave->host_low & slave->scl ? 0 : host.low ^ slave->host_low;
    slave->host_low = host.low;
    if (part->board->starting || part->board->forced & slave->scl)
        return;
    if (host.high & slave->scl) {
        part->board->drive_watcher = NULL;
        word_ignored_stretch(slave, RULE_BUS_CONTENTION,
                             "drives SCL high while the display pulls it low",
                             "make SCL an open-drain output, and ");
    } else if (moved & (slave->scl | slave->sda)) {
        part->board->drive_watcher = NULL;
        word_ignored_stretch(slave, RULE_I2C_TIMING,
                             moved & slave->scl ? "lowered SCL again before it had risen"
                                                : "moved SDA on before SCL had risen",
                             "");
    }
}

static void word_wrong_address(struct finding *finding, uint8_t sent, uint8_t right)
{
    FINDING_SAY(finding->summary, "nothing answers at address 0x%02X: the display is at 0x%02X",
                sent, right);
    if (sent == right) {
        FINDING_SAY(finding->summary, "nothing answers at the display's address 0x%02X", sent);
        FINDING_SAY(finding->detail, "the capture shows no acknowledge from the real module");
        FINDING_SAY(finding->cure, "check its power, SCL and SDA, and scan for its address");
    } else if (sent == right >> 1 && right >= 0x50 && right % 2 == 0) {
        /* Matrix Orbital prints its addresses in the 8-bit form. */
        FINDING_SAY(finding->detail, "0x%02X is the 8-bit form of 0x%02X", right, sent);
        FINDING_SAY(finding->cure,
                    "lcdsim takes the 7-bit form: if the module's manual says 0x%02X, "
                    "give the display the address 0x%02X",
                    right, sent);
    } else if (sent == right >> 1) {
        FINDING_SAY(finding->detail, "the address was shifted once too few: the 7-bit address went "
                                     "out as the whole first byte");
        FINDING_SAY(finding->cure, "this code takes the 8-bit form: give it 0x%02X", right << 1);
    } else if (sent == (right << 1 & 0x7F)) {
        FINDING_SAY(finding->detail, "the address was shifted once too often: the 8-bit form was "
                                     "shifted again");
        FINDING_SAY(finding->cure, "this code takes the 7-bit form: give it 0x%02X", right);
    } else {
        FINDING_SAY(finding->detail, "the bus was used, but no byte ever went to the display");
        FINDING_SAY(finding->cure,
                    "use address 0x%02X, or set the display's address to what your "
                    "module has",
                    right);
    }
}

static void report_traffic_elsewhere(const struct i2c_slave *slave, struct findings *findings)
{
    enum { MOST_LISTED = 8 };
    struct finding *finding = findings_add(findings, RULE_WRONG_ADDRESS, slave,
                                           slave->first_answer.time, &slave->first_answer.place);
    if (!finding)
        return;
    struct text list = {0};
    for (size_t address = 0, listed = 0; address < COUNT(slave->answers); address++)
        if (slave->answers[address] && listed++ < MOST_LISTED)
            text_printf(&list, "%s0x%02zX", list.length ? ", " : "", address);
    finding->count = slave->answer_total;
    FINDING_SAY(finding->summary, "the traffic went to %s: the display is at 0x%02X",
                text_string(&list), slave->address);
    FINDING_SAY(finding->detail, "another address was acknowledged, and no byte ever went to the "
                                 "display");
    FINDING_SAY(finding->cure, "if your module is among them, give its address with --address");
    text_free(&list);
}

bool i2c_slave_review(const struct i2c_slave *slave, struct findings *findings)
{
    const struct board *board = slave->part.board;
    sim_time still_since = MAX(slave->rose_at, slave->data_changed_at);
    if (board->level & slave->scl && !(board->level & slave->sda) && slave->part.drive.low &&
        !i2c_is_captured(slave) && board->now - still_since >= STUCK_AFTER)
        word_stuck(findings_add(findings, RULE_I2C_STUCK, slave, still_since, &(struct place){0}),
                   "the bus is stuck: the display still holds SDA low");

    uint64_t refusals = slave->refusals[slave->most_refused];
    bool mostly_unanswered = !slave->answers[slave->most_refused] && refusals > slave->answer_total;
    if (!slave->exchanged_data && slave->answer_total > slave->selections && !mostly_unanswered) {
        report_traffic_elsewhere(slave, findings);
        return true;
    }
    /* A scan tries every address about as often as the display's own. */
    if (slave->exchanged_data || refusals <= 2 * slave->selections)
        return false;
    struct finding *finding = findings_add(findings, RULE_WRONG_ADDRESS, slave, slave->refused.time,
                                           &slave->refused.place);
    if (finding) {
        finding->count = refusals;
        word_wrong_address(finding, slave->most_refused, slave->address);
    }
    return true;
}
