/* The platform `arduino`: an Uno as its core library shows it. */
#include "firmware/mcu/arduino/uno.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { FIRST_ANALOG_PIN = 14, SERIAL_BUFFER = 64, BITS_IN_A_FRAME = 10 };

static void start(struct machine *machine)
{
    state_of(machine)->started = true;
    uno_enable_interrupts(machine, true);
}

static void require_start(struct machine *machine, const char *function)
{
    if (state_of(machine)->started)
        return;
    machine->engine->enter(machine);
    struct finding *finding = board_report(machine->board, RULE_NOT_MODELLED, function);
    if (finding) {
        FINDING_SAY(finding->summary, "%s works here before setup(), but hangs on an Uno",
                    function);
        FINDING_SAY(finding->detail, "the timer and interrupts start after global constructors");
        FINDING_SAY(finding->cure, "move it into a begin() that setup() calls");
    }
    machine->engine->leave(machine);
}

static void serial_begin(struct machine *machine, uint32_t baud)
{
    machine->engine->enter(machine);
    state_of(machine)->frame = baud ? SECONDS(BITS_IN_A_FRAME) / baud : 0;
    uno_drive_pins(machine);
    machine->engine->leave(machine);
}

static void await_serial(struct machine *machine, sim_time frames_left)
{
    const struct uno_state *state = state_of(machine);
    sim_time wait = state->sent_at - frames_left * state->frame - machine->board->now;
    if (wait > 0) {
        machine_event(machine);
        machine->engine->delay(machine, wait);
    }
}

static void serial_write(struct machine *machine, uint8_t byte)
{
    struct uno_state *state = state_of(machine);
    machine->engine->enter(machine);
    await_serial(machine, SERIAL_BUFFER);
    state->sent_at = MAX(state->sent_at, machine->board->now) + state->frame;
    machine_event(machine);
    serial_put(&machine->serial, machine->board, byte);
    machine->engine->leave(machine);
}

static void drain_serial(struct machine *machine)
{
    machine->engine->enter(machine);
    await_serial(machine, 0);
    machine->engine->leave(machine);
}

static void wire_begin(struct machine *machine, bool enabled)
{
    struct uno_state *state = state_of(machine);
    uint32_t pins = 1U << PIN_SDA | 1U << PIN_SCL;
    machine->engine->enter(machine);
    state->wire_enabled = enabled;
    state->latch = enabled ? state->latch | pins : state->latch & ~pins;
    uno_drive_pins(machine);
    machine->engine->leave(machine);
}

static uint8_t wire_transfer(struct machine *machine, uint8_t address, bool reads, uint8_t *bytes,
                             uint8_t count, bool stop)
{
    static const uint8_t results[] = {
        [I2C_OK] = 0, [I2C_ADDRESS_NACK] = 2, [I2C_DATA_NACK] = 3, [I2C_BUS_STUCK] = 4};
    struct i2c_master *master = &((struct uno *)machine->chip)->i2c.master;
    machine->engine->enter(machine);
    uint32_t divisor = 16 + (2U * machine->registers[TWBR] << 2 * (machine->registers[TWSR] & 3));
    i2c_master_set_clock(master, MAX(machine->clock_hz / divisor, 1));
    enum i2c_result result = reads ? i2c_master_read(master, address, bytes, count, stop)
                                   : i2c_master_write(master, address, bytes, count, stop);
    machine->engine->leave(machine);
    return results[result];
}

static uint8_t *eeprom(struct machine *machine)
{
    machine_event(machine);
    return ((struct uno *)machine->chip)->eeprom;
}

static void on_wave_edge(struct part *part)
{
    uno_drive_pins(CONTAINER_OF(part, struct uno, wave_timer)->machine);
}

static void attach(struct machine *machine)
{
    struct uno *uno = machine->chip;
    uno->machine = machine;
    memset(uno->eeprom, 0xFF, sizeof uno->eeprom);
    uno->wave_timer.on_timer = on_wave_edge;
    board_attach(machine->board, &uno->wave_timer);
    machine_attach_i2c(machine, &uno->i2c);
}

static void detach(struct machine *machine)
{
    struct uno *uno = machine->chip;
    board_detach(&uno->i2c.master.part);
    board_detach(&uno->wave_timer);
}

static void reset(struct machine *machine)
{
    struct uno *uno = machine->chip;
    uno->state = (struct uno_state){0};
    board_set_timer(&uno->wave_timer, NEVER);
    i2c_master_connect(&uno->i2c.master, pins_nets(&machine->pins, 0, 1U << PIN_SCL),
                       pins_nets(&machine->pins, 0, 1U << PIN_SDA));
}

static const char *unmodelled(struct field field)
{
    return field.address == UCSR0A ? "input from Serial" : NULL;
}

static int32_t find_alias(const char *name)
{
    for (int32_t pin = 0; pin < ARDUINO_PINS; pin++) {
        char digital[16], analog[16];
        snprintf(digital, sizeof digital, "D%d", pin);
        snprintf(analog, sizeof analog, "A%d", pin - FIRST_ANALOG_PIN);
        if (!strcasecmp(name, digital) || (pin >= FIRST_ANALOG_PIN && !strcasecmp(name, analog)))
            return pin;
    }
    return !strcasecmp(name, "SDA") ? PIN_SDA : !strcasecmp(name, "SCL") ? PIN_SCL : -1;
}

static const struct arduino_calls calls = {
    .start = start,
    .mode = uno_mode,
    .write = uno_write,
    .read = uno_read,
    .is_pulled_low = uno_is_pulled_low,
    .wave = uno_wave,
    .sense = uno_sense,
    .enable_interrupts = uno_enable_interrupts,
    .delay = machine_call_delay,
    .clock_hz = machine_call_clock_hz,
    .time = machine_call_time,
    .require_start = require_start,
    .serial_begin = serial_begin,
    .serial_write = serial_write,
    .serial_flush = drain_serial,
    .wire_begin = wire_begin,
    .wire_transfer = wire_transfer,
    .eeprom = eeprom,
};

const struct mcu_model mcu_arduino = {
    .target = {.name = "arduino",
               .platforms = (const char *const[]){"arduino", NULL},
               .macros = (const char *const[]){"ARDUINO=10819", "ARDUINO_AVR_UNO", NULL},
               .clock_macro = "F_CPU",
               .usual_clock_hz = 16000000,
               .int_bits = 32,
               .takes_sketches = true,
               .prices = &avr_gcc_prices},
    .pin_summary = "0 to 19, D0 to D13, A0 to A5",
    .coverage = "an Uno: sketches and libraries, pins, PWM, time, Print, String, Serial, Wire",
    .usual_scl = "A5",
    .usual_sda = "A4",
    .telling_headers = (const char *const[]){"arduino.h", "wprogram.h", NULL},
    .ports = (const struct port[]){{"", ARDUINO_PINS}},
    .port_count = 1,
    .find_alias = find_alias,
    .clocks_per_cycle = 1,
    .costs = {.block = 3, .turn = 4, .io = 1},
    .chip_size = sizeof(struct uno),
    .calls = &calls,
    .attach = attach,
    .detach = detach,
    .reset = reset,
    .load = uno_load,
    .store = uno_store,
    .pins_changed = uno_sense_pins,
    .take_interrupt = uno_take_interrupt,
    .can_wake = uno_can_wake,
    .unmodelled = unmodelled,
};
