/* Timers 0, 1 and 2. */
#include "firmware/mcu/pic/pic.h"

enum { T0_PSA = 0x08, T0_FROM_PIN = 0x20, T0_8_BIT = 0x40, T0_ON = 0x80 };
enum { T1_ON = 0x01, T1_OSCILLATOR = 0x08, T2_ON = 0x04, WATCH_CRYSTAL_HZ = 32768 };
enum { FROM_CYCLES, FROM_CLOCK, FROM_OUTSIDE };

static const struct field flags[TIMER_COUNT] = {{INTCON, TMR0IF}, {PIR1, TMR1IF}, {PIR1, TMR2IF}};

static void on_overflow(struct counter *counter)
{
    struct pic *chip = counter->owner;
    counter->alarm = false;
    pic_raise(chip, flags[counter - chip->timers]);
}

void pic_attach_timers(struct pic *chip)
{
    for (size_t i = 0; i < TIMER_COUNT; i++) {
        chip->timers[i] = (struct counter){
            .clock_hz = chip->machine->clock_hz, .on_overflow = on_overflow, .owner = chip};
        counter_attach(&chip->timers[i], chip->machine->board);
    }
}

void pic_update_timers(struct pic *chip)
{
    struct counter *timers = chip->timers;
    uint8_t *sfr = chip->sfr;
    for (size_t i = 0; i < TIMER_COUNT; i++)
        counter_update(&timers[i]);
    sfr[TMR0L] = (uint8_t)timers[0].value;
    if (timers[0].modulus > 0x100)
        sfr[TMR0H] = (uint8_t)(timers[0].value >> 8);
    sfr[TMR1L] = (uint8_t)timers[1].value;
    sfr[TMR1H] = (uint8_t)(timers[1].value >> 8);
    sfr[TMR2] = (uint8_t)(timers[2].value % (sfr[PR2] + 1U));
}

static void configure_timer_0(struct pic *chip, struct counter *timer)
{
    const uint8_t *sfr = chip->sfr;
    unsigned control = chip->family->is_pic18 ? sfr[T0CON] : sfr[OPTION] | T0_ON | T0_8_BIT;
    unsigned prescale = control & T0_PSA ? 1 : 2U << (control & 7);
    timer->divider = (control & (T0_ON | T0_FROM_PIN)) == T0_ON ? CLOCKS_PER_CYCLE * prescale : 0;
    timer->modulus = control & T0_8_BIT ? 0x100 : 0x10000;
    timer->value = (sfr[TMR0L] | (unsigned)sfr[TMR0H] << 8) % timer->modulus;
}

static void configure_timer_1(struct pic *chip, struct counter *timer)
{
    const uint8_t *sfr = chip->sfr;
    unsigned control = sfr[T1CON];
    /* The generation that brought ANSELx also moved TMR1CS and gave it two bits. */
    unsigned source = chip->family->analog == BY_PORT ? control >> 6 : control & FROM_OUTSIDE;
    bool outside = source >= FROM_OUTSIDE;
    bool runs = (control & T1_ON) && (!outside || (control & T1_OSCILLATOR));
    if ((control & T1_ON) && !runs)
        machine_lacks(chip->machine, "timer 1's clock input", "the timer stands still");
    timer->clock_hz = outside ? WATCH_CRYSTAL_HZ : chip->machine->clock_hz;
    timer->divider =
        runs ? (source == FROM_CYCLES ? CLOCKS_PER_CYCLE : 1U) << (control >> 4 & 3) : 0;
    timer->modulus = 0x10000;
    timer->value = sfr[TMR1L] | (unsigned)sfr[TMR1H] << 8;
}

/* The counter runs through all the periods that the postscaler takes for one flag. */
static void configure_timer_2(struct pic *chip, struct counter *timer)
{
    const uint8_t *sfr = chip->sfr;
    unsigned control = sfr[T2CON], period = sfr[PR2] + 1U;
    bool has_64 = chip->family->analog == BY_PORT && !chip->family->is_pic18;
    unsigned prescale = 1U << 2 * MIN(control & 3, has_64 ? 3U : 2U);
    timer->divider = control & T2_ON ? CLOCKS_PER_CYCLE * prescale : 0;
    timer->modulus = period * ((control >> 3 & 15) + 1);
    timer->value = (timer->value / period * period + sfr[TMR2]) % timer->modulus;
}

void pic_configure_timers(struct pic *chip)
{
    configure_timer_0(chip, &chip->timers[0]);
    configure_timer_1(chip, &chip->timers[1]);
    configure_timer_2(chip, &chip->timers[2]);
    for (size_t i = 0; i < TIMER_COUNT; i++) {
        chip->timers[i].alarm = !(chip->sfr[flags[i].address] & flags[i].mask);
        counter_schedule(&chip->timers[i]);
    }
}
