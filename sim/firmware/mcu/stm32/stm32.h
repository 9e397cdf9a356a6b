/* The peripherals of an STM32. Registers are 32-bit words, which are stored a byte at a time. */
#pragma once

#include "firmware/machine.h"
#include "firmware/mcu/stm32/calls.h"

#include <string.h>

enum { PORT_COUNT = 9, TIMER_COUNT = 18, BLOCK = __STM32_BLOCK, THREAD_PRIORITY = 256 };
enum { RCC_CR = __STM32_RCC, RCC_CFGR = RCC_CR + 4, RCC_PLLCFGR = RCC_CR + 8 };
enum { RCC_APB2ENR = RCC_CR + 12, RCC_AHBENR = RCC_CR + 16, RCC_AHB2ENR = RCC_CR + 20 };
enum { EXTI_IMR = __STM32_EXTI, EXTI_RTSR = EXTI_IMR + 4, EXTI_FTSR = EXTI_IMR + 8 };
enum { EXTI_PR = EXTI_IMR + 12 };

/* Counts up, once in `divider` core cycles, and is brought up to date when it is looked at. */
struct stm32_counter {
    uint64_t cycle, value;
    uint32_t prescaler; /* the one in effect: a timer takes PSC over at its update */
};

struct stm32_i2c {
    struct machine_i2c bus;
    struct stm32_transfer transfer;
    uint32_t done;
    bool busy, reading, requests;
    enum stm32_outcome outcome;
};

struct stm32 {
    struct machine *machine;
    struct __stm32_family family;
    struct stm32_clocks clocks;
    uint32_t given_hz;
    sim_time clock_since;
    uint64_t cycles_before;

    struct part alarm;
    struct stm32_counter timers[TIMER_COUNT]; /* the first is SysTick */
    uint64_t cycle_count_at;
    uint32_t interrupting_timers;
    bool tick_requests, tick_is_counted, tick_is_watched;
    uint32_t priority, serving;

    uint32_t just_set; /* by the low half of the store to BSRR that is under way */
    uint32_t line_levels;
    struct stm32_i2c i2c;
};

static inline uint32_t word_at(const struct machine *machine, uint32_t address)
{
    uint32_t word;
    memcpy(&word, &machine->registers[address], sizeof word);
    return word;
}

static inline void set_word(struct machine *machine, uint32_t address, uint32_t word)
{
    memcpy(&machine->registers[address], &word, sizeof word);
}

static inline void change_word(struct machine *machine, uint32_t address, uint32_t bits,
                               uint32_t value)
{
    set_word(machine, address, (word_at(machine, address) & ~bits) | (value & bits));
}

/* A load brings the word up to date. A store changes `bits` of it. */
void stm32_gpio_reset(struct machine *machine);
void stm32_gpio_load(struct machine *machine, uint32_t address, uint32_t bits, bool latch);
void stm32_gpio_store(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value);
bool stm32_gpio_is_output(const struct machine *machine, uint32_t port, uint32_t pin);
void stm32_gpio_watch_lines(struct machine *machine);

void stm32_time_reset(struct machine *machine);
void stm32_time_load(struct machine *machine, uint32_t address, bool latch);
void stm32_time_store(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value);
void stm32_time_schedule(struct machine *machine);
void stm32_time_on_alarm(struct part *alarm);
uint64_t stm32_time_requests(const struct machine *machine);
void stm32_set_clocks(struct machine *machine, struct stm32_clocks clocks);
bool stm32_sleep(struct machine *machine, uint32_t ticks);

void stm32_review_interrupts(struct machine *machine);
void stm32_take_interrupt(struct machine *machine);
bool stm32_tick_can_interrupt(const struct machine *machine);

void stm32_rcc_store(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value);

void stm32_i2c_on_done(struct i2c_master *master);
void stm32_i2c_transfer(struct machine *machine, struct stm32_transfer transfer);
