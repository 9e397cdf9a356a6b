#include "bus/i2c_master.h"

/* Each bit runs SET_DATA, RELEASE_CLOCK, AWAIT_CLOCK, CLOCK_HIGH. START and STOP do the same and
 * then move SDA while SCL is high. */
enum phase { SET_DATA, RELEASE_CLOCK, AWAIT_CLOCK, CLOCK_HIGH, HOLD_START, AWAIT_STOP };

/* Far longer than any slave stretches, and short enough to end a run. */
#define STRETCH_LIMIT SECONDS(1)

static bool is_high(const struct i2c_master *master, net_mask net)
{
    return (master->part.board->level & net) == net;
}

static void after(struct i2c_master *master, sim_time delay, enum phase phase)
{
    master->phase = (uint8_t)phase;
    board_set_timer(&master->part, master->part.board->now + delay);
}

static void finish(struct i2c_master *master)
{
    master->busy = false;
    if (master->on_done)
        master->on_done(master);
}

static void give_up(struct i2c_master *master, const char *line)
{
    struct finding *finding = board_report(master->part.board, RULE_I2C_STUCK, NULL);
    if (finding) {
        FINDING_SAY(finding->summary, "the transfer was lost: %s is held low", line);
        FINDING_SAY(finding->detail, "the master let go of %s and it did not rise", line);
        FINDING_SAY(finding->cure, "clear the bus at start-up with nine pulses of SCL and a STOP, "
                                   "and end every read with NACK");
    }
    i2c_master_reset(master);
    master->stuck = true;
    master->acknowledged = false;
    master->byte = 0xFF;
    finish(master);
}

static void end_bit(struct i2c_master *master)
{
    master->bits_in = (uint16_t)(master->bits_in << 1 | is_high(master, master->sda));
    board_open_drain(&master->part, master->scl, true);
    if (--master->bits_left > 0) {
        after(master, master->t_low / 4, SET_DATA);
        return;
    }
    if (master->operation == I2C_WRITE)
        master->acknowledged = !(master->bits_in & 1);
    else if (master->operation == I2C_READ)
        master->byte = (uint8_t)master->bits_in;
    finish(master);
}

static void end_high_period(struct i2c_master *master)
{
    if (master->operation == I2C_STOP) {
        board_open_drain(&master->part, master->sda, false);
        after(master, master->part.board->rise_delay, AWAIT_STOP);
    } else if (master->operation != I2C_START) {
        end_bit(master);
    } else if (is_high(master, master->sda)) {
        board_open_drain(&master->part, master->sda, true);
        after(master, master->t_high, HOLD_START);
    } else {
        give_up(master, "SDA");
    }
}

static void on_change(struct part *part, net_mask changed)
{
    (void)changed;
    struct i2c_master *master = CONTAINER_OF(part, struct i2c_master, part);
    part->watch = 0;
    after(master, master->operation == I2C_START ? master->t_low : master->t_high, CLOCK_HIGH);
}

static void on_timer(struct part *part)
{
    struct i2c_master *master = CONTAINER_OF(part, struct i2c_master, part);
    switch ((enum phase)master->phase) {
    case SET_DATA:
        board_open_drain(part, master->sda, !(master->bits_out >> (master->bits_left - 1) & 1));
        after(master, master->t_low - master->t_low / 4, RELEASE_CLOCK);
        break;
    case RELEASE_CLOCK:
        board_open_drain(part, master->scl, false);
        if (is_high(master, master->scl)) {
            on_change(part, master->scl);
        } else {
            part->watch = master->scl;
            after(master, STRETCH_LIMIT, AWAIT_CLOCK);
        }
        break;
    case AWAIT_CLOCK:
        give_up(master, "SCL");
        break;
    case CLOCK_HIGH:
        end_high_period(master);
        break;
    case HOLD_START:
        board_open_drain(part, master->scl, true);
        master->holds_bus = true;
        finish(master);
        break;
    case AWAIT_STOP:
        master->holds_bus = false;
        finish(master);
        break;
    }
}

void i2c_master_attach(struct i2c_master *master, struct board *board)
{
    *master = (struct i2c_master){.part = {.on_change = on_change, .on_timer = on_timer}};
    board_attach(board, &master->part);
    i2c_master_set_clock(master, 100000);
}

void i2c_master_connect(struct i2c_master *master, net_mask scl, net_mask sda)
{
    i2c_master_reset(master);
    master->scl = scl;
    master->sda = sda;
}

void i2c_master_set_clock(struct i2c_master *master, uint32_t hertz)
{
    sim_time period = (SECONDS(1) + MAX(hertz, 1) - 1) / MAX(hertz, 1);
    /* 55% low meets tLOW and tHIGH of Standard, Fast and Fast Plus at their top rates. */
    master->t_low = period * 55 / 100;
    master->t_high = period - master->t_low;
}

void i2c_master_reset(struct i2c_master *master)
{
    master->busy = master->holds_bus = master->stuck = false;
    master->part.watch = 0;
    board_set_timer(&master->part, NEVER);
    board_drive(&master->part, (struct drive){0});
}

/* A 1 lets go of SDA, which is also how a master listens. */
static uint16_t bits_to_send(enum i2c_operation operation, uint8_t value)
{
    if (operation == I2C_WRITE)
        return (uint16_t)(value << 1 | 1);
    if (operation == I2C_ANSWER)
        return value;
    return operation == I2C_STOP ? 0 : 0xFF;
}

void i2c_master_begin(struct i2c_master *master, enum i2c_operation operation, uint8_t value)
{
    master->operation = operation;
    master->busy = true;
    master->stuck = false;
    master->bits_in = 0;
    master->bits_left = operation == I2C_WRITE ? 9 : operation == I2C_READ ? 8 : 1;
    master->bits_out = bits_to_send(operation, value);
    if (master->holds_bus)
        after(master, master->t_low / 4, SET_DATA);
    else if (operation == I2C_STOP)
        after(master, 0, AWAIT_STOP);
    else
        after(master, 0, RELEASE_CLOCK);
}

void i2c_master_perform(struct i2c_master *master, enum i2c_operation operation, uint8_t value)
{
    struct board *board = master->part.board;
    i2c_master_begin(master, operation, value);
    while (master->busy) {
        if (master->wait)
            master->wait(master, board->next_timer);
        else
            board_step(board, NEVER);
    }
}

static enum i2c_result send(struct i2c_master *master, uint8_t byte, enum i2c_result refusal)
{
    i2c_master_perform(master, I2C_WRITE, byte);
    return master->stuck ? I2C_BUS_STUCK : master->acknowledged ? I2C_OK : refusal;
}

static enum i2c_result open_message(struct i2c_master *master, uint8_t address, bool read)
{
    i2c_master_perform(master, I2C_START, 0);
    if (master->stuck)
        return I2C_BUS_STUCK;
    return send(master, (uint8_t)(address << 1 | read), I2C_ADDRESS_NACK);
}

static enum i2c_result close_message(struct i2c_master *master, enum i2c_result result, bool stop)
{
    if (master->holds_bus && (stop || result != I2C_OK))
        i2c_master_perform(master, I2C_STOP, 0);
    return master->stuck ? I2C_BUS_STUCK : result;
}

enum i2c_result i2c_master_write(struct i2c_master *master, uint8_t address, const uint8_t *bytes,
                                 size_t count, bool stop)
{
    enum i2c_result result = open_message(master, address, false);
    for (size_t i = 0; i < count && result == I2C_OK; i++)
        result = send(master, bytes[i], I2C_DATA_NACK);
    return close_message(master, result, stop);
}

enum i2c_result i2c_master_read(struct i2c_master *master, uint8_t address, uint8_t *bytes,
                                size_t count, bool stop)
{
    enum i2c_result result = open_message(master, address, true);
    for (size_t i = 0; i < count && result == I2C_OK && !master->stuck; i++) {
        i2c_master_perform(master, I2C_READ, 0);
        bytes[i] = master->byte;
        if (!master->stuck)
            i2c_master_perform(master, I2C_ANSWER, i + 1 == count);
    }
    return close_message(master, result, stop);
}
