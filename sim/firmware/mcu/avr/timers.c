/* A timer goes round a period of counts: up, or up and down. Its phase is how far it has come. It
 * wakes the board only for a flag that is clear, or an output that is wired. */
#include "firmware/mcu/avr/avr.h"

#include <string.h>

enum slope { PLAIN, FAST_PWM, DUAL_SLOPE };
enum top { TOP_MAX, TOP_8, TOP_9, TOP_10, TOP_COMPARE, TOP_CAPTURE };
enum action { DISCONNECTED, TOGGLE, CLEAR, SET };
enum { CLOCK_SELECT = 0x07, WATCH_CRYSTAL_HZ = 32768 };

/* By the WGM bits. */
static const struct mode {
    enum slope slope;
    enum top top;
} narrow_modes[8] = {
    {PLAIN, TOP_MAX}, {DUAL_SLOPE, TOP_MAX},     {PLAIN, TOP_COMPARE}, {FAST_PWM, TOP_MAX},
    {PLAIN, TOP_MAX}, {DUAL_SLOPE, TOP_COMPARE}, {PLAIN, TOP_MAX},     {FAST_PWM, TOP_COMPARE},
};
static const struct mode wide_modes[16] = {
    {PLAIN, TOP_MAX},          {DUAL_SLOPE, TOP_8},       {DUAL_SLOPE, TOP_9},
    {DUAL_SLOPE, TOP_10},      {PLAIN, TOP_COMPARE},      {FAST_PWM, TOP_8},
    {FAST_PWM, TOP_9},         {FAST_PWM, TOP_10},        {DUAL_SLOPE, TOP_CAPTURE},
    {DUAL_SLOPE, TOP_COMPARE}, {DUAL_SLOPE, TOP_CAPTURE}, {DUAL_SLOPE, TOP_COMPARE},
    {PLAIN, TOP_CAPTURE},      {PLAIN, TOP_MAX},          {FAST_PWM, TOP_CAPTURE},
    {FAST_PWM, TOP_COMPARE},
};

struct course {
    struct mode mode;
    uint32_t top, period, phase;
    bool overflows, overshot; /* the count was set beyond the top, and runs on to the maximum */
};

static uint32_t value_at(const struct avr_timer *timer, uint32_t address)
{
    return timer->layout->capture ? avr_word(timer->chip, address) : timer->chip->io[address];
}

static bool has_one_control(const struct avr_timer *timer)
{
    return timer->layout->control_a == timer->layout->control_b;
}

static struct mode mode_of(const struct avr_timer *timer)
{
    const struct timer_layout *layout = timer->layout;
    unsigned a = timer->chip->io[layout->control_a], b = timer->chip->io[layout->control_b];
    if (has_one_control(timer))
        return narrow_modes[layout->compares[0].mask ? (a >> 6 & 1) | (a >> 2 & 2) : 0];
    return layout->capture ? wide_modes[(a & 3) | (b >> 1 & 12)]
                           : narrow_modes[(a & 3) | (b >> 1 & 4)];
}

static struct course course_of(const struct avr_timer *timer)
{
    const struct timer_layout *layout = timer->layout;
    uint32_t max = layout->capture ? 0xFFFF : 0xFF, count = value_at(timer, layout->count);
    uint32_t tops[] = {max,
                       0xFF,
                       0x1FF,
                       0x3FF,
                       value_at(timer, layout->compares[0].compare),
                       value_at(timer, layout->capture)};
    struct course course = {.mode = mode_of(timer)};
    course.overshot = count > tops[course.mode.top];
    course.top = course.overshot ? max : tops[course.mode.top];
    course.overflows = course.mode.slope != PLAIN || course.top == max;
    bool dual = course.mode.slope == DUAL_SLOPE && !course.overshot && course.top > 0;
    course.period = dual ? 2 * course.top : course.top + 1;
    course.phase = dual && timer->falling && count > 0 ? course.period - count : count;
    return course;
}

static uint32_t counts_until(const struct course *course, uint32_t phase)
{
    return (phase + course->period - course->phase - 1) % course->period + 1;
}

/* A match shows one count after the values were equal. */
static uint64_t counts_until_match(const struct course *course, uint32_t compare)
{
    if (compare > course->top)
        return UINT64_MAX;
    uint32_t rising = counts_until(course, compare + 1);
    return course->period > course->top + 1
               ? MIN(rising, counts_until(course, course->period - compare + 1))
               : rising;
}

static enum action action_of(const struct avr_timer *timer, const struct course *course, size_t i)
{
    size_t shift = has_one_control(timer) ? 4 : 6 - 2 * i;
    enum action action = timer->chip->io[timer->layout->control_a] >> shift & 3;
    bool may_toggle = course->mode.slope == PLAIN || (i == 0 && course->mode.top >= TOP_COMPARE);
    return action == TOGGLE && !may_toggle ? DISCONNECTED : action;
}

static void raise_flag(struct avr_timer *timer, uint8_t mask)
{
    uint8_t *flags = &timer->chip->io[timer->layout->flags];
    if (!(*flags & mask))
        machine_event(timer->chip->machine);
    *flags |= mask;
}

/* Returns the counts that remain. */
static uint64_t advance(struct avr_timer *timer, uint64_t counts)
{
    const struct timer_layout *layout = timer->layout;
    struct course course = course_of(timer);
    uint64_t step = course.overshot ? MIN(counts, counts_until(&course, 0)) : counts;
    if (course.overflows && step >= counts_until(&course, 0))
        raise_flag(timer, layout->overflow.mask);
    for (size_t i = 0; i < AVR_COMPARES && layout->compares[i].mask; i++) {
        uint64_t first = counts_until_match(&course, value_at(timer, layout->compares[i].compare));
        if (step < first)
            continue;
        raise_flag(timer, layout->compares[i].mask);
        enum action action = action_of(timer, &course, i);
        if (action == TOGGLE)
            timer->outputs[i] ^= (step - first) / course.period % 2 == 0;
        else if (action != DISCONNECTED)
            timer->outputs[i] = action == SET;
    }
    uint32_t phase = (uint32_t)((course.phase + step) % course.period);
    uint32_t count = phase > course.top ? course.period - phase : phase;
    timer->falling = phase > course.top;
    timer->chip->io[layout->count] = (uint8_t)count;
    if (layout->capture)
        timer->chip->io[layout->count + 1] = (uint8_t)(count >> 8);
    return counts - step;
}

static bool is_in_pulse(const struct course *course, uint32_t compare)
{
    if (course->mode.slope == FAST_PWM)
        return course->phase <= compare;
    return compare >= course->top ||
           (course->phase + course->period + compare - 1) % course->period < 2 * compare;
}

/* Returns whether the pin moves a net. */
static bool drive_output(struct avr_timer *timer, const struct course *course, size_t i)
{
    struct avr *chip = timer->chip;
    const struct timer_event *event = &timer->layout->compares[i];
    struct avr_pin pin = event->output;
    enum action action = action_of(timer, course, i);
    if (!pin.mask || (!action && !(chip->timer_pins[pin.port] & pin.mask)))
        return false;
    if (course->mode.slope != PLAIN && action >= CLEAR)
        timer->outputs[i] =
            is_in_pulse(course, value_at(timer, event->compare)) == (action == CLEAR);
    chip->timer_pins[pin.port] = avr_with(chip->timer_pins[pin.port], pin.mask, action);
    chip->timer_levels[pin.port] =
        avr_with(chip->timer_levels[pin.port], pin.mask, timer->outputs[i]);
    avr_drive_port(chip, pin.port);
    return action && pins_nets(&chip->machine->pins, pin.port, pin.mask);
}

static void choose_clock(struct avr_timer *timer)
{
    static const uint16_t dividers[2][8] = {{0, 1, 8, 64, 256, 1024, 0, 0},
                                            {0, 1, 8, 32, 64, 128, 256, 1024}};
    const struct avr *chip = timer->chip;
    const struct timer_layout *layout = timer->layout;
    bool crystal = avr_bits(chip, layout->crystal);
    bool stopped = chip->asleep && avr_bits(chip, chip->layout->sleep_mode) && !crystal;
    unsigned select = stopped ? 0 : chip->io[layout->control_b] & CLOCK_SELECT;
    timer->counter.clock_hz = crystal ? WATCH_CRYSTAL_HZ : chip->machine->clock_hz;
    timer->counter.divider = dividers[layout->crystal.mask != 0][select];
    if (select && !timer->counter.divider)
        machine_lacks(chip->machine, "counting edges on a timer's pin", "the timer stands still");
}

static void schedule(struct avr_timer *timer)
{
    const struct timer_layout *layout = timer->layout;
    struct course course = course_of(timer);
    uint8_t flags = timer->chip->io[layout->flags];
    bool at_wrap = course.overshot || (course.overflows && !(flags & layout->overflow.mask));
    uint64_t next = UINT64_MAX;
    for (size_t i = 0; i < AVR_COMPARES && layout->compares[i].mask; i++) {
        bool wired = drive_output(timer, &course, i);
        at_wrap |= wired;
        if (wired || !(flags & layout->compares[i].mask))
            next = MIN(next,
                       counts_until_match(&course, value_at(timer, layout->compares[i].compare)));
    }
    next = at_wrap ? MIN(next, counts_until(&course, 0)) : next;
    choose_clock(timer);
    counter_wake_after(&timer->counter, next == UINT64_MAX ? 0 : next);
}

static void run(struct avr_timer *timer)
{
    for (uint64_t counts = counter_take(&timer->counter); counts > 0;)
        counts = advance(timer, counts);
    schedule(timer);
}

static void on_timer(struct part *part)
{
    struct avr_timer *timer = CONTAINER_OF(part, struct avr_timer, counter.part);
    run(timer);
    pins_apply(&timer->chip->machine->pins);
    avr_update_interrupts(timer->chip);
}

static bool has_timer(const struct avr *chip, const struct avr_timer *timer)
{
    return timer < chip->timers + AVR_TIMERS && timer->layout;
}

void avr_run_timers(struct avr *chip)
{
    for (struct avr_timer *timer = chip->timers; has_timer(chip, timer); timer++)
        if (chip->io[timer->layout->control_b] & CLOCK_SELECT)
            run(timer);
}

bool avr_load_timer(struct avr *chip, uint32_t address, uint8_t *value)
{
    for (struct avr_timer *timer = chip->timers; has_timer(chip, timer); timer++) {
        if (address == timer->layout->count) {
            run(timer);
            if (timer->counter.divider)
                machine_event(chip->machine);
            *value = chip->io[address];
            timer->high_byte = chip->io[address + 1];
            return true;
        }
        if (timer->layout->capture && address == timer->layout->count + 1U) {
            *value = timer->high_byte;
            return true;
        }
    }
    return false;
}

static bool owns(const struct timer_layout *layout, uint32_t address)
{
    uint32_t size = layout->capture ? 2 : 1;
    for (size_t i = 0; i < AVR_COMPARES; i++)
        if (address - layout->compares[i].compare < size)
            return true;
    return address == layout->control_a || address == layout->control_b ||
           address == layout->crystal.address || address - layout->count < size ||
           address - layout->capture < size;
}

bool avr_store_timer(struct avr *chip, uint32_t address, uint8_t value)
{
    for (struct avr_timer *timer = chip->timers; has_timer(chip, timer); timer++)
        if (owns(timer->layout, address)) {
            run(timer);
            chip->io[address] = value;
            schedule(timer);
            return true;
        }
    return false;
}

static void add_request(struct avr_timer *timer, const struct timer_event *event)
{
    timer->chip->requests[event->vector] = (struct avr_request){
        {timer->layout->flags, event->mask}, {timer->layout->enables, event->mask}, true};
}

void avr_attach_timers(struct avr *chip)
{
    for (size_t i = 0; i < AVR_TIMERS && chip->layout->timers[i].count; i++) {
        struct avr_timer *timer = &chip->timers[i];
        *timer = (struct avr_timer){
            .counter.part.on_timer = on_timer, .chip = chip, .layout = &chip->layout->timers[i]};
        board_attach(chip->machine->board, &timer->counter.part);
        add_request(timer, &timer->layout->overflow);
        for (size_t compare = 0; compare < AVR_COMPARES; compare++)
            add_request(timer, &timer->layout->compares[compare]);
    }
}

void avr_reset_timers(struct avr *chip)
{
    memset(chip->timer_pins, 0, sizeof chip->timer_pins);
    for (struct avr_timer *timer = chip->timers; has_timer(chip, timer); timer++) {
        memset(timer->outputs, 0, sizeof timer->outputs);
        timer->falling = false;
        schedule(timer);
    }
}
