/* The clock tree, for firmware that sets it up by register. Oscillators are ready at once. */
#include "firmware/mcu/stm32/stm32.h"

enum { SWITCHES = 1 | 1 << 16 | 1 << 24, FROM_HSE = 1, FROM_PLL = 2 };

static uint64_t pll_hz(const struct machine *machine, const struct __stm32_family *family)
{
    uint32_t setting = word_at(machine, RCC_CFGR), pll = word_at(machine, RCC_PLLCFGR);
    if (family->layout == __STM32_LIKE_F4)
        return (uint64_t)(pll >> 22 & 1 ? family->hse_hz : family->hsi_hz) * (pll >> 6 & 511) /
               MAX(1, pll & 63) / (2 + 2 * (pll >> 16 & 3));
    uint64_t input = setting >> 16 & 1 ? family->hse_hz >> (setting >> 17 & 1) : family->hsi_hz / 2;
    return input * MIN(16, 2 + (setting >> 18 & 15));
}

static uint32_t bus_divider(uint32_t code)
{
    return code & 4 ? 2U << (code & 3) : 1;
}

static void follow_setting(struct machine *machine)
{
    static const uint16_t ahb_dividers[] = {2, 4, 8, 16, 64, 128, 256, 512};
    const struct __stm32_family *family = &((const struct stm32 *)machine->chip)->family;
    if (family->layout == __STM32_LIKE_L0) {
        machine_lacks(machine, "RCC->CFGR of this family", "the core clock stays as it was");
        return;
    }
    uint32_t setting = word_at(machine, RCC_CFGR), source = setting & 3;
    uint32_t buses = setting >> (family->layout == __STM32_LIKE_F4 ? 10 : 8);
    uint32_t ahb = setting & 0x80 ? ahb_dividers[setting >> 4 & 7] : 1;
    uint64_t hz = source == FROM_PLL   ? pll_hz(machine, family)
                  : source == FROM_HSE ? family->hse_hz
                                       : family->hsi_hz;
    stm32_set_clocks(machine, (struct stm32_clocks){(uint32_t)MIN(hz / ahb, UINT32_MAX),
                                                    ahb,
                                                    {bus_divider(buses), bus_divider(buses >> 3)}});
}

void stm32_rcc_store(struct machine *machine, uint32_t address, uint32_t bits, uint32_t value)
{
    uint32_t before = word_at(machine, address);
    change_word(machine, address, bits, value);
    if (address == RCC_CR)
        change_word(machine, address, SWITCHES << 1, word_at(machine, address) << 1);
    if (address != RCC_CFGR)
        return;
    change_word(machine, address, 12, word_at(machine, address) << 2);
    if (word_at(machine, address) != before && bits >> 24 == 0)
        follow_setting(machine);
}
