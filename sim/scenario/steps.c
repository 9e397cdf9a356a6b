/* Performs steps. */
#include "scenario/run_state.h"

#include <stdlib.h>
#include <string.h>

static void add_bytes(struct text *text, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text_printf(text, " 0x%02X", bytes[i]);
}

void add_bytes_difference(struct text *text, const struct bytes *expected, const uint8_t *actual,
                          size_t count)
{
    text_add(text, "expected");
    add_bytes(text, expected->items, expected->count);
    text_add(text, " but got");
    add_bytes(text, actual, count);
}

static bool compare_read(const struct step *step, const uint8_t *bytes, struct error *error)
{
    const struct bytes *equals = &step->equals;
    if (!equals->items ||
        (equals->count == step->count && memcmp(equals->items, bytes, step->count) == 0))
        return true;
    struct text difference = {0};
    add_bytes_difference(&difference, equals, bytes, step->count);
    error_set(error, "the read differs: %s", text_string(&difference));
    text_free(&difference);
    return false;
}

static bool write_bytes(struct master *master, const struct geometry *geometry,
                        const struct step *step, struct error *error)
{
    if (step->row != ANY) {
        struct cell_wiring at = geometry_locate(geometry, (size_t)step->row, (size_t)step->column);
        if (!master_move_to(master, at.controller, at.address, error))
            return false;
    }
    return master_write(master, step->rs, step->bytes.items, step->bytes.count, error);
}

static bool read_bytes(struct master *master, const struct step *step, struct error *error)
{
    uint8_t *bytes = allocate(step->count, 1);
    bool done = master_read(master, step->rs, bytes, step->count, error) &&
                compare_read(step, bytes, error);
    free(bytes);
    return done;
}

static bool use_master(struct run *run, const struct step *step, struct error *error)
{
    struct master *master = &run->rig.masters[step->display];
    master->gap = step->gap;
    switch (step->kind) {
    case STEP_INIT:
        return master_initialise(master, error);
    case STEP_GLYPH:
        return master_define_glyph(master, step->number, step->bytes.items, step->bytes.count,
                                   error);
    case STEP_READ:
        return read_bytes(master, step, error);
    case STEP_NIBBLE:
        return master_nibble(master, step->rs, step->number, error);
    default:
        return write_bytes(master, run->scenario->displays[step->display].geometry, step, error);
    }
}

static enum i2c_result transact(struct i2c_master *master, const struct step *step, uint8_t *bytes)
{
    bool reads = step->count > 0;
    enum i2c_result result = I2C_OK;
    if (step->bytes.count > 0 || !reads)
        result = i2c_master_write(master, step->number, step->bytes.items, step->bytes.count,
                                  step->stop && !reads);
    if (result == I2C_OK && reads)
        result = i2c_master_read(master, step->number, bytes, step->count, step->stop);
    return result;
}

static bool check_answer(const struct step *step, enum i2c_result result, struct error *error)
{
    if (result == I2C_BUS_STUCK)
        return FAIL(error, "the transfer to 0x%02X was lost: the bus is held low", step->number);
    if (step->ack == (result == I2C_OK))
        return true;
    if (result == I2C_OK)
        return FAIL(error, "expected no ACK, but 0x%02X acknowledged", step->number);
    if (result == I2C_ADDRESS_NACK)
        return FAIL(error, "nothing acknowledged the address 0x%02X", step->number);
    return FAIL(error, "0x%02X acknowledged its address but refused a byte", step->number);
}

static bool use_i2c(struct run *run, const struct step *step, struct error *error)
{
    struct i2c_master *master = rig_i2c_master(&run->rig, step->display);
    if (!master)
        return FAIL(error, "the display is not on an I2C bus");
    uint8_t *bytes = allocate(step->count, 1);
    enum i2c_result result = transact(master, step, bytes);
    /* A step that expects no ACK is content with a stuck bus, which is a finding already. */
    bool done = (result == I2C_BUS_STUCK && !step->ack) ||
                (check_answer(step, result, error) &&
                 (result != I2C_OK || compare_read(step, bytes, error)));
    free(bytes);
    return done;
}

static bool attempt(struct run *run, const struct step *step,
                    bool (*action)(struct run *, const struct step *, struct error *))
{
    struct error error;
    if (action(run, step, &error))
        return true;
    text_printf(&run->failure, "at %s, %s", time_words(run_time(run)).text, error.message);
    return false;
}

static bool leave_gap(struct run *run, const struct step *step)
{
    if (step->gap != UNTIL_READY)
        run_wait(run, step->gap);
    return true;
}

static bool perform(struct run *run, const struct step *step);

static bool take_step(struct run *run, const struct step *step)
{
    run->step = step;
    return !run_is_halted(run) && perform(run, step);
}

static bool take_steps(struct run *run, const struct steps *steps)
{
    for (size_t i = 0; i < steps->count; i++)
        if (!take_step(run, &steps->items[i]))
            return false;
    return true;
}

static bool repeat(struct run *run, const struct step *step)
{
    for (uint32_t round = 1; round <= step->count; round++) {
        if (take_steps(run, &step->steps))
            continue;
        if (run->failure.length > 0)
            text_printf(&run->failure, "\nin round %u of %u of %s", round, step->count, step->path);
        return false;
    }
    return true;
}

static bool works_pins(enum step_kind kind)
{
    return kind != STEP_WAIT && kind != STEP_REPEAT && kind != STEP_EXPECT &&
           kind != STEP_SCREENSHOT && kind != STEP_KEY;
}

static bool perform(struct run *run, const struct step *step)
{
    if (works_pins(step->kind))
        rig_end_replay(&run->rig);
    switch (step->kind) {
    case STEP_WAIT:
        run_wait(run, step->time);
        return !run_is_halted(run);
    case STEP_INIT:
    case STEP_WRITE:
    case STEP_GLYPH:
    case STEP_READ:
    case STEP_NIBBLE:
        return attempt(run, step, use_master);
    case STEP_PINS:
        rig_drive_pins(&run->rig, step->pins, step->pin_count);
        return leave_gap(run, step);
    case STEP_I2C:
        return attempt(run, step, use_i2c) && leave_gap(run, step);
    case STEP_KEY:
        return display_press_key(run->rig.displays[step->display], (char)step->number);
    case STEP_REPLAY:
        return attempt(run, step, replay_perform) && !run_is_halted(run);
    case STEP_REPEAT:
        return repeat(run, step);
    case STEP_RESET_MCU:
        rig_reset_mcu(&run->rig);
        return true;
    case STEP_RESET_POWER:
        rig_reset_power(&run->rig);
        return true;
    case STEP_EXPECT:
        return expectation_await(run, step);
    case STEP_SCREENSHOT:
        return golden_check(run, &step->golden);
    }
    return false;
}

bool steps_perform(struct run *run)
{
    step_reader_close(run->steps);
    run->steps = step_reader_open(run->scenario);
    for (const struct step *step; (step = step_reader_next(run->steps));)
        if (!take_step(run, step))
            return false;
    return true;
}
