/* Which interrupt is served. One interrupts another only with a lower priority number. */
#include "firmware/mcu/stm32/stm32.h"

#define SOURCES(name, bits) (bits),
static const uint64_t sources[] = {1, __STM32_INTERRUPTS(SOURCES)};

enum { I2C_DONE = COUNT(sources), NONE };

/* The end of an I2C transfer has priority 0, as CubeMX leaves it. */
static uint32_t priority_of(const struct machine *machine, uint32_t interrupt)
{
    return interrupt == I2C_DONE ? 0 : machine->registers[__STM32_PRIORITIES + interrupt];
}

static bool can_interrupt(const struct machine *machine, uint32_t interrupt)
{
    const struct stm32 *chip = machine->chip;
    return !machine->registers[__STM32_PRIMASK] && priority_of(machine, interrupt) < chip->priority;
}

bool stm32_tick_can_interrupt(const struct machine *machine)
{
    return can_interrupt(machine, 0);
}

static uint32_t most_urgent(const struct machine *machine)
{
    const struct stm32 *chip = machine->chip;
    uint64_t lines = word_at(machine, EXTI_PR) & word_at(machine, EXTI_IMR);
    uint64_t requests = stm32_time_requests(machine) | lines << TIMER_COUNT;
    uint32_t best = chip->i2c.requests && can_interrupt(machine, I2C_DONE) ? I2C_DONE : NONE;
    for (uint32_t i = 0; requests && i < COUNT(sources); i++)
        if ((requests & sources[i]) && (i == 0 || machine->registers[__STM32_ENABLED + i]) &&
            can_interrupt(machine, i) &&
            (best == NONE || priority_of(machine, i) < priority_of(machine, best)))
            best = i;
    return best;
}

void stm32_review_interrupts(struct machine *machine)
{
    machine->interrupt_pending = most_urgent(machine) != NONE;
}

void stm32_take_interrupt(struct machine *machine)
{
    struct stm32 *chip = machine->chip;
    stm32_time_schedule(machine);
    uint32_t interrupt = most_urgent(machine), priority = chip->priority, outer = chip->serving;
    if (interrupt == NONE)
        return;
    chip->tick_requests &= interrupt != 0;
    chip->i2c.requests &= interrupt != I2C_DONE;
    chip->priority = priority_of(machine, interrupt);
    chip->serving = interrupt;
    stm32_time_schedule(machine);
    machine->engine->interrupt(machine,
                               interrupt == I2C_DONE ? STM32_VECTOR_I2C : STM32_VECTOR_IRQ);
    stm32_time_schedule(machine); /* a tick that fell due meanwhile had to wait */
    chip->priority = priority;
    chip->serving = outer;
    stm32_review_interrupts(machine);
}
