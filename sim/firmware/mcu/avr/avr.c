/* The core: interrupts, and which peripheral an address belongs to. */
#include "firmware/mcu/avr/avr.h"

#include <string.h>

enum { SBI_END = 0x40, MCUSR = 0x54, SREG = 0x5F, CLKPR = 0x61, PCIFR = 0x3B };
enum { PORF = 0x01, I_BIT = 0x80, CLKPS = 0x0F };
enum { JOB_COUNT = AVR_UARTS + 3 };

static struct avr_job *job_at(struct avr *chip, size_t index)
{
    struct avr_job *others[] = {&chip->conversion, &chip->eeprom_write, &chip->watchdog};
    return index < AVR_UARTS ? &chip->uarts[index].frame : others[index - AVR_UARTS];
}

static void on_job_done(struct part *part)
{
    struct avr_job *job = CONTAINER_OF(part, struct avr_job, part);
    job->finish(job);
    machine_event(job->chip->machine);
    avr_update_interrupts(job->chip);
}

void avr_start_job(struct avr_job *job, sim_time duration, void (*finish)(struct avr_job *job))
{
    job->finish = finish;
    board_set_timer(&job->part, job->part.board->now + duration);
}

bool avr_is_running(const struct avr_job *job)
{
    return job->part.timer != NEVER;
}

/* The lowest vector is the most urgent. Returns 0 for none. */
static uint32_t most_urgent(const struct avr *chip)
{
    for (uint32_t i = 1; i < AVR_VECTORS && (chip->io[SREG] & I_BIT); i++)
        if (avr_bits(chip, chip->requests[i].enable) && avr_bits(chip, chip->requests[i].flag))
            return i;
    return 0;
}

void avr_update_interrupts(struct avr *chip)
{
    chip->machine->interrupt_pending = most_urgent(chip) != 0;
}

void avr_take_interrupt(struct machine *machine)
{
    struct avr *chip = machine->chip;
    uint32_t vector = most_urgent(chip);
    if (vector) {
        const struct avr_request *request = &chip->requests[vector];
        avr_run_timers(chip);
        if (request->cleared_on_entry)
            chip->io[request->flag.address] &= (uint8_t)~request->flag.mask;
        chip->io[SREG] &= (uint8_t)~I_BIT;
        chip->asleep = false;
        avr_run_timers(chip);
        avr_continue_conversions(chip);
        pins_apply(&machine->pins);
        machine->interrupt_pending = false;
        machine->engine->interrupt(machine, vector);
        chip->io[SREG] |= I_BIT;
    }
    avr_update_interrupts(chip);
}

void avr_pins_changed(struct machine *machine)
{
    avr_sense_inputs(machine->chip);
    avr_update_interrupts(machine->chip);
}

/* Registers of nothing but flags, which writing a 1 clears. */
static bool holds_flags(const struct avr *chip, uint32_t address)
{
    const struct avr_layout *layout = chip->layout;
    for (size_t i = 0; i < AVR_TIMERS && layout->timers[i].count; i++)
        if (address == layout->timers[i].flags)
            return true;
    return address == layout->input_flags || (layout->change_vector && address == PCIFR);
}

/* What a loop that reads this register and gets nowhere is waiting for. */
static uint32_t awaited_at(const struct avr *chip, uint32_t address)
{
    const struct avr_layout *layout = chip->layout;
    if (address == layout->twi.control && avr_twi_awaits_master(chip))
        return AVR_AWAITS_TWI_MASTER;
    if (avr_uart_awaits_input(chip, address))
        return AVR_AWAITS_UART;
    if (address == layout->spi_status)
        return AVR_AWAITS_SPI;
    return address == layout->comparator ? AVR_AWAITS_COMPARATOR : address;
}

const char *avr_unmodelled(struct field field)
{
    static const char *const names[] = {"UART reception", "SPI", "the analog comparator",
                                        "TWI as a slave"};
    return field.address - AVR_AWAITS_UART < COUNT(names) ? names[field.address - AVR_AWAITS_UART]
                                                          : NULL;
}

/* With `latch`, this is the read inside `sbi`, which in the newer parts writes one bit alone. */
uint8_t avr_load(struct machine *machine, struct field field, bool latch)
{
    struct avr *chip = machine->chip;
    uint32_t address = field.address;
    int port = address < COUNT(chip->port_at) ? chip->port_at[address] : -1;
    bool is_pins = port >= 0 && address == chip->layout->ports[port];
    uint8_t value = chip->io[address];
    if (latch)
        return is_pins || (address < SBI_END && holds_flags(chip, address)) ? 0 : value;
    if (is_pins)
        return (uint8_t)machine_read_pins(machine, (size_t)port, (uint8_t)~chip->io[address + 1]);
    if (port < 0 && !avr_load_timer(chip, address, &value))
        machine->activity.last_read.address = awaited_at(chip, address);
    return value;
}

static void store_other(struct avr *chip, uint32_t address, uint8_t value)
{
    if (holds_flags(chip, address)) {
        avr_run_timers(chip);
        chip->io[address] &= (uint8_t)~value;
        avr_run_timers(chip);
        return;
    }
    if (address == CLKPR && (value & CLKPS))
        machine_lacks(chip->machine, "the clock prescaler", "the clock stays as it was");
    chip->io[address] = value;
    if (address != SREG)
        avr_configure_ports(chip);
}

static OUT_OF_LINE void store_peripheral(struct avr *chip, uint32_t address, uint8_t value)
{
    static bool (*const peripherals[])(struct avr *, uint32_t, uint8_t) = {
        avr_store_twi, avr_store_timer,  avr_store_uart,
        avr_store_adc, avr_store_eeprom, avr_store_watchdog,
    };
    size_t i = 0;
    while (i < COUNT(peripherals) && !peripherals[i](chip, address, value))
        i++;
    if (i == COUNT(peripherals))
        store_other(chip, address, value);
    avr_update_interrupts(chip);
}

void avr_store(struct machine *machine, uint32_t address, uint8_t value)
{
    struct avr *chip = machine->chip;
    if (address < 0x20 || address >= AVR_LOW_INPUTS)
        return;
    if (chip->port_at[address] >= 0)
        avr_store_port(chip, (size_t)chip->port_at[address], address, value);
    else
        store_peripheral(chip, address, value);
}

bool avr_can_wake(const struct machine *machine)
{
    struct avr *chip = machine->chip;
    const struct activity *did = &machine->activity;
    bool can = chip->twi.busy ||
               (did->read_register && (did->last_read.address == chip->layout->input_flags ||
                                       did->last_read.address == PCIFR));
    for (size_t i = 0; i < JOB_COUNT; i++)
        can |= avr_is_running(job_at(chip, i));
    for (size_t i = 0; i < AVR_TIMERS && chip->layout->timers[i].count; i++)
        can |= chip->timers[i].counter.part.timer != NEVER;
    for (size_t i = 0; i < AVR_VECTORS && (chip->io[SREG] & I_BIT); i++)
        can |= avr_bits(chip, chip->requests[i].enable) != 0;
    return can;
}

void avr_attach(struct machine *machine, const struct avr_layout *layout)
{
    struct avr *chip = machine->chip;
    chip->machine = machine;
    chip->layout = layout;
    chip->io = machine->registers;
    memset(chip->eeprom, 0xFF, sizeof chip->eeprom);
    for (size_t i = 0; i < JOB_COUNT; i++) {
        *job_at(chip, i) = (struct avr_job){.part.on_timer = on_job_done, .chip = chip};
        board_attach(machine->board, &job_at(chip, i)->part);
    }
    i2c_master_attach(&chip->twi, machine->board);
    avr_attach_timers(chip);
    avr_attach_ports(chip);
}

void avr_detach(struct machine *machine)
{
    struct avr *chip = machine->chip;
    for (size_t i = 0; i < JOB_COUNT; i++)
        board_detach(&job_at(chip, i)->part);
    for (size_t i = 0; i < AVR_TIMERS && chip->layout->timers[i].count; i++)
        board_detach(&chip->timers[i].counter.part);
    board_detach(&chip->twi.part);
}

void avr_reset(struct machine *machine)
{
    struct avr *chip = machine->chip;
    chip->asleep = false;
    chip->io[MCUSR] = PORF;
    for (size_t i = 0; i < JOB_COUNT; i++)
        board_set_timer(&job_at(chip, i)->part, NEVER);
    avr_reset_twi(chip);
    avr_reset_timers(chip);
    avr_reset_uarts(chip);
    avr_reset_adc(chip);
    avr_reset_eeprom(chip);
    avr_reset_watchdog(chip);
    avr_reset_ports(chip);
}
