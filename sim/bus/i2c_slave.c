#include "bus/i2c_slave.h"

#include "bus/i2c_edges.h"
#include "support/text.h"

/* The SMBus time-out: no transfer rests this long with SDA low under a high SCL. */
#define STUCK_AFTER MILLISECONDS(25)

/* A line counts as high at 0.7 VDD, 1.204 RC after release. It left low 0.8473 RC before that. */
static sim_time rise_time(const struct board *board)
{
    return board->rise_delay * 8473 / 12040;
}

static void check(struct i2c_slave *slave, enum timing timing, sim_time since)
{
    if (!slave->part.board->starting)
        timing_check(slave->part.board, slave->margins, timing, since);
}

static void check_rise_time(struct i2c_slave *slave)
{
    struct board *board = slave->part.board;
    const struct limits *limits = slave->margins->limits;
    if (rise_time(board) <= limits->t_r)
        return;
    struct finding *finding = board_report(board, RULE_I2C_TIMING, &limits->t_r);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "SCL and SDA rise too slowly");
    FINDING_SAY(finding->detail, "the rise time t_r was %s; %s allows at most %s",
                time_words(rise_time(board)).text, limits->source, time_words(limits->t_r).text);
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
static void check_host_while_holding(struct i2c_slave *slave, bool clock_high)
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
static void check_host_while_stretching(struct part *part)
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

static void begin_stretch(struct i2c_slave *slave)
{
    struct board *board = slave->part.board;
    slave->host_low = board_drive_of_others(&slave->part).low;
    board->drive_watcher = &slave->part;
    board_set_timer(&slave->part, board->now + slave->stretch);
    board_open_drain(&slave->part, slave->scl, true);
}

static void end_stretch(struct part *part)
{
    if (part->board->drive_watcher == part)
        part->board->drive_watcher = NULL;
    board_set_timer(part, NEVER);
    board_open_drain(part, CONTAINER_OF(part, struct i2c_slave, part)->scl, false);
}

static void note_refusal(struct i2c_slave *slave, uint8_t address)
{
    bool first = slave->refusals[slave->most_refused] == 0;
    if (++slave->refusals[address] > slave->refusals[slave->most_refused] || first) {
        slave->most_refused = address;
        board_mark(slave->part.board, &slave->refused);
    }
}

/* The acknowledges and read data are then those of the real slaves. */
static bool is_captured(const struct i2c_slave *slave)
{
    return slave->part.board->forced & slave->sda;
}

static void note_answer(struct i2c_slave *slave, uint8_t address)
{
    slave->answers[address]++;
    if (slave->answer_total++ == 0)
        board_mark(slave->part.board, &slave->first_answer);
}

static void take_address(struct i2c_slave *slave, bool acknowledged)
{
    bool read = slave->byte & 1;
    if (slave->byte >> 1 != slave->address || (is_captured(slave) && !acknowledged)) {
        if (!acknowledged)
            note_refusal(slave, slave->byte >> 1);
        else if (is_captured(slave))
            note_answer(slave, slave->byte >> 1);
        slave->state = SLAVE_IDLE;
        return;
    }
    slave->selections++;
    slave->selected = true;
    slave->state = read ? SLAVE_TRANSMITTING : SLAVE_RECEIVING;
    if (slave->on_select)
        slave->on_select(slave, read);
}

static void take_ninth_bit(struct i2c_slave *slave, bool acknowledged)
{
    slave->bit_count = 0;
    if (slave->state == SLAVE_TRANSMITTING && is_captured(slave) && slave->on_captured)
        slave->on_captured(slave, slave->byte);
    if (slave->state == SLAVE_ADDRESS) {
        take_address(slave, acknowledged);
    } else if (slave->state == SLAVE_RECEIVING) {
        slave->exchanged_data = true;
        if (is_captured(slave) ? acknowledged : !slave->refusing)
            slave->receive(slave, slave->byte);
    } else if (!acknowledged) {
        slave->state = SLAVE_IDLE;
    }
    if (slave->state == SLAVE_TRANSMITTING) {
        slave->exchanged_data = true;
        slave->byte = slave->transmit(slave);
    }
    slave->stretch_due = slave->state != SLAVE_IDLE && !is_captured(slave);
}

static void clock_rose(struct i2c_slave *slave)
{
    const struct board *board = slave->part.board;
    check(slave, T_SCL, slave->rose_at);
    check(slave, T_LOW, slave->fell_at + rise_time(board));
    check(slave, T_SU_DAT, slave->data_changed_at + rise_time(board));
    if (slave->part.drive.low)
        check_host_while_holding(slave, true);
    bool bit = board->level & slave->sda;
    if (slave->bit_count == 8) {
        take_ninth_bit(slave, !bit);
    } else {
        slave->byte = (uint8_t)(slave->byte << 1 | bit);
        slave->bit_count++;
    }
}

static bool pulls_next_bit_low(const struct i2c_slave *slave)
{
    if (slave->state == SLAVE_TRANSMITTING)
        return slave->bit_count < 8 && !(slave->byte & 0x80);
    if (slave->state == SLAVE_RECEIVING)
        return slave->bit_count == 8 && !slave->refusing;
    return slave->bit_count == 8 && slave->byte >> 1 == slave->address;
}

static void clock_fell(struct i2c_slave *slave)
{
    if (slave->started_at >= slave->rose_at)
        check(slave, T_HD_STA, slave->started_at);
    else
        check(slave, T_HIGH, slave->rose_at);
    if (slave->part.drive.low)
        check_host_while_holding(slave, false);
    if (slave->state == SLAVE_RECEIVING && slave->bit_count == 8)
        slave->refusing =
            slave->accepts && !is_captured(slave) && !slave->accepts(slave, slave->byte);
    board_open_drain(&slave->part, slave->sda, pulls_next_bit_low(slave));
    if (slave->stretch_due && slave->stretch)
        begin_stretch(slave);
    slave->stretch_due = false;
}

static void take_start(struct i2c_slave *slave)
{
    if (slave->bus_busy)
        check(slave, T_SU_STA, slave->rose_at);
    else
        check(slave, T_BUF, slave->stopped_at);
    check_rise_time(slave);
    slave->started_at = slave->part.board->now;
    slave->bus_busy = true;
    slave->state = SLAVE_ADDRESS;
    slave->stretch_due = false;
    slave->bit_count = 0;
}

static void take_stop(struct i2c_slave *slave)
{
    const struct board *board = slave->part.board;
    if (slave->bus_busy) {
        check(slave, T_SU_STO, slave->rose_at + rise_time(board));
        slave->stopped_at = board->starting ? LONG_AGO : board->now;
    }
    slave->bus_busy = false;
    slave->state = SLAVE_IDLE;
    if (slave->selected && slave->on_stop)
        slave->on_stop(slave);
    slave->selected = false;
}

static void on_change(struct part *part, net_mask changed)
{
    struct i2c_slave *slave = CONTAINER_OF(part, struct i2c_slave, part);
    const struct board *board = part->board;
    if (changed & slave->sda)
        slave->data_changed_at = board->now;
    switch (i2c_edge(board->level, changed, slave->scl, slave->sda)) {
    case EDGE_CLOCK_ROSE:
        if (slave->state != SLAVE_IDLE)
            clock_rose(slave);
        slave->rose_at = board->now;
        break;
    case EDGE_CLOCK_FELL:
        if (slave->state != SLAVE_IDLE)
            clock_fell(slave);
        slave->fell_at = board->now;
        break;
    case EDGE_START:
        if (!board->starting)
            take_start(slave);
        break;
    case EDGE_STOP:
        take_stop(slave);
        break;
    case EDGE_NONE:
        break;
    }
}

void i2c_slave_attach(struct i2c_slave *slave, struct board *board)
{
    slave->part = (struct part){.on_change = on_change,
                                .on_timer = end_stretch,
                                .on_drive = check_host_while_stretching,
                                .watch = slave->scl | slave->sda};
    board_attach(board, &slave->part);
}

void i2c_slave_power_up(struct i2c_slave *slave)
{
    slave->state = SLAVE_IDLE;
    slave->bus_busy = slave->selected = false;
    slave->rose_at = slave->fell_at = slave->started_at = slave->stopped_at = LONG_AGO;
    slave->data_changed_at = slave->part.board->now;
    board_drive(&slave->part, (struct drive){0});
    end_stretch(&slave->part);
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
        !is_captured(slave) && board->now - still_since >= STUCK_AFTER)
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
