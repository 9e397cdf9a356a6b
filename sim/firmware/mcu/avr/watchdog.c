/* The watchdog interrupts, or reports that it would have reset the chip. */
#include "firmware/mcu/avr/avr.h"

enum { WDP = 0x07, WDE = 0x08, WDCE = 0x10, WDP3 = 0x20, WDIE = 0x40, WDIF = 0x80 };

#define SHORTEST_TIMEOUT MILLISECONDS(16)

static void time_out(struct avr_job *job)
{
    struct avr *chip = job->chip;
    uint8_t *control = &chip->io[chip->layout->watchdog.control];
    if (!(*control & WDIE) || (*control & (WDE | WDIF)) == (WDE | WDIF)) {
        machine_lacks(chip->machine, "a reset by the watchdog",
                      "it ran out here, and the chip would start again; the firmware runs on");
        return;
    }
    *control |= WDIF;
    avr_feed_watchdog(chip);
}

void avr_feed_watchdog(struct avr *chip)
{
    uint8_t control = chip->io[chip->layout->watchdog.control];
    if (control & (WDE | WDIE))
        avr_start_job(&chip->watchdog,
                      SHORTEST_TIMEOUT << ((control & WDP) | (control & WDP3) >> 2), time_out);
    else
        board_set_timer(&chip->watchdog.part, NEVER);
}

bool avr_store_watchdog(struct avr *chip, uint32_t address, uint8_t value)
{
    if (address != chip->layout->watchdog.control)
        return false;
    value &= chip->layout->watchdog.vector ? 0xFF : WDE | WDP;
    chip->io[address] = (uint8_t)((value & ~(WDCE | WDIF)) | (chip->io[address] & ~value & WDIF));
    avr_feed_watchdog(chip);
    return true;
}

void avr_reset_watchdog(struct avr *chip)
{
    uint32_t control = chip->layout->watchdog.control;
    chip->requests[chip->layout->watchdog.vector] =
        (struct avr_request){{control, WDIF}, {control, WDIE}, true};
}
