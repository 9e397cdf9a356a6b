#include "firmware/mcu/avr/avr.h"

#include <string.h>

static void fall_asleep(struct machine *machine)
{
    struct avr *chip = machine->chip;
    struct field mode = chip->layout->sleep_mode;
    machine->engine->enter(machine);
    chip->asleep = avr_bits(chip, chip->layout->sleep_enable);
    if (chip->asleep && avr_bits(chip, mode) == (mode.mask & -mode.mask)) /* ADC noise reduction */
        avr_start_conversion(chip);
    avr_run_timers(chip);
    machine->engine->leave(machine);
}

static bool is_asleep(struct machine *machine)
{
    return ((const struct avr *)machine->chip)->asleep;
}

static void feed_watchdog(struct machine *machine)
{
    machine->engine->enter(machine);
    avr_feed_watchdog(machine->chip);
    machine->engine->leave(machine);
}

static void program_eeprom(struct machine *machine, const uint8_t *bytes, uint32_t count)
{
    struct avr *chip = machine->chip;
    if (!chip->eeprom_programmed && count > 0)
        memcpy(chip->eeprom, bytes, MIN(count, sizeof chip->eeprom));
    chip->eeprom_programmed = true;
}

static struct avr *await_eeprom(struct machine *machine)
{
    struct avr *chip = machine->chip;
    machine->engine->enter(machine);
    while (avr_is_running(&chip->eeprom_write))
        machine->engine->delay(machine, chip->eeprom_write.part.timer - machine->board->now);
    return chip;
}

static uint8_t read_eeprom(struct machine *machine, uint32_t address)
{
    uint8_t value = await_eeprom(machine)->eeprom[address % AVR_EEPROM_SIZE];
    machine->engine->leave(machine);
    return value;
}

static void write_eeprom(struct machine *machine, uint32_t address, uint8_t value)
{
    avr_write_eeprom(await_eeprom(machine), address, value);
    machine->engine->leave(machine);
}

const struct avr_calls avr_calls = {
    fall_asleep, is_asleep, feed_watchdog, program_eeprom, read_eeprom, write_eeprom,
};
