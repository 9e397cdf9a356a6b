#include "firmware/counter.h"

#define SECOND ((uint64_t)SECONDS(1))

/* Both split their operand, so that the products fit 64 bits. */
static uint64_t counts_at(const struct counter *counter, sim_time time)
{
    uint64_t seconds = (uint64_t)time / SECOND, rest = (uint64_t)time % SECOND;
    return (seconds * counter->clock_hz + rest * counter->clock_hz / SECOND) / counter->divider;
}

static sim_time time_of(const struct counter *counter, uint64_t counts)
{
    uint64_t clocks = counts * counter->divider, hertz = counter->clock_hz;
    return (sim_time)(clocks / hertz * SECOND + (clocks % hertz * SECOND + hertz - 1) / hertz);
}

static void on_timer(struct part *part)
{
    struct counter *counter = CONTAINER_OF(part, struct counter, part);
    counter_update(counter);
    counter_schedule(counter);
}

void counter_attach(struct counter *counter, struct board *board)
{
    counter->part.on_timer = on_timer;
    board_attach(board, &counter->part);
}

void counter_add(struct counter *counter, uint64_t counts)
{
    uint64_t total = counter->value + counts;
    if (total < counter->modulus) {
        counter->value = (uint32_t)total;
        return;
    }
    uint32_t period = counter->modulus - counter->reload;
    counter->value = counter->reload + (uint32_t)((total - counter->modulus) % period);
    counter->on_overflow(counter);
}

uint64_t counter_take(struct counter *counter)
{
    sim_time before = counter->updated;
    counter->updated = counter->part.board->now;
    return counter->divider ? counts_at(counter, counter->updated) - counts_at(counter, before) : 0;
}

void counter_update(struct counter *counter)
{
    uint64_t counts = counter_take(counter);
    if (counter->divider)
        counter_add(counter, counts);
}

void counter_wake_after(struct counter *counter, uint64_t counts)
{
    sim_time time = NEVER;
    if (counter->divider && counts > 0)
        time = time_of(counter, counts_at(counter, counter->updated) + counts);
    if (time != counter->part.timer)
        board_set_timer(&counter->part, time);
}

void counter_schedule(struct counter *counter)
{
    counter_wake_after(counter, counter->alarm ? counter->modulus - counter->value : 0);
}
