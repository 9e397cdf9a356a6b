/* The Uno's pins: by call and by register, with PWM, tones and the two external interrupts. */
#include "firmware/mcu/arduino/uno.h"

enum { INPUT = 0, INPUT_PULLUP = 2 };
enum { LOW, CHANGE, FALLING, RISING };
enum { PIN_REGISTER, DDR_REGISTER, PORT_REGISTER, REGISTERS_IN_A_PORT };
enum { INTERRUPTS_ENABLED = 0x80 };

static const struct port_pins {
    uint8_t first, mask;
} ports[] = {{8, 0x3F}, {14, 0x3F}, {0, 0xFF}}; /* B, C, D */

static uint32_t with_bits(uint32_t bits, uint32_t mask, uint32_t values)
{
    return (bits & ~mask) | (values & mask);
}

static uint32_t with_pin(uint32_t bits, unsigned pin, bool set)
{
    return with_bits(bits, 1U << pin, (uint32_t)set << pin);
}

/* A wave on a pin that is wired to nothing needs no timer. */
static uint32_t overlay_waves(struct machine *machine, uint32_t levels)
{
    struct uno *uno = machine->chip;
    sim_time now = machine->board->now, next = NEVER;
    for (unsigned pin = 0; pin < ARDUINO_PINS; pin++) {
        const struct wave *wave = &uno->state.waves[pin];
        if (wave->period == 0 || now >= wave->until)
            continue;
        sim_time phase = (now - wave->since) % wave->period;
        bool high = phase < wave->high;
        levels = with_pin(levels, pin, high);
        if (pins_nets(&machine->pins, 0, 1U << pin))
            next = MIN(next, MIN(wave->until, now - phase + (high ? wave->high : wave->period)));
    }
    if (next != uno->wave_timer.timer)
        board_set_timer(&uno->wave_timer, next);
    return levels;
}

void uno_drive_pins(struct machine *machine)
{
    const struct uno_state *state = state_of(machine);
    uint32_t outputs = state->outputs, levels = overlay_waves(machine, state->latch);
    if (state->frame > 0) {
        outputs = with_pin(with_pin(outputs, PIN_RX, false), PIN_TX, true);
        levels = with_pin(levels, PIN_TX, true);
    }
    if (state->wire_enabled)
        outputs &= ~(1U << PIN_SDA | 1U << PIN_SCL);
    struct drive drive = {outputs & ~levels, outputs & levels, .pull_up = ~outputs & state->latch};
    machine_drive_pins(machine, drive);
    uno_sense_pins(machine);
}

static bool is_due(const struct external_interrupt *interrupt)
{
    return interrupt->attached &&
           (interrupt->mode == LOW ? !interrupt->level : interrupt->requested);
}

void uno_sense_pins(struct machine *machine)
{
    machine->interrupt_pending = false;
    for (unsigned i = 0; i < INTERRUPT_COUNT; i++) {
        struct external_interrupt *interrupt = &state_of(machine)->interrupts[i];
        if (!interrupt->attached)
            continue;
        bool level = pins_levels(&machine->pins, 0) >> (PIN_INT0 + i) & 1;
        if (level != interrupt->level)
            interrupt->requested |= interrupt->mode != (level ? FALLING : RISING);
        interrupt->level = level;
        if (is_due(interrupt) && (machine->registers[SREG] & INTERRUPTS_ENABLED))
            machine->interrupt_pending = true;
    }
}

static void allow_interrupts(struct machine *machine, bool enabled)
{
    machine->registers[SREG] = enabled ? INTERRUPTS_ENABLED : 0;
    uno_sense_pins(machine);
}

void uno_take_interrupt(struct machine *machine)
{
    struct external_interrupt *interrupts = state_of(machine)->interrupts;
    uint32_t number = is_due(&interrupts[0]) ? 0 : 1;
    interrupts[number].requested = false;
    allow_interrupts(machine, false);
    machine->engine->interrupt(machine, 1 + number);
    allow_interrupts(machine, true);
}

bool uno_can_wake(const struct machine *machine)
{
    const struct external_interrupt *interrupts = state_of(machine)->interrupts;
    return (machine->registers[SREG] & INTERRUPTS_ENABLED) &&
           (interrupts[0].attached || interrupts[1].attached);
}

static const struct port_pins *port_at(uint32_t address)
{
    return address >= PINB && address <= PORTD ? &ports[(address - PINB) / REGISTERS_IN_A_PORT]
                                               : NULL;
}

uint8_t uno_load(struct machine *machine, struct field field, bool latch)
{
    const struct port_pins *port = port_at(field.address);
    if (!port)
        return machine->registers[field.address];
    const struct uno_state *state = state_of(machine);
    uint32_t kind = (field.address - PINB) % REGISTERS_IN_A_PORT;
    uint64_t bits = kind == DDR_REGISTER ? state->outputs : state->latch;
    if (kind == PIN_REGISTER && !latch)
        bits = machine_read_pins(machine, 0, (uint64_t)port->mask << port->first);
    return (uint8_t)(bits >> port->first & port->mask);
}

void uno_store(struct machine *machine, uint32_t address, uint8_t value)
{
    const struct port_pins *port = port_at(address);
    struct uno_state *state = state_of(machine);
    machine->registers[address] = value;
    if (port) {
        uint32_t kind = (address - PINB) % REGISTERS_IN_A_PORT;
        uint32_t *bits = kind == DDR_REGISTER ? &state->outputs : &state->latch;
        uint32_t values = (uint32_t)value << port->first;
        /* A one written to PINx toggles PORTx. */
        *bits = with_bits(*bits, (uint32_t)port->mask << port->first,
                          kind == PIN_REGISTER ? *bits ^ values : values);
    }
    uno_drive_pins(machine);
}

void uno_mode(struct machine *machine, uint8_t pin, uint8_t mode)
{
    struct uno_state *state = state_of(machine);
    machine->engine->enter(machine);
    bool output = mode != INPUT && mode != INPUT_PULLUP;
    state->outputs = with_pin(state->outputs, pin, output);
    if (!output)
        state->latch = with_pin(state->latch, pin, mode == INPUT_PULLUP);
    uno_drive_pins(machine);
    machine->engine->leave(machine);
}

void uno_write(struct machine *machine, uint8_t pin, bool high)
{
    struct uno_state *state = state_of(machine);
    machine->engine->enter(machine);
    state->waves[pin].period = 0;
    state->latch = with_pin(state->latch, pin, high);
    uno_drive_pins(machine);
    machine->engine->leave(machine);
}

bool uno_read(struct machine *machine, uint8_t pin)
{
    return machine_call_read(machine, 1U << pin);
}

bool uno_is_pulled_low(struct machine *machine, uint8_t pin)
{
    machine->engine->enter(machine);
    bool high = machine_read_pins(machine, 0, 1U << pin) >> pin & 1;
    bool driven = (state_of(machine)->outputs >> pin & 1) ||
                  (pins_nets(&machine->pins, 0, 1U << pin) & machine->board->driven);
    machine->engine->leave(machine);
    return driven && !high;
}

void uno_wave(struct machine *machine, uint8_t pin, uint32_t period, uint32_t high,
              uint32_t milliseconds)
{
    struct wave *wave = &state_of(machine)->waves[pin];
    machine->engine->enter(machine);
    sim_time now = machine->board->now;
    /* The timer runs on while a sketch sets the duty again and again. */
    bool running = wave->period == machine_cycles(machine, period) && now < wave->until;
    *wave = (struct wave){machine_cycles(machine, period), machine_cycles(machine, high),
                          running ? wave->since : now,
                          milliseconds ? now + MILLISECONDS(milliseconds) : NEVER};
    uno_drive_pins(machine);
    machine->engine->leave(machine);
}

void uno_sense(struct machine *machine, uint8_t interrupt, bool attached, uint8_t mode)
{
    machine->engine->enter(machine);
    bool level = pins_levels(&machine->pins, 0) >> (PIN_INT0 + interrupt) & 1;
    state_of(machine)->interrupts[interrupt] =
        (struct external_interrupt){attached, false, level, mode};
    uno_sense_pins(machine);
    machine->engine->leave(machine);
}

void uno_enable_interrupts(struct machine *machine, bool enabled)
{
    machine->engine->enter(machine);
    allow_interrupts(machine, enabled);
    machine->engine->leave(machine);
}
