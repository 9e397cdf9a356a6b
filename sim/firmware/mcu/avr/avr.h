/* The ATmega's core and peripherals. docs/platforms/avr.md tells what is left out. */
#pragma once

#include "bus/i2c_master.h"
#include "firmware/counter.h"
#include "firmware/machine.h"
#include "firmware/mcu/avr/calls.h"
#include "firmware/mcu/avr/layout.h"

enum { AVR_VECTORS = 57, AVR_EEPROM_SIZE = 4096 };

/* Conditions that no register shows get addresses beyond the real ones. */
enum {
    AVR_LOW_INPUTS = 0x200,
    AVR_EEPROM_READY,
    AVR_AWAITS_UART,
    AVR_AWAITS_SPI,
    AVR_AWAITS_COMPARATOR,
    AVR_AWAITS_TWI_MASTER,
};

struct avr_request {
    struct field flag, enable;
    bool cleared_on_entry;
};

/* Something that a peripheral finishes later. */
struct avr_job {
    struct part part;
    struct avr *chip;
    void (*finish)(struct avr_job *job);
};

struct avr_timer {
    struct counter counter;
    struct avr *chip;
    const struct timer_layout *layout;
    bool falling;
    bool outputs[AVR_COMPARES];
    uint8_t high_byte; /* as it was when the low one was read */
};

struct avr_uart {
    struct avr_job frame;
    uint8_t waiting;
};

struct avr {
    struct machine *machine;
    const struct avr_layout *layout;
    uint8_t *io;

    struct avr_request requests[AVR_VECTORS];
    bool asleep;
    int8_t port_at[AVR_LOW_INPUTS]; /* by the address of its PINx, DDRx or PORTx; else -1 */
    uint8_t sensed[AVR_PORTS];      /* the pins that can set an interrupt flag */
    uint8_t levels[AVR_PORTS];      /* of those, as last seen */
    uint8_t timer_pins[AVR_PORTS], timer_levels[AVR_PORTS];

    struct avr_timer timers[AVR_TIMERS];
    struct avr_uart uarts[AVR_UARTS];
    struct i2c_master twi;
    uint8_t twi_outcome; /* the status that the latest operation leads to */
    struct avr_job conversion, eeprom_write, watchdog;
    bool adc_warm, eeprom_programmed;
    uint8_t eeprom[AVR_EEPROM_SIZE];
};

static inline uint8_t avr_bits(const struct avr *chip, struct field field)
{
    return chip->io[field.address] & field.mask;
}

static inline uint8_t avr_with(uint8_t byte, uint8_t mask, bool set)
{
    return (uint8_t)(set ? byte | mask : byte & ~mask);
}

static inline uint32_t avr_word(const struct avr *chip, uint32_t address)
{
    return chip->io[address] | (uint32_t)chip->io[address + 1] << 8;
}

void avr_attach(struct machine *machine, const struct avr_layout *layout);
void avr_detach(struct machine *machine);
void avr_reset(struct machine *machine);
uint8_t avr_load(struct machine *machine, struct field field, bool latch);
void avr_store(struct machine *machine, uint32_t address, uint8_t value);
void avr_pins_changed(struct machine *machine);
void avr_take_interrupt(struct machine *machine);
bool avr_can_wake(const struct machine *machine);
const char *avr_unmodelled(struct field field);
extern const struct avr_calls avr_calls;

void avr_update_interrupts(struct avr *chip);
void avr_start_job(struct avr_job *job, sim_time duration, void (*finish)(struct avr_job *job));
bool avr_is_running(const struct avr_job *job);

void avr_attach_ports(struct avr *chip);
void avr_drive_port(struct avr *chip, size_t port);
void avr_reset_ports(struct avr *chip);
void avr_store_port(struct avr *chip, size_t port, uint32_t address, uint8_t value);
void avr_sense_inputs(struct avr *chip);
void avr_configure_ports(struct avr *chip); /* pull-ups or interrupts may have been switched */

/* Each `store` below returns whether the address was that peripheral's. */
void avr_attach_timers(struct avr *chip);
void avr_reset_timers(struct avr *chip);
void avr_run_timers(struct avr *chip); /* up to now, and from there as the registers say */
bool avr_load_timer(struct avr *chip, uint32_t address, uint8_t *value);
bool avr_store_timer(struct avr *chip, uint32_t address, uint8_t value);

void avr_reset_twi(struct avr *chip);
bool avr_twi_is_on(const struct avr *chip);
bool avr_twi_awaits_master(const struct avr *chip);
bool avr_store_twi(struct avr *chip, uint32_t address, uint8_t value);

void avr_reset_uarts(struct avr *chip);
bool avr_uart_awaits_input(const struct avr *chip, uint32_t address);
bool avr_store_uart(struct avr *chip, uint32_t address, uint8_t value);

void avr_reset_adc(struct avr *chip);
void avr_start_conversion(struct avr *chip);
void avr_continue_conversions(struct avr *chip);
bool avr_store_adc(struct avr *chip, uint32_t address, uint8_t value);

void avr_reset_eeprom(struct avr *chip);
void avr_write_eeprom(struct avr *chip, uint32_t address, uint8_t value);
bool avr_store_eeprom(struct avr *chip, uint32_t address, uint8_t value);

void avr_reset_watchdog(struct avr *chip);
void avr_feed_watchdog(struct avr *chip);
bool avr_store_watchdog(struct avr *chip, uint32_t address, uint8_t value);
