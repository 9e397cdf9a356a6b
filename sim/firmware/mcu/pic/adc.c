/* An ADC whose conversions complete. Nets have no voltage, so every channel is at half scale. */
#include "firmware/mcu/pic/pic.h"

enum { ADON = 0x01, RIGHT_JUSTIFIED = 0x80, HALF_SCALE = 512 };

/* Twelve periods of the shortest clock that the PIC16F877A allows its converter. */
#define CONVERSION_TIME (12 * (sim_time)1600)

static uint8_t go_bit(const struct pic *chip)
{
    return chip->family->analog == BY_PCFG_TABLE ? 0x04 : 0x02;
}

static void end_conversion(struct part *part)
{
    struct pic *chip = CONTAINER_OF(part, struct pic, converter);
    bool has_adcon2 = chip->family->is_pic18 && chip->family->analog != BY_PCFG_TABLE;
    uint8_t *sfr = chip->sfr;
    unsigned result = (unsigned)HALF_SCALE
                      << (sfr[has_adcon2 ? ADCON2 : ADCON1] & RIGHT_JUSTIFIED ? 0 : 6);
    sfr[ADRESL] = (uint8_t)result;
    sfr[ADRESH] = (uint8_t)(result >> 8);
    sfr[ADCON0] &= (uint8_t)~go_bit(chip);
    pic_raise(chip, (struct field){PIR1, ADIF});
}

void pic_update_adc(struct pic *chip)
{
    if (!(chip->sfr[ADCON0] & ADON) || !(chip->sfr[ADCON0] & go_bit(chip)))
        board_set_timer(&chip->converter, NEVER);
    else if (chip->converter.timer == NEVER)
        board_set_timer(&chip->converter, chip->machine->board->now + CONVERSION_TIME);
}

void pic_attach_adc(struct pic *chip)
{
    chip->converter.on_timer = end_conversion;
    board_attach(chip->machine->board, &chip->converter);
}
