/* The platform `generic`: 64 numbered pins and an I2C master, reached by calls. */
#include "firmware/machine.h"
#include "firmware/mcu/generic/calls.h"

#include <lcdsim/gpio.h>

enum { PIN_COUNT = 64, MODE_COUNT = LCDSIM_OPEN_DRAIN + 1 };

struct chip {
    uint64_t latch;
    uint64_t in_mode[MODE_COUNT];
    struct machine_i2c i2c;
};

static uint64_t pin_mask(struct machine *machine, uint32_t first, uint32_t count)
{
    if (count > 32)
        machine_fail(machine, "the firmware asked for %u pins at once; 32 is the most", count);
    else if (first >= PIN_COUNT || first + count > PIN_COUNT)
        machine_fail(machine, "the firmware used pin %u, and there are pins 0 to 63",
                     MAX(first, PIN_COUNT));
    else
        return (((uint64_t)1 << count) - 1) << first;
    return 0;
}

static void drive_pins(struct machine *machine)
{
    const struct chip *chip = machine->chip;
    uint64_t outputs = chip->in_mode[LCDSIM_OUTPUT];
    struct drive drive = {
        .low = (outputs | chip->in_mode[LCDSIM_OPEN_DRAIN]) & ~chip->latch,
        .high = outputs & chip->latch,
        .pull_up = chip->in_mode[LCDSIM_INPUT_PULLUP],
        .pull_down = chip->in_mode[LCDSIM_INPUT_PULLDOWN],
    };
    machine_drive_pins(machine, drive);
}

static void set_mode(struct machine *machine, uint32_t first, uint32_t count, uint32_t mode)
{
    struct chip *chip = machine->chip;
    machine->engine->enter(machine);
    uint64_t mask = pin_mask(machine, first, count);
    if (mode >= MODE_COUNT)
        machine_fail(machine, "the firmware asked for pin mode %u, which does not exist", mode);
    for (uint32_t i = 0; i < MODE_COUNT; i++)
        chip->in_mode[i] = i == mode ? chip->in_mode[i] | mask : chip->in_mode[i] & ~mask;
    drive_pins(machine);
    machine->engine->leave(machine);
}

static void write_pins(struct machine *machine, uint32_t first, uint32_t count, uint32_t levels)
{
    struct chip *chip = machine->chip;
    machine->engine->enter(machine);
    uint64_t mask = pin_mask(machine, first, count);
    chip->latch = (chip->latch & ~mask) | ((uint64_t)levels << first % PIN_COUNT & mask);
    drive_pins(machine);
    machine->engine->leave(machine);
}

static uint32_t read_pins(struct machine *machine, uint32_t first, uint32_t count)
{
    machine->engine->enter(machine);
    uint64_t mask = pin_mask(machine, first, count);
    uint64_t levels = machine_read_pins(machine, 0, mask) & mask;
    machine->engine->leave(machine);
    return (uint32_t)(levels >> first % PIN_COUNT);
}

static void place_i2c(struct machine *machine, uint32_t scl, uint32_t sda, uint32_t hertz)
{
    struct chip *chip = machine->chip;
    i2c_master_connect(&chip->i2c.master, pins_nets(&machine->pins, 0, pin_mask(machine, scl, 1)),
                       pins_nets(&machine->pins, 0, pin_mask(machine, sda, 1)));
    i2c_master_set_clock(&chip->i2c.master, hertz);
}

static void init_i2c(struct machine *machine, uint32_t scl, uint32_t sda, uint32_t hertz)
{
    machine->engine->enter(machine);
    if (hertz == 0)
        machine_fail(machine, "the firmware asked for an I2C clock of 0 Hz");
    place_i2c(machine, scl, sda, hertz);
    machine->engine->leave(machine);
}

static uint8_t transfer_i2c(struct machine *machine, struct generic_transfer transfer)
{
    static const uint8_t results[] = {
        [I2C_OK] = LCDSIM_I2C_OK,
        [I2C_ADDRESS_NACK] = LCDSIM_I2C_ADDRESS_NACK,
        [I2C_DATA_NACK] = LCDSIM_I2C_DATA_NACK,
        [I2C_BUS_STUCK] = LCDSIM_I2C_BUS_STUCK,
    };
    struct chip *chip = machine->chip;
    machine->engine->enter(machine);
    enum i2c_result result = I2C_OK;
    if ((transfer.out_count > 0 && !transfer.out) || (transfer.in_count > 0 && !transfer.in)) {
        machine_fail(machine, "the firmware gave the I2C master a null pointer");
        result = I2C_BUS_STUCK;
    }
    if (transfer.writes && result == I2C_OK)
        result = i2c_master_write(&chip->i2c.master, transfer.address, transfer.out,
                                  transfer.out_count, !transfer.reads);
    if (transfer.reads && result == I2C_OK)
        result = i2c_master_read(&chip->i2c.master, transfer.address, transfer.in,
                                 transfer.in_count, true);
    machine->engine->leave(machine);
    return results[result];
}

static void attach(struct machine *machine)
{
    struct chip *chip = machine->chip;
    machine_attach_i2c(machine, &chip->i2c);
}

static void detach(struct machine *machine)
{
    struct chip *chip = machine->chip;
    board_detach(&chip->i2c.master.part);
}

static void reset(struct machine *machine)
{
    struct chip *chip = machine->chip;
    chip->latch = 0;
    for (size_t i = 0; i < MODE_COUNT; i++)
        chip->in_mode[i] = 0;
    place_i2c(machine, LCDSIM_SCL, LCDSIM_SDA, 100000);
}

static const struct generic_calls calls = {
    set_mode, write_pins, read_pins, machine_call_delay, machine_call_time, init_i2c, transfer_i2c};

const struct mcu_model mcu_generic = {
    .target = {.name = "generic",
               .platforms = (const char *const[]){"generic", NULL},
               .usual_clock_hz = 16000000,
               .int_bits = 32},
    .pin_summary = "0 to 63",
    .coverage = "<lcdsim/gpio.h>: pins, delays, time, an I2C master",
    .usual_scl = "63",
    .usual_sda = "62",
    .telling_headers = (const char *const[]){"lcdsim/gpio.h", NULL},
    .ports = (const struct port[]){{"", PIN_COUNT}},
    .port_count = 1,
    .clocks_per_cycle = 1,
    .costs = {.block = 1, .turn = 4, .call = 4, .memory = 0, .io = 1},
    .chip_size = sizeof(struct chip),
    .calls = &calls,
    .attach = attach,
    .detach = detach,
    .reset = reset,
};
