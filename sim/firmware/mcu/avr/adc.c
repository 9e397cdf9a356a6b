/* Conversions take their time. The board has no voltages, so each gives half of full scale. */
#include "firmware/mcu/avr/avr.h"

enum { ADPS = 0x07, ADIE = 0x08, ADIF = 0x10, ADATE = 0x20, ADSC = 0x40, ADEN = 0x80 };
enum { ADLAR = 0x20, MID_SCALE = 512, FIRST_CLOCKS = 25, LATER_CLOCKS = 13 };

static void end_conversion(struct avr_job *job)
{
    struct avr *chip = job->chip;
    const struct avr_layout *layout = chip->layout;
    uint8_t *control = &chip->io[layout->adc.control];
    unsigned result = (unsigned)MID_SCALE << (chip->io[layout->adc.select] & ADLAR ? 6 : 0);
    chip->io[layout->adc.result] = (uint8_t)result;
    chip->io[layout->adc.result + 1] = (uint8_t)(result >> 8);
    *control =
        avr_with(*control | ADIF, ADSC, (*control & ADATE) && !avr_bits(chip, layout->adc.trigger));
}

/* Running free, conversions go on only while they have a flag to set. */
void avr_continue_conversions(struct avr *chip)
{
    uint8_t control = chip->io[chip->layout->adc.control];
    if ((control & (ADEN | ADSC)) != (ADEN | ADSC) || avr_is_running(&chip->conversion))
        return;
    uint32_t clocks = (uint32_t)(chip->adc_warm ? LATER_CLOCKS : FIRST_CLOCKS)
                      << MAX(control & ADPS, 1);
    chip->adc_warm = true;
    avr_start_job(&chip->conversion, machine_cycles(chip->machine, clocks), end_conversion);
}

void avr_start_conversion(struct avr *chip)
{
    uint32_t control = chip->layout->adc.control;
    avr_store_adc(chip, control, (uint8_t)((chip->io[control] & ~ADIF) | ADSC));
}

bool avr_store_adc(struct avr *chip, uint32_t address, uint8_t value)
{
    if (address != chip->layout->adc.control)
        return false;
    uint8_t *control = &chip->io[address];
    *control = (uint8_t)((value & ~ADIF) | (*control & (ADSC | (~value & ADIF))));
    if (!(value & ADEN)) {
        *control &= (uint8_t)~ADSC;
        chip->adc_warm = false;
        board_set_timer(&chip->conversion.part, NEVER);
    } else if ((value & ADATE) && avr_bits(chip, chip->layout->adc.trigger)) {
        machine_lacks(chip->machine, "triggering the ADC", "only ADSC starts a conversion");
    }
    avr_continue_conversions(chip);
    return true;
}

void avr_reset_adc(struct avr *chip)
{
    uint32_t control = chip->layout->adc.control;
    chip->adc_warm = false;
    chip->requests[chip->layout->adc.vector] =
        (struct avr_request){{control, ADIF}, {control, ADIE}, true};
}
