#include "firmware/mcu/8051/mcs51.h"

enum { MODE = 0x03, COUNT_EDGES = 0x04, GATE = 0x08, SMOD = 0x80 };
enum mode { BITS_13, BITS_16, RELOAD_8, SPLIT };

/* How the registers have set a timer up. */
struct setting {
    uint8_t low, high; /* the registers that hold the count; `high` may be 0 */
    uint8_t low_bits;
    uint32_t reload;
    bool enabled, counts_edges;
    struct field flag;
};

static struct setting setting_0_or_1(const struct mcs51 *chip, unsigned index)
{
    const uint8_t *sfr = chip->machine->registers;
    unsigned control = sfr[TMOD] >> 4 * index, mode = control & MODE;
    bool gate_open = !(control & GATE) || (chip->p3 & PIN_INT0 << index);
    struct setting setting = {
        .low = (uint8_t)(TL0 + index),
        .high = mode <= BITS_16 ? (uint8_t)(TH0 + index) : 0,
        .low_bits = mode == BITS_13 ? 5 : 8,
        .reload = mode == RELOAD_8 ? sfr[TH0 + index] : 0,
        .enabled = gate_open && (sfr[TCON] & TR0 << 2 * index),
        .counts_edges = control & COUNT_EDGES,
        .flag = {TCON, (uint8_t)(TF0 << 2 * index)},
    };
    /* A split timer 0 takes TR1 and TF1, and timer 1 then runs unless it is in mode 3 itself. */
    if (index == TIMER_1 && (sfr[TMOD] & MODE) == SPLIT) {
        setting.enabled = gate_open;
        setting.flag.mask = 0;
    }
    if (index == TIMER_1 && mode == SPLIT)
        setting.enabled = false;
    return setting;
}

static struct setting setting_of(const struct mcs51 *chip, unsigned index)
{
    const uint8_t *sfr = chip->machine->registers;
    if (index == TIMER_2)
        return (struct setting){
            .low = TL2,
            .high = TH2,
            .low_bits = 8,
            .reload = sfr[T2CON] & CP_RL2 ? 0 : (uint32_t)(sfr[RCAP2H] << 8 | sfr[RCAP2L]),
            .enabled = (sfr[T2CON] & (TR2 | C_T2 | TCLK | RCLK)) == TR2,
            .flag = {T2CON, TF2},
        };
    if (index == TIMER_0_HIGH)
        return (struct setting){
            .low = TH0,
            .low_bits = 8,
            .enabled = (sfr[TMOD] & MODE) == SPLIT && (sfr[TCON] & TR1),
            .flag = {TCON, TF1},
        };
    return setting_0_or_1(chip, index);
}

static void on_overflow(struct counter *counter)
{
    struct mcs51 *chip = counter->owner;
    struct field flag = setting_of(chip, (unsigned)(counter - chip->timers)).flag;
    if (counter->alarm)
        machine_event(chip->machine);
    chip->machine->registers[flag.address] |= flag.mask;
    counter->alarm = false;
    mcs51_update_interrupts(chip);
}

void mcs51_attach_timers(struct mcs51 *chip)
{
    for (struct counter *counter = chip->timers; counter < chip->timers + TIMER_COUNT; counter++) {
        counter->clock_hz = chip->machine->clock_hz;
        counter->on_overflow = on_overflow;
        counter->owner = chip;
        counter_attach(counter, chip->machine->board);
    }
}

static void show_count(struct mcs51 *chip, unsigned index)
{
    struct setting setting = setting_of(chip, index);
    uint32_t value = chip->timers[index].value;
    chip->machine->registers[setting.low] = (uint8_t)(value & ((1U << setting.low_bits) - 1));
    if (setting.high)
        chip->machine->registers[setting.high] = (uint8_t)(value >> setting.low_bits);
}

void mcs51_update_timers(struct mcs51 *chip)
{
    for (unsigned i = 0; i < TIMER_COUNT; i++) {
        counter_update(&chip->timers[i]);
        if (chip->timers[i].divider)
            show_count(chip, i);
    }
}

void mcs51_configure_timers(struct mcs51 *chip)
{
    const uint8_t *sfr = chip->machine->registers;
    for (unsigned i = 0; i < TIMER_COUNT; i++) {
        struct setting setting = setting_of(chip, i);
        struct counter *counter = &chip->timers[i];
        counter->divider = setting.enabled && !setting.counts_edges ? CLOCKS_PER_CYCLE : 0;
        counter->modulus = 1U << (setting.low_bits + (setting.high ? 8 : 0));
        counter->reload = setting.reload;
        counter->value = sfr[setting.low] & ((1U << setting.low_bits) - 1);
        if (setting.high)
            counter->value |= (uint32_t)sfr[setting.high] << setting.low_bits;
        counter->alarm = setting.flag.mask & ~sfr[setting.flag.address];
        counter_schedule(counter);
    }
}

void mcs51_count_edges(struct mcs51 *chip, uint8_t fallen)
{
    for (unsigned i = TIMER_0; i <= TIMER_1; i++) {
        struct setting setting = setting_of(chip, i);
        if (setting.enabled && setting.counts_edges && (fallen & PIN_T0 << i)) {
            counter_add(&chip->timers[i], 1);
            show_count(chip, i);
        }
    }
}

uint32_t mcs51_clocks_per_bit(const struct mcs51 *chip)
{
    const uint8_t *sfr = chip->machine->registers;
    const struct counter *timer = &chip->timers[TIMER_1];
    unsigned mode = sfr[SCON] >> 6, overflows = sfr[PCON] & SMOD ? 16 : 32;
    if (mode == 0)
        return CLOCKS_PER_CYCLE;
    if (mode == 2)
        return 2 * overflows;
    if ((sfr[T2CON] & (TCLK | TR2)) == (TCLK | TR2))
        return 32 * (0x10000 - (uint32_t)(sfr[RCAP2H] << 8 | sfr[RCAP2L]));
    if (timer->divider)
        return overflows * timer->divider * (timer->modulus - timer->reload);
    /* Derivatives start a baud-rate generator of their own here. */
    return sfr[AUXR] ? chip->machine->clock_hz / 9600 + 1 : 0;
}
