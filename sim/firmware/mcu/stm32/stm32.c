/* The platform `stm32`: which peripheral has which register, and the calls of the HAL. */
#include "firmware/mcu/stm32/stm32.h"

enum { UART_EMPTY = 0xC0, UART_DATA = 4, COUNTFLAG_BYTE = __STM32_SYSTICK + 2 };

static bool is_time(uint32_t address)
{
    return (address >= __STM32_SYSTICK && address < __STM32_EXTI) ||
           (address >= __STM32_CORE && address < __STM32_TIM + TIMER_COUNT * BLOCK);
}

static bool is_uart(uint32_t address)
{
    return address >= __STM32_UART && address < __STM32_I2C;
}

static uint32_t load_word(struct machine *machine, uint32_t address, uint32_t bits, bool latch)
{
    if (address < PORT_COUNT * BLOCK)
        stm32_gpio_load(machine, address, bits, latch);
    else if (is_time(address))
        stm32_time_load(machine, address, latch);
    else if (is_uart(address) && address % BLOCK == 0)
        return UART_EMPTY;
    return word_at(machine, address) & bits;
}

static void store_exti(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value)
{
    uint32_t pending = word_at(machine, EXTI_PR) & ~(address == EXTI_PR ? bits & value : 0);
    change_word(machine, address, bits, value);
    stm32_gpio_watch_lines(machine); /* a line that is enabled starts from its level */
    set_word(machine, EXTI_PR, pending);
    stm32_review_interrupts(machine);
}

static void store_word(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value)
{
    uint32_t base = address - address % BLOCK;
    if (address < PORT_COUNT * BLOCK) {
        stm32_gpio_store(machine, address, bits, value);
    } else if (is_time(address) || base == __STM32_PRIORITIES || base == __STM32_ENABLED) {
        stm32_time_store(machine, address, bits, value);
    } else if (base == __STM32_RCC) {
        stm32_rcc_store(machine, address, bits, value);
    } else if (base == __STM32_EXTI) {
        store_exti(machine, address, bits, value);
    } else if (is_uart(address) && address % BLOCK == UART_DATA && (bits & 1)) {
        machine_event(machine);
        serial_put(&machine->serial, machine->board, (uint8_t)value);
    } else {
        change_word(machine, address, bits, value);
    }
    if (machine->pins.changed)
        machine_event(machine);
}

static uint8_t load(struct machine *machine, struct field field, bool latch)
{
    uint32_t shift = field.address % 4 * 8;
    uint32_t word = load_word(machine, field.address & ~3U, 0xFFU << shift, latch);
    if (field.address == COUNTFLAG_BYTE && !latch)
        machine->registers[COUNTFLAG_BYTE] = 0;
    return (uint8_t)(word >> shift);
}

static void store(struct machine *machine, uint32_t address, uint8_t value)
{
    uint32_t shift = address % 4 * 8;
    store_word(machine, address & ~3U, 0xFFU << shift, (uint32_t)value << shift);
}

static uint32_t call_read(struct machine *machine, uint32_t address, uint32_t bits)
{
    machine->engine->enter(machine);
    uint32_t word = load_word(machine, address, bits, false);
    machine->engine->leave(machine);
    return word;
}

static void call_write(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value)
{
    machine->engine->enter(machine);
    if (load_word(machine, address, bits, true) != (value & bits))
        machine_event(machine);
    store_word(machine, address, bits, value);
    pins_apply(&machine->pins);
    machine->engine->leave(machine);
}

static void call_set_clocks(struct machine *machine, struct stm32_clocks clocks)
{
    machine->engine->enter(machine);
    stm32_set_clocks(machine, clocks);
    machine->engine->leave(machine);
}

static void call_start(struct machine *machine, const struct __stm32_family *family)
{
    struct stm32 *chip = machine->chip;
    chip->family = *family;
    stm32_gpio_reset(machine);
    stm32_time_reset(machine);
    uint32_t hz = chip->given_hz ? chip->given_hz : family->reset_hz;
    call_set_clocks(machine, (struct stm32_clocks){hz, 1, {1, 1}});
}

static const struct stm32_clocks *call_clocks(struct machine *machine)
{
    return &((struct stm32 *)machine->chip)->clocks;
}

static bool call_sleep(struct machine *machine, uint32_t ticks)
{
    machine->engine->enter(machine);
    bool ticks_on = stm32_sleep(machine, ticks);
    machine->engine->leave(machine);
    return ticks_on;
}

static void call_count_ticks(struct machine *machine)
{
    ((struct stm32 *)machine->chip)->tick_is_counted = true;
}

static uint32_t call_serving(struct machine *machine)
{
    return ((struct stm32 *)machine->chip)->serving;
}

static enum stm32_outcome call_outcome(struct machine *machine)
{
    return ((struct stm32 *)machine->chip)->i2c.outcome;
}

static void call_fail(struct machine *machine, const char *message)
{
    machine->engine->enter(machine);
    machine_fail(machine, "the firmware %s", message);
}

static bool can_wake(const struct machine *machine)
{
    const struct stm32 *chip = machine->chip;
    return chip->alarm.timer != NEVER || chip->i2c.busy || word_at(machine, EXTI_IMR) != 0;
}

static const char *unmodelled(struct field field)
{
    static const char *const names[] = {"UART reception", "I2C by register", "SPI", "the ADC",
                                        "this peripheral"};
    if (field.address < __STM32_UART)
        return NULL;
    return names[MIN((field.address - __STM32_UART) >> 12, COUNT(names) - 1)];
}

static void attach(struct machine *machine)
{
    struct stm32 *chip = machine->chip;
    chip->machine = machine;
    chip->given_hz = machine->clock_is_given ? machine->clock_hz : 0;
    chip->alarm.on_timer = stm32_time_on_alarm;
    board_attach(machine->board, &chip->alarm);
    machine_attach_i2c(machine, &chip->i2c.bus);
    chip->i2c.bus.master.on_done = stm32_i2c_on_done;
}

static void detach(struct machine *machine)
{
    struct stm32 *chip = machine->chip;
    board_detach(&chip->i2c.bus.master.part);
    board_detach(&chip->alarm);
}

static void reset(struct machine *machine)
{
    struct stm32 *chip = machine->chip;
    board_set_timer(&chip->alarm, NEVER);
    i2c_master_reset(&chip->i2c.bus.master);
    *chip = (struct stm32){.machine = machine,
                           .given_hz = chip->given_hz,
                           .clock_since = machine->started,
                           .alarm = chip->alarm,
                           .priority = THREAD_PRIORITY,
                           .i2c.bus = chip->i2c.bus};
    set_word(machine, RCC_CR, 3);
    set_word(machine, RCC_PLLCFGR, 0x24003010);
}

static const struct stm32_calls calls = {
    call_start,         call_read,          call_write,       call_clocks,  call_set_clocks,
    machine_call_delay, call_sleep,         call_count_ticks, call_serving, stm32_i2c_transfer,
    call_outcome,       machine_call_lacks, call_fail,
};

#define HEADER(family, name) "#define STM32" #family "\n#include <lcdsim_stm32/" name ".h>\n"
#define FAMILY(lower, upper)                                                                       \
    {"stm32" #lower "xx_hal*.h", HEADER(upper, "hal")},                                            \
        {"stm32" #lower "xx.h", HEADER(upper, "device")},                                          \
        {"stm32" #lower "[0-9][0-9]x?.h", HEADER(upper, "device")},                                \
    {                                                                                              \
        "system_stm32" #lower "xx.h", HEADER(upper, "device")                                      \
    }

static const struct header_alias aliases[] = {
    FAMILY(f0, F0), FAMILY(f1, F1), FAMILY(f2, F2), FAMILY(f3, F3),     FAMILY(f4, F4),
    FAMILY(g0, G0), FAMILY(l0, L0), FAMILY(l4, L4), {"core_cm*.h", ""}, {NULL, NULL},
};

static const struct port ports[PORT_COUNT] = {
    {"PA", 16}, {"PB", 16}, {"PC", 16}, {"PD", 16}, {"PE", 16},
    {"PF", 16}, {"PG", 16}, {"PH", 16}, {"PI", 16},
};

const struct mcu_model mcu_stm32 = {
    .target = {.name = "stm32",
               .platforms = (const char *const[]){"stm32", NULL},
               .header_aliases = aliases,
               .usual_clock_hz = 16000000,
               .int_bits = 32,
               .char_is_unsigned = true},
    .pin_summary = "PA0 to PI15",
    .coverage = "HAL of F0 to F4, G0, L0, L4: GPIO, EXTI, I2C master, clocks, SysTick, DWT, timers",
    .usual_scl = "PB6",
    .usual_sda = "PB7",
    .telling_headers = (const char *const[]){"stm32*.h", NULL},
    .ports = ports,
    .port_count = PORT_COUNT,
    .clocks_per_cycle = 1,
    .costs = {.block = 1, .turn = 8, .call = 8, .memory = 0, .io = 2},
    .chip_size = sizeof(struct stm32),
    .calls = &calls,
    .attach = attach,
    .detach = detach,
    .reset = reset,
    .load = load,
    .store = store,
    .pins_changed = stm32_gpio_watch_lines,
    .take_interrupt = stm32_take_interrupt,
    .can_wake = can_wake,
    .unmodelled = unmodelled,
};
