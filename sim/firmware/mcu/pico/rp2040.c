/* The platform `pico`: an RP2040's pads, timer and I2C blocks, reached by the SDK's calls. */
#include "firmware/machine.h"
#include "firmware/mcu/pico/calls.h"

#include <string.h>

#define ALL_PINS ((1U << RP2040_PINS) - 1)
#define LONGEST_SLEEP_US 1000000000000000U /* 31 years; more would overflow sim_time */
#define I2C0_SDA_PINS 0x11111111U          /* then SCL, and the same two of I2C1 */

struct chip {
    struct machine *machine;
    struct part alarm;
    bool alarm_rang, masked, in_handler;
    uint32_t events[RP2040_EVENT_COUNT], enabled[RP2040_EVENT_COUNT];
    struct machine_i2c i2c[RP2040_I2C_COUNT];
    bool i2c_enabled[RP2040_I2C_COUNT];
};

static uint32_t pending_events(const struct chip *chip, uint32_t pins)
{
    uint32_t events = 0;
    for (uint32_t i = 0; i < RP2040_EVENT_COUNT; i++)
        events |= chip->events[i] & chip->enabled[i] & pins ? 1U << i : 0;
    return events;
}

static void update_interrupt(struct chip *chip)
{
    chip->machine->interrupt_pending =
        !chip->masked && !chip->in_handler && (chip->alarm_rang || pending_events(chip, ALL_PINS));
}

static void take_interrupt(struct machine *machine)
{
    struct chip *chip = machine->chip;
    uint32_t vector = chip->alarm_rang ? RP2040_ALARM_VECTOR : RP2040_PIN_VECTOR;
    chip->alarm_rang = false;
    chip->in_handler = true;
    update_interrupt(chip);
    machine->engine->interrupt(machine, vector);
    chip->in_handler = false;
    update_interrupt(chip);
}

static bool can_wake(const struct machine *machine)
{
    const struct chip *chip = machine->chip;
    bool armed = chip->alarm.timer != NEVER;
    for (size_t i = 0; i < RP2040_EVENT_COUNT; i++)
        armed |= chip->enabled[i] != 0;
    return armed && !chip->masked && !chip->in_handler;
}

static bool mask_interrupts(struct machine *machine, bool masked)
{
    struct chip *chip = machine->chip;
    machine->engine->enter(machine);
    bool before = chip->masked;
    chip->masked = masked;
    update_interrupt(chip);
    machine->engine->leave(machine);
    return before;
}

static void note_levels(struct machine *machine)
{
    struct chip *chip = machine->chip;
    uint32_t levels = (uint32_t)pins_levels(&machine->pins, 0);
    chip->events[RP2040_FELL] |= chip->events[RP2040_HIGH] & ~levels;
    chip->events[RP2040_ROSE] |= chip->events[RP2040_LOW] & levels;
    chip->events[RP2040_LOW] = ~levels;
    chip->events[RP2040_HIGH] = levels;
    update_interrupt(chip);
}

/* As the SDK does, this forgets the edges that came before. */
static void watch(struct machine *machine, uint32_t pins, uint32_t events, bool enabled)
{
    struct chip *chip = machine->chip;
    machine->engine->enter(machine);
    note_levels(machine);
    for (size_t i = 0; i < RP2040_EVENT_COUNT; i++) {
        uint32_t chosen = events >> i & 1 ? pins : 0;
        chip->enabled[i] = enabled ? chip->enabled[i] | chosen : chip->enabled[i] & ~chosen;
        chip->events[i] &= i >= RP2040_FELL ? ~chosen : ALL_PINS;
    }
    update_interrupt(chip);
    machine->engine->leave(machine);
}

static uint32_t take_events(struct machine *machine, uint32_t pin)
{
    struct chip *chip = machine->chip;
    uint32_t events = pending_events(chip, 1U << pin);
    chip->events[RP2040_FELL] &= ~(1U << pin);
    chip->events[RP2040_ROSE] &= ~(1U << pin);
    return events;
}

static void route_i2c(struct machine *machine, uint32_t pins)
{
    struct chip *chip = machine->chip;
    for (uint32_t block = 0; block < RP2040_I2C_COUNT; block++) {
        struct i2c_master *master = &chip->i2c[block].master;
        net_mask sda = pins_nets(&machine->pins, 0, pins & I2C0_SDA_PINS << 2 * block);
        net_mask scl = pins_nets(&machine->pins, 0, pins & I2C0_SDA_PINS << (2 * block + 1));
        if (pins & I2C0_SDA_PINS * 3U << 2 * block)
            machine_route_i2c(machine, master, scl, sda);
        else if (master->scl || master->sda)
            i2c_master_connect(master, 0, 0);
    }
}

static void drive(struct machine *machine, struct rp2040_pads pads)
{
    machine->engine->enter(machine);
    machine_drive_pins(machine, (struct drive){pads.low, pads.high, pads.pull_up, pads.pull_down});
    route_i2c(machine, pads.i2c);
    machine->engine->leave(machine);
}

static sim_time board_time(const struct machine *machine, uint64_t time_us)
{
    return time_us > LONGEST_SLEEP_US ? NEVER : machine->started + MICROSECONDS(time_us);
}

/* In pieces, so that the time spent in an alarm's callback counts as slept. */
static void sleep_for(struct machine *machine, uint64_t microseconds)
{
    const struct chip *chip = machine->chip;
    const struct board *board = machine->board;
    machine->engine->enter(machine);
    sim_time until = board->now + MICROSECONDS(MIN(microseconds, LONGEST_SLEEP_US));
    while (board->now < until)
        machine->engine->delay(machine, MAX(1, MIN(until, chip->alarm.timer) - board->now));
    machine->engine->leave(machine);
}

static void on_alarm(struct part *part)
{
    struct chip *chip = CONTAINER_OF(part, struct chip, alarm);
    chip->alarm_rang = true;
    update_interrupt(chip);
}

static void set_alarm(struct machine *machine, uint64_t time_us)
{
    struct chip *chip = machine->chip;
    machine->engine->enter(machine);
    board_set_timer(&chip->alarm, MAX(machine->board->now, board_time(machine, time_us)));
    machine->engine->leave(machine);
}

static void enable_i2c(struct machine *machine, uint32_t block, uint32_t hertz)
{
    struct chip *chip = machine->chip;
    chip->i2c_enabled[block] = hertz > 0;
    i2c_master_set_clock(&chip->i2c[block].master, hertz);
}

/* Returns what the SDK does. A timeout ends the message after the byte that is under way. */
static int32_t exchange(struct machine *machine, struct i2c_master *master,
                        const struct rp2040_transfer *transfer)
{
    sim_time deadline = board_time(machine, transfer->deadline_us);
    enum i2c_result result = transfer->in
                                 ? i2c_master_read(master, transfer->address, NULL, 0, false)
                                 : i2c_master_write(master, transfer->address, NULL, 0, false);
    if (result != I2C_OK)
        return machine->board->now > deadline ? RP2040_TIMED_OUT : RP2040_REFUSED;
    uint32_t done = 0;
    bool late = false, refused = false;
    while (done < transfer->count && !late && !refused) {
        i2c_master_perform(master, transfer->in ? I2C_READ : I2C_WRITE,
                           transfer->out ? transfer->out[done] : 0);
        late = machine->board->now > deadline;
        refused = master->stuck || (!transfer->in && !master->acknowledged);
        if (transfer->in && !refused) {
            transfer->in[done] = master->byte;
            i2c_master_perform(master, I2C_ANSWER, late || done + 1 == transfer->count);
        }
        done += !refused;
    }
    if (master->holds_bus && (transfer->stop || late || refused))
        i2c_master_perform(master, I2C_STOP, 0);
    return late ? RP2040_TIMED_OUT : master->stuck ? RP2040_REFUSED : (int32_t)done;
}

static int32_t transfer_i2c(struct machine *machine, struct rp2040_transfer transfer)
{
    struct chip *chip = machine->chip;
    struct i2c_master *master = &chip->i2c[transfer.block].master;
    machine->engine->enter(machine);
    if (!chip->i2c_enabled[transfer.block])
        machine_fail(machine, "the firmware used i2c%u before i2c_init gave it a clock",
                     transfer.block);
    if (transfer.count > 0 && !transfer.in && !transfer.out)
        machine_fail(machine, "the firmware gave i2c%u a null pointer", transfer.block);
    if (!master->scl || !master->sda)
        BOARD_LOG(
            machine->board, "mcu",
            "i2c%u reaches no wire: --wire must name the pins that gpio_set_function gives it",
            transfer.block);
    /* The block cannot send an address without data. */
    int32_t result = transfer.count > 0 ? exchange(machine, master, &transfer) : 0;
    machine->engine->leave(machine);
    return result;
}

static void panic(struct machine *machine)
{
    machine->engine->enter(machine);
    machine_fail(machine, "the firmware crashed: it called panic, or a hard_assert failed");
}

static void attach(struct machine *machine)
{
    struct chip *chip = machine->chip;
    chip->machine = machine;
    chip->alarm.on_timer = on_alarm;
    board_attach(machine->board, &chip->alarm);
    for (size_t i = 0; i < RP2040_I2C_COUNT; i++)
        machine_attach_i2c(machine, &chip->i2c[i]);
}

static void detach(struct machine *machine)
{
    struct chip *chip = machine->chip;
    board_detach(&chip->alarm);
    for (size_t i = 0; i < RP2040_I2C_COUNT; i++)
        board_detach(&chip->i2c[i].master.part);
}

static void reset(struct machine *machine)
{
    struct chip *chip = machine->chip;
    chip->alarm_rang = chip->masked = chip->in_handler = false;
    memset(chip->enabled, 0, sizeof chip->enabled);
    memset(chip->i2c_enabled, 0, sizeof chip->i2c_enabled);
    board_set_timer(&chip->alarm, NEVER);
    route_i2c(machine, 0);
    pins_set(&machine->pins, 0, (struct drive){.pull_down = ALL_PINS});
}

static const struct rp2040_calls calls = {
    .drive = drive,
    .read = machine_call_read,
    .watch = watch,
    .take_events = take_events,
    .mask_interrupts = mask_interrupts,
    .time = machine_call_time,
    .sleep = sleep_for,
    .set_alarm = set_alarm,
    .clock_hz = machine_call_clock_hz,
    .i2c_enable = enable_i2c,
    .i2c_transfer = transfer_i2c,
    .lacks = machine_call_lacks,
    .panic = panic,
};

const struct mcu_model mcu_pico = {
    .target = {.name = "pico",
               .platforms = (const char *const[]){"pico", "cxx", NULL},
               .macros =
                   (const char *const[]){"PICO_BUILD=1", "PICO_ON_DEVICE=1", "PICO_RP2040=1", NULL},
               .usual_clock_hz = 125000000,
               .int_bits = 32,
               .char_is_unsigned = true},
    .pin_summary = "GP0 to GP29, or 0 to 29",
    .coverage =
        "Pico SDK: GPIO and its interrupts, I2C master, time, alarms, stdio and UART output",
    .usual_scl = "GP5",
    .usual_sda = "GP4",
    .telling_headers =
        (const char *const[]){"pico.h", "pico/*.h", "hardware/gpio.h", "hardware/i2c.h", NULL},
    .ports = (const struct port[]){{"GP", RP2040_PINS}},
    .port_count = 1,
    .other_port_names = (const char *const[]){"", "GPIO", NULL},
    .clocks_per_cycle = 1,
    .costs = {.block = 1, .turn = 4, .call = 4, .memory = 0, .io = 1},
    .chip_size = sizeof(struct chip),
    .calls = &calls,
    .attach = attach,
    .detach = detach,
    .reset = reset,
    .pins_changed = note_levels,
    .take_interrupt = take_interrupt,
    .can_wake = can_wake,
};
