/* The ports, in the F1's form and in everyone else's, and the EXTI lines. */
#include "firmware/mcu/stm32/stm32.h"

enum { MODER = 0, OTYPER = 4, PUPDR = 12, IDR = 16, ODR = 20, BSRR = 24, BRR = 40, CRL = 44 };

static bool is_f1(const struct machine *machine)
{
    return ((const struct stm32 *)machine->chip)->family.layout == __STM32_LIKE_F1;
}

static bool has_clock(const struct machine *machine, uint32_t port)
{
    switch (((const struct stm32 *)machine->chip)->family.layout) {
    case __STM32_LIKE_F1:
        return word_at(machine, RCC_APB2ENR) >> (2 + port) & 1;
    case __STM32_LIKE_F0:
        return word_at(machine, RCC_AHBENR) >> (17 + port) & 1;
    case __STM32_LIKE_F4:
        return word_at(machine, RCC_AHBENR) >> port & 1;
    default:
        return (word_at(machine, RCC_AHBENR) | word_at(machine, RCC_AHB2ENR)) >> port & 1;
    }
}

static uint32_t f1_setting(const struct machine *machine, uint32_t port, uint32_t pin)
{
    return word_at(machine, port * BLOCK + CRL + pin / 8 * 4) >> pin % 8 * 4 & 15;
}

bool stm32_gpio_is_output(const struct machine *machine, uint32_t port, uint32_t pin)
{
    if (!is_f1(machine))
        return (word_at(machine, port * BLOCK + MODER) >> 2 * pin & 3) == 1;
    uint32_t setting = f1_setting(machine, port, pin);
    return (setting & 3) && !(setting & 8);
}

static void drive_port(struct machine *machine, uint32_t port)
{
    uint32_t outputs = 0, open = 0, up = 0, down = 0, latch = word_at(machine, port * BLOCK + ODR);
    for (uint32_t pin = 0, bit = 1; pin < 16; pin++, bit <<= 1) {
        outputs |= stm32_gpio_is_output(machine, port, pin) ? bit : 0;
        uint32_t pull = word_at(machine, port * BLOCK + PUPDR) >> 2 * pin & 3;
        if (is_f1(machine)) { /* ODR chooses the direction of the pull */
            uint32_t setting = f1_setting(machine, port, pin);
            open |= setting & 4 ? bit : 0;
            pull = setting == 8 ? 2U - (latch >> pin & 1) : 0;
        }
        up |= pull == 1 ? bit : 0;
        down |= pull == 2 ? bit : 0;
    }
    open |= word_at(machine, port * BLOCK + OTYPER);
    pins_set(&machine->pins, port,
             (struct drive){outputs & ~latch, outputs & latch & ~open, up, down});
}

void stm32_gpio_reset(struct machine *machine)
{
    for (uint32_t port = 0; port < PORT_COUNT; port++) {
        memset(&machine->registers[port * BLOCK + CRL], 0x44, 8);
        bool analog = ((const struct stm32 *)machine->chip)->family.layout == __STM32_LIKE_L0;
        set_word(machine, port * BLOCK + MODER, analog ? UINT32_MAX : 0);
    }
}

void stm32_gpio_load(struct machine *machine, uint32_t address, uint32_t bits, bool latch)
{
    ((struct stm32 *)machine->chip)->just_set = 0;
    if (address % BLOCK == IDR && !latch && (bits & UINT16_MAX))
        set_word(machine, address,
                 (uint32_t)machine_read_pins(machine, address / BLOCK, bits & UINT16_MAX));
}

void stm32_gpio_store(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value)
{
    struct stm32 *chip = machine->chip;
    uint32_t port = address / BLOCK, latch = port * BLOCK + ODR;
    value &= bits;
    if (!has_clock(machine, port)) {
        if (bits & 1)
            BOARD_LOG(machine->board, "mcu", "GPIO%c has no clock, so a store to it is lost",
                      (char)('A' + port));
        return;
    }
    if (address % BLOCK == BSRR) { /* setting wins over resetting */
        chip->just_set |= value & UINT16_MAX;
        change_word(machine, latch, value >> 16 | chip->just_set, chip->just_set);
    } else if (address % BLOCK == BRR) {
        change_word(machine, latch, value, 0);
    } else {
        change_word(machine, address, address == latch ? bits & UINT16_MAX : bits, value);
    }
    drive_port(machine, port);
}

void stm32_gpio_watch_lines(struct machine *machine)
{
    struct stm32 *chip = machine->chip;
    uint32_t enabled = word_at(machine, EXTI_IMR), levels = 0;
    if (!enabled)
        return;
    for (uint32_t line = 0; line < 16; line++) {
        uint32_t port = word_at(machine, __STM32_SYSCFG + line / 4 * 4) >> line % 4 * 4 & 15;
        if (enabled >> line & 1)
            levels |= (uint32_t)pins_levels(&machine->pins, port) & 1U << line;
    }
    uint32_t edges =
        (levels ^ chip->line_levels) & enabled &
        ((levels & word_at(machine, EXTI_RTSR)) | (~levels & word_at(machine, EXTI_FTSR)));
    chip->line_levels = levels;
    change_word(machine, EXTI_PR, edges, edges);
    stm32_review_interrupts(machine);
}
