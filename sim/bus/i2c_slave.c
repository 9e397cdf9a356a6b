#include "bus/i2c_slave.h"

#include "bus/i2c_checks.h"
#include "bus/i2c_edges.h"

static void check(struct i2c_slave *slave, enum timing timing, sim_time since)
{
    if (!slave->part.board->starting)
        timing_check(slave->part.board, slave->margins, timing, since);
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

static void note_answer(struct i2c_slave *slave, uint8_t address)
{
    slave->answers[address]++;
    if (slave->answer_total++ == 0)
        board_mark(slave->part.board, &slave->first_answer);
}

static void take_address(struct i2c_slave *slave, bool acknowledged)
{
    bool read = slave->byte & 1;
    if (slave->byte >> 1 != slave->address || (i2c_is_captured(slave) && !acknowledged)) {
        if (!acknowledged)
            note_refusal(slave, slave->byte >> 1);
        else if (i2c_is_captured(slave))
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
    if (slave->state == SLAVE_TRANSMITTING && i2c_is_captured(slave) && slave->on_captured)
        slave->on_captured(slave, slave->byte);
    if (slave->state == SLAVE_ADDRESS) {
        take_address(slave, acknowledged);
    } else if (slave->state == SLAVE_RECEIVING) {
        slave->exchanged_data = true;
        if (i2c_is_captured(slave) ? acknowledged : !slave->refusing)
            slave->receive(slave, slave->byte);
    } else if (!acknowledged) {
        slave->state = SLAVE_IDLE;
    }
    if (slave->state == SLAVE_TRANSMITTING) {
        slave->exchanged_data = true;
        slave->byte = slave->transmit(slave);
    }
    slave->stretch_due = slave->state != SLAVE_IDLE && !i2c_is_captured(slave);
}

static void clock_rose(struct i2c_slave *slave)
{
    const struct board *board = slave->part.board;
    check(slave, T_SCL, slave->rose_at);
    check(slave, T_LOW, slave->fell_at + i2c_rise_time(board));
    check(slave, T_SU_DAT, slave->data_changed_at + i2c_rise_time(board));
    if (slave->part.drive.low)
        i2c_check_host_while_holding(slave, true);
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
        i2c_check_host_while_holding(slave, false);
    if (slave->state == SLAVE_RECEIVING && slave->bit_count == 8)
        slave->refusing =
            slave->accepts && !i2c_is_captured(slave) && !slave->accepts(slave, slave->byte);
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
    i2c_check_rise_time(slave);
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
        check(slave, T_SU_STO, slave->rose_at + i2c_rise_time(board));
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
                                .on_drive = i2c_check_host_while_stretching,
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
