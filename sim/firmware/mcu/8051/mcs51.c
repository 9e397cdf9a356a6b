#include "firmware/mcu/8051/mcs51.h"

enum { EA = 0x80, ALU_FLAGS = 0xC5, STACK_POINTER = 0x81 };

/* By vector number, which is also the bit in IE and IP, and the order among equals. */
static const struct source {
    struct field flag;
    bool cleared_by_hardware;
} sources[] = {
    {{TCON, IE0}, true}, {{TCON, TF0}, true},      {{TCON, IE1}, true},
    {{TCON, TF1}, true}, {{SCON, RI | TI}, false}, {{T2CON, TF2 | EXF2}, false},
};

static const struct port ports[] = {{"P0", 8}, {"P1", 8}, {"P2", 8}, {"P3", 8}};

static int port_at(uint32_t address)
{
    return (address & ~0x30U) == 0x80 ? (int)(address >> 4 & 3) : -1;
}

static bool is_count(uint32_t address)
{
    return (address >= TL0 && address <= TH1) || address == TL2 || address == TH2;
}

/* Returns a vector, or -1. */
static int most_urgent(const struct mcs51 *chip)
{
    const uint8_t *sfr = chip->machine->registers;
    unsigned requests = 0;
    for (unsigned i = 0; i < COUNT(sources) && (sfr[IE] & EA); i++)
        if (sfr[sources[i].flag.address] & sources[i].flag.mask)
            requests |= sfr[IE] & 1U << i;
    if ((requests & sfr[IP]) && chip->in_service < 2)
        return __builtin_ctz(requests & sfr[IP]);
    return requests && !chip->in_service ? __builtin_ctz(requests) : -1;
}

void mcs51_update_interrupts(struct mcs51 *chip)
{
    /* The flag of a level-triggered input follows its pin. */
    uint8_t *tcon = &chip->machine->registers[TCON];
    for (unsigned i = 0; i < 2; i++) {
        uint8_t flag = (uint8_t)(IE0 << 2 * i);
        if (!(*tcon & IT0 << 2 * i))
            *tcon = chip->p3 & PIN_INT0 << i ? *tcon & (uint8_t)~flag : *tcon | flag;
    }
    chip->machine->interrupt_pending = most_urgent(chip) >= 0;
}

static void take_interrupt(struct machine *machine)
{
    struct mcs51 *chip = machine->chip;
    int vector = most_urgent(chip);
    if (vector >= 0) {
        const struct source *source = &sources[vector];
        uint8_t level = machine->registers[IP] >> vector & 1 ? 2 : 1;
        mcs51_update_timers(chip);
        if (source->cleared_by_hardware)
            machine->registers[source->flag.address] &= (uint8_t)~source->flag.mask;
        mcs51_configure_timers(chip);
        chip->in_service |= level;
        mcs51_update_interrupts(chip);
        machine->engine->interrupt(machine, (uint32_t)vector);
        chip->in_service &= (uint8_t)~level;
    }
    mcs51_update_interrupts(chip);
}

static void pins_changed(struct machine *machine)
{
    enum { INPUTS = 3 * PIN_INT0 | 3 * PIN_T0 };
    struct mcs51 *chip = machine->chip;
    uint8_t levels = pins_levels(&machine->pins, 3) & INPUTS, fallen = chip->p3 & (uint8_t)~levels;
    if (levels == chip->p3)
        return;
    mcs51_update_timers(chip);
    chip->p3 = levels;
    for (unsigned i = 0; i < 2; i++)
        if (fallen & PIN_INT0 << i)
            machine->registers[TCON] |= (uint8_t)(IE0 << 2 * i);
    mcs51_count_edges(chip, fallen);
    mcs51_configure_timers(chip);
    mcs51_update_interrupts(chip);
}

static void end_transmission(struct part *part)
{
    struct mcs51 *chip = CONTAINER_OF(part, struct mcs51, transmitter);
    chip->machine->registers[SCON] |= TI;
    machine_event(chip->machine);
    mcs51_update_interrupts(chip);
}

static void transmit(struct mcs51 *chip, uint8_t byte)
{
    static const uint8_t bits_in_mode[] = {8, 10, 11, 11};
    struct machine *machine = chip->machine;
    sim_time bit_time = SECONDS(mcs51_clocks_per_bit(chip)) / machine->clock_hz;
    machine_event(machine);
    if (bit_time == 0)
        return;
    serial_put(&machine->serial, machine->board, byte);
    board_set_timer(&chip->transmitter,
                    machine->board->now + bit_time * bits_in_mode[machine->registers[SCON] >> 6]);
}

static struct field find_bit(uint32_t bit)
{
    return (struct field){bit < 0x80 ? 0x20 + bit / 8 : bit & ~7U, (uint8_t)(1 << bit % 8)};
}

static uint8_t load(struct machine *machine, struct field field, bool latch)
{
    int port = port_at(field.address);
    if (port >= 0 && !latch)
        return (uint8_t)machine_read_pins(machine, (size_t)port, field.mask);
    if (is_count(field.address)) {
        mcs51_update_timers(machine->chip);
        machine_event(machine);
    }
    if (field.address == PSW && !latch && !(field.mask & ~ALU_FLAGS))
        machine_lacks(machine, "the effect of arithmetic on CY, AC, OV and P",
                      "the flag holds what was last stored in it");
    return machine->registers[field.address];
}

/* A 1 is only pulled up. P0 has no pull-ups of its own, but every board gives it some. */
static void drive_port(struct machine *machine, int port, uint8_t latch)
{
    machine->registers[0x80 + 0x10 * port] = latch;
    pins_set(&machine->pins, (size_t)port, (struct drive){.low = (uint8_t)~latch, .pull_up = 0xFF});
}

static void store(struct machine *machine, uint32_t address, uint8_t value)
{
    struct mcs51 *chip = machine->chip;
    int port = port_at(address);
    if (port >= 0) {
        drive_port(machine, port, value);
        if (port == 3) /* a pin that is wired to nothing can still interrupt */
            pins_changed(machine);
    } else if (address == SBUF) {
        transmit(chip, value);
    } else {
        mcs51_update_timers(chip);
        machine->registers[address] = value;
        mcs51_configure_timers(chip);
        mcs51_update_interrupts(chip);
    }
}

static bool can_wake(const struct machine *machine)
{
    const struct mcs51 *chip = machine->chip;
    const uint8_t *sfr = machine->registers;
    for (size_t i = 0; i < TIMER_COUNT; i++)
        if (chip->timers[i].part.timer != NEVER)
            return true;
    bool counts_edges = sfr[TMOD] & 0x44, interrupts = (sfr[IE] & EA) && (sfr[IE] & ~EA);
    struct field read = machine->activity.last_read;
    bool polls_input = read.address == TCON && (read.mask & (IE0 | IE1));
    return counts_edges || interrupts || polls_input || chip->transmitter.timer != NEVER;
}

static const char *unmodelled(struct field field)
{
    if (field.address == SCON)
        return field.mask & RI ? "UART reception" : NULL;
    if (field.address == TCON || field.address == T2CON)
        return NULL;
    return "this derivative's added peripheral (an ADC, SPI or EEPROM, say)";
}

static void attach(struct machine *machine)
{
    struct mcs51 *chip = machine->chip;
    chip->machine = machine;
    chip->transmitter.on_timer = end_transmission;
    board_attach(machine->board, &chip->transmitter);
    mcs51_attach_timers(chip);
}

static void detach(struct machine *machine)
{
    struct mcs51 *chip = machine->chip;
    board_detach(&chip->transmitter);
    for (size_t i = 0; i < TIMER_COUNT; i++)
        board_detach(&chip->timers[i].part);
}

static void reset(struct machine *machine)
{
    struct mcs51 *chip = machine->chip;
    chip->in_service = 0;
    board_set_timer(&chip->transmitter, NEVER);
    mcs51_configure_timers(chip);
    for (int port = 0; port < (int)COUNT(ports); port++)
        drive_port(machine, port, 0xFF);
    machine->registers[STACK_POINTER] = 0x07;
    pins_apply(&machine->pins);
    pins_changed(machine);
}

const struct mcu_model mcu_8051 = {
    .target = {.name = "8051",
               .platforms = (const char *const[]){"8051", "keil", NULL},
               .usual_clock_hz = 12000000,
               .int_bits = 16,
               .dialects = DIALECT_KEIL | DIALECT_C51 | DIALECT_SDCC,
               .prices = &sdcc_prices},
    .pin_summary = "P0.0 to P3.7",
    .coverage = "Keil C51 and SDCC: ports, timers 0 to 2, INT0 and INT1, UART output",
    .telling_headers = (const char *const[]){"*reg5[0-9]*.h", "*regx5[12].h", "*at89*.h",
                                             "*stc89*.h", "*805[12].h", "mcs51/*", NULL},
    .ports = ports,
    .port_count = COUNT(ports),
    .clocks_per_cycle = CLOCKS_PER_CYCLE,
    .costs = {.turn = 4, .io = 1},
    .chip_size = sizeof(struct mcs51),
    .attach = attach,
    .detach = detach,
    .reset = reset,
    .find_bit = find_bit,
    .load = load,
    .store = store,
    .pins_changed = pins_changed,
    .take_interrupt = take_interrupt,
    .can_wake = can_wake,
    .unmodelled = unmodelled,
};
