#include "firmware/mcu/avr/avr.h"

enum { EECR, EEDR, EEAR };
enum { EERE = 0x01, EEPE = 0x02, EEMPE = 0x04, EERIE = 0x08 };

static void set_busy(struct avr *chip, bool busy)
{
    uint8_t *control = &chip->io[chip->layout->eeprom.control];
    *control = avr_with(*control & (uint8_t)~EEMPE, EEPE, busy);
    chip->io[AVR_EEPROM_READY] = !busy;
}

static void end_write(struct avr_job *job)
{
    set_busy(job->chip, false);
}

void avr_write_eeprom(struct avr *chip, uint32_t address, uint8_t value)
{
    chip->eeprom[address % AVR_EEPROM_SIZE] = value;
    set_busy(chip, true);
    machine_event(chip->machine);
    avr_start_job(&chip->eeprom_write, MICROSECONDS(chip->layout->eeprom.write_us), end_write);
}

bool avr_store_eeprom(struct avr *chip, uint32_t address, uint8_t value)
{
    if (address != chip->layout->eeprom.control)
        return false;
    uint8_t *io = &chip->io[address], before = io[EECR];
    uint32_t cell = avr_word(chip, address + EEAR) % AVR_EEPROM_SIZE;
    io[EECR] = (uint8_t)((value & ~(EERE | EEPE)) | (before & EEPE));
    if (before & EEPE)
        return true;
    if ((value & EEPE) && (before & EEMPE))
        avr_write_eeprom(chip, cell, io[EEDR]);
    else if (value & EERE)
        io[EEDR] = chip->eeprom[cell];
    return true;
}

void avr_reset_eeprom(struct avr *chip)
{
    set_busy(chip, false);
    chip->requests[chip->layout->eeprom.vector] =
        (struct avr_request){{AVR_EEPROM_READY, 1}, {chip->layout->eeprom.control, EERIE}, false};
}
