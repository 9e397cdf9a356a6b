/* All that counts core cycles: SysTick, the HAL's tick, DWT's counter and the timers. */
#include "firmware/mcu/stm32/stm32.h"

enum { CTRL = __STM32_SYSTICK, LOAD = CTRL + 4, VAL = CTRL + 8, CYCCNT = __STM32_DWT + 4 };
enum { ENABLE = 1, TICKINT = 2, CORE_CLOCK = 4, COUNTFLAG = 1 << 16, TRCENA = 1 << 24 };
enum { CR1 = 0, DIER = 12, SR = 16, EGR = 20, CNT = 36, PSC = 40, ARR = 44 };
enum { URS = 4, ONE_PULSE = 8, DOWN = 16, UPDATE = 1 };
enum { ON_APB2 = 1 << 1 | 0xF << 8 | 7 << 15, WIDE = 1 << 2 | 1 << 5 };

static uint64_t cycles_now(const struct machine *machine)
{
    const struct stm32 *chip = machine->chip;
    uint64_t time = (uint64_t)(machine->board->now - chip->clock_since), second = SECONDS(1);
    return chip->cycles_before + time / second * machine->clock_hz +
           time % second * machine->clock_hz / second;
}

static sim_time time_of(const struct machine *machine, uint64_t cycle)
{
    const struct stm32 *chip = machine->chip;
    uint64_t cycles = cycle - chip->cycles_before, hz = machine->clock_hz, second = SECONDS(1);
    return chip->clock_since +
           (sim_time)(MIN(cycles / hz, second) * second + (cycles % hz * second + hz - 1) / hz);
}

static uint32_t base_of(uint32_t timer)
{
    return timer ? __STM32_TIM + timer * BLOCK : CTRL;
}

static uint64_t period_of(const struct machine *machine, uint32_t timer)
{
    return (uint64_t)word_at(machine, timer ? base_of(timer) + ARR : LOAD) + 1;
}

static bool runs(const struct machine *machine, uint32_t timer)
{
    return (word_at(machine, base_of(timer)) & ENABLE) && period_of(machine, timer) > 1;
}

/* A timer on a divided bus gets twice that bus's clock. */
static uint64_t divider_of(const struct machine *machine, uint32_t timer)
{
    const struct stm32 *chip = machine->chip;
    if (timer == 0)
        return word_at(machine, CTRL) & CORE_CLOCK ? 1 : 8;
    return (uint64_t)MAX(1, chip->clocks.apb_dividers[ON_APB2 >> timer & 1] / 2) *
           (chip->timers[timer].prescaler + 1);
}

static uint64_t next_wrap(const struct machine *machine, uint32_t timer)
{
    const struct stm32_counter *counter = &((const struct stm32 *)machine->chip)->timers[timer];
    uint64_t period = period_of(machine, timer);
    return counter->cycle + (period - counter->value % period) * divider_of(machine, timer);
}

static void note_ticks(struct machine *machine, uint64_t wraps)
{
    struct stm32 *chip = machine->chip;
    change_word(machine, CTRL, COUNTFLAG, COUNTFLAG);
    if (!(word_at(machine, CTRL) & TICKINT))
        return;
    if (chip->tick_is_counted && stm32_tick_can_interrupt(machine))
        set_word(machine, __STM32_TICK, word_at(machine, __STM32_TICK) + (uint32_t)wraps);
    else
        chip->tick_requests = true;
}

static void update_timer(struct machine *machine, uint32_t timer, bool flags)
{
    struct stm32 *chip = machine->chip;
    chip->timers[timer].value = 0;
    chip->timers[timer].prescaler = word_at(machine, base_of(timer) + PSC) & UINT16_MAX;
    change_word(machine, base_of(timer) + SR, flags, UPDATE);
}

static void catch_up(struct machine *machine, uint32_t timer)
{
    struct stm32_counter *counter = &((struct stm32 *)machine->chip)->timers[timer];
    uint64_t now = cycles_now(machine), period = period_of(machine, timer);
    bool wraps = runs(machine, timer) && now >= next_wrap(machine, timer);
    if (wraps && timer > 0) {
        counter->cycle = next_wrap(machine, timer);
        update_timer(machine, timer, true);
        if (word_at(machine, base_of(timer)) & ONE_PULSE)
            change_word(machine, base_of(timer), ENABLE, 0);
    }
    if (!runs(machine, timer)) {
        counter->cycle = now;
        return;
    }
    uint64_t divider = divider_of(machine, timer), steps = (now - counter->cycle) / divider;
    uint64_t total = counter->value % period + steps;
    counter->cycle += steps * divider;
    counter->value = total % period;
    if (wraps && timer == 0)
        note_ticks(machine, total / period);
}

static bool count_cycles(struct machine *machine)
{
    struct stm32 *chip = machine->chip;
    bool counts = (word_at(machine, __STM32_DWT) & 1) && (word_at(machine, __STM32_DEBUG) & TRCENA);
    uint64_t now = cycles_now(machine);
    if (counts)
        set_word(machine, CYCCNT,
                 word_at(machine, CYCCNT) + (uint32_t)(now - chip->cycle_count_at));
    chip->cycle_count_at = now;
    return counts;
}

static void catch_all_up(struct machine *machine)
{
    const struct stm32 *chip = machine->chip;
    for (uint32_t timer = 0; timer < TIMER_COUNT; timer++)
        if (timer == 0 || chip->interrupting_timers >> timer & 1)
            catch_up(machine, timer);
}

void stm32_time_schedule(struct machine *machine)
{
    struct stm32 *chip = machine->chip;
    uint32_t alarming = chip->interrupting_timers;
    if ((word_at(machine, CTRL) & TICKINT) && !chip->tick_requests)
        alarming |= !chip->tick_is_counted || chip->tick_is_watched;
    catch_all_up(machine);
    sim_time next = NEVER;
    for (uint32_t timer = 0; alarming >> timer; timer++)
        if (alarming >> timer & 1 && runs(machine, timer))
            next = MIN(next, time_of(machine, next_wrap(machine, timer)));
    board_set_timer(&chip->alarm, next);
    stm32_review_interrupts(machine);
}

void stm32_time_on_alarm(struct part *alarm)
{
    struct stm32 *chip = CONTAINER_OF(alarm, struct stm32, alarm);
    chip->tick_is_watched = false;
    machine_event(chip->machine);
    stm32_time_schedule(chip->machine);
}

uint64_t stm32_time_requests(const struct machine *machine)
{
    const struct stm32 *chip = machine->chip;
    uint64_t requests = chip->tick_requests;
    for (uint32_t timer = 1; chip->interrupting_timers >> timer; timer++)
        if (chip->interrupting_timers >> timer & word_at(machine, base_of(timer) + SR) & UPDATE)
            requests |= __STM32_TIMER(timer);
    return requests;
}

static uint32_t top_of(const struct machine *machine, uint32_t timer)
{
    const struct stm32 *chip = machine->chip;
    return WIDE >> timer & 1 && chip->family.layout != __STM32_LIKE_F1 ? UINT32_MAX : UINT16_MAX;
}

void stm32_time_reset(struct machine *machine)
{
    for (uint32_t timer = 1; timer < TIMER_COUNT; timer++)
        set_word(machine, base_of(timer) + ARR, top_of(machine, timer));
}

static uint32_t timer_at(uint32_t address)
{
    return address >= __STM32_TIM ? (address - __STM32_TIM) / BLOCK : 0;
}

void stm32_time_load(struct machine *machine, uint32_t address, bool latch)
{
    struct stm32 *chip = machine->chip;
    uint32_t timer = timer_at(address), base = address - address % BLOCK;
    if (base == __STM32_DWT || base == __STM32_DEBUG) {
        if (count_cycles(machine))
            machine_event(machine);
        return;
    }
    catch_up(machine, timer);
    uint64_t value = chip->timers[timer].value, period = period_of(machine, timer);
    if (address == __STM32_TICK && !latch && !chip->tick_is_watched) {
        /* A loop that watches the tick is idle until the next one. */
        chip->tick_is_watched = true;
        stm32_time_schedule(machine);
    }
    if (address == VAL)
        set_word(machine, VAL, (uint32_t)((period - value % period) % period));
    if (timer > 0)
        set_word(machine, base + CNT,
                 (uint32_t)(word_at(machine, base) & DOWN ? period - 1 - value : value));
    if (base == base_of(timer) && runs(machine, timer))
        machine_event(machine);
}

static void store_timer(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value)
{
    struct stm32 *chip = machine->chip;
    uint32_t timer = timer_at(address), offset = address % BLOCK, base = address - offset;
    if (offset == EGR && (bits & value & UPDATE)) {
        chip->timers[timer].cycle = cycles_now(machine);
        update_timer(machine, timer, !(word_at(machine, base) & URS));
    } else if (offset == SR) {
        change_word(machine, address, bits & ~value, 0);
    } else if (offset != EGR) {
        change_word(machine, address, bits & top_of(machine, timer), value);
    }
    uint32_t count = word_at(machine, base + CNT);
    if (offset == CNT)
        chip->timers[timer].value =
            word_at(machine, base) & DOWN ? word_at(machine, base + ARR) - count : count;
    chip->interrupting_timers &= ~(1U << timer);
    chip->interrupting_timers |= (word_at(machine, base + DIER) & UPDATE) << timer;
}

void stm32_time_store(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value)
{
    struct stm32 *chip = machine->chip;
    stm32_time_load(machine, address, true);
    if (timer_at(address) > 0) {
        store_timer(machine, address, bits, value);
    } else if (address == VAL) {
        chip->timers[0] = (struct stm32_counter){.cycle = cycles_now(machine)};
        change_word(machine, CTRL, COUNTFLAG, 0);
    } else {
        change_word(machine, address,
                    bits & (address == LOAD   ? 0xFFFFFF
                            : address == CTRL ? 7
                                              : bits),
                    value);
    }
    stm32_time_schedule(machine);
}

void stm32_set_clocks(struct machine *machine, struct stm32_clocks clocks)
{
    struct stm32 *chip = machine->chip;
    if (clocks.core_hz < 1000 || clocks.core_hz > 1000000000) {
        machine_fail(machine,
                     "the firmware set its core clock to %u Hz; check the PLL's factors "
                     "and HSE_VALUE",
                     clocks.core_hz);
        return;
    }
    for (uint32_t timer = 0; timer < TIMER_COUNT; timer++)
        catch_up(machine, timer);
    chip->cycles_before = cycles_now(machine);
    chip->clock_since = machine->board->now;
    chip->clocks = clocks;
    if (clocks.core_hz != machine->clock_hz)
        BOARD_LOG(machine->board, "mcu", "the core runs at %u Hz", clocks.core_hz);
    machine->engine->set_clock(machine, clocks.core_hz);
    stm32_time_schedule(machine);
}

bool stm32_sleep(struct machine *machine, uint32_t ticks)
{
    struct stm32 *chip = machine->chip;
    chip->tick_is_watched = false;
    stm32_time_schedule(machine);
    bool ticking = runs(machine, 0) && (word_at(machine, CTRL) & TICKINT);
    if (ticking && !stm32_tick_can_interrupt(machine))
        return false;
    sim_time until = machine->interrupt_pending ? machine->board->now + 1 : chip->alarm.timer;
    if (ticking)
        until = MIN(
            until, time_of(machine, next_wrap(machine, 0) + (ticks - 1ULL) * period_of(machine, 0) *
                                                                divider_of(machine, 0)));
    if (until == NEVER)
        return false;
    machine->engine->delay(machine, until - machine->board->now);
    return ticking || !chip->tick_is_counted;
}
