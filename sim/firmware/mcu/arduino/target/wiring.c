/* The Arduino core's plain functions. Cycle counts are an Uno's; see docs/accuracy.md. */
#include "../../common/lcdsim_core.h"
#include "../calls.h"
#include "../include/lcdsim_arduino.h"

#define CALLS ((const struct arduino_calls *)__lcdsim_core.platform)
#define MACHINE __lcdsim_core.machine
#define SPEND(cycles) __lcdsim_enter(CORE_CALLER, cycles)

enum {
    PIN_MODE_CYCLES = 52,
    WRITE_CYCLES = 64,
    READ_CYCLES = 40,
    STOP_PWM_CYCLES = 16,
    CONVERSION_CYCLES = 1792,
    WIRE_CYCLES = 160,
    EEPROM_WRITE_US = 3300,
    NO_PIN = 0xFF,
};
enum { MOSI = 11, MISO = 12, SCK = 13 };

static void (*handlers[2])(void);
static uint8_t tone_pin = NO_PIN;
static uint32_t random_state = 1;

void init(void)
{
    CALLS->start(MACHINE);
}

__attribute__((weak)) void yield(void)
{
}

/* In a section of its own, which the linker drops if the sketch has a main and no setup. */
__attribute__((weak, section(".text.arduino_main"))) int main(void)
{
    init();
    setup();
    for (;;) {
        loop();
        __lcdsim_endless_loop();
    }
}

uint32_t __lcdsim_clock_hz(void)
{
    return CALLS->clock_hz(MACHINE);
}

void pinMode(uint8_t pin, uint8_t mode)
{
    SPEND(PIN_MODE_CYCLES);
    if (pin < ARDUINO_PINS)
        CALLS->mode(MACHINE, pin, mode);
}

static void write_pin(core_address caller, uint8_t pin, _Bool high)
{
    __lcdsim_enter(caller, WRITE_CYCLES + (digitalPinHasPWM(pin) ? STOP_PWM_CYCLES : 0));
    if (pin < ARDUINO_PINS)
        CALLS->write(MACHINE, pin, high);
}

static _Bool read_pin(core_address caller, uint8_t pin)
{
    __lcdsim_enter(caller, READ_CYCLES + (digitalPinHasPWM(pin) ? STOP_PWM_CYCLES : 0));
    return pin < ARDUINO_PINS && CALLS->read(MACHINE, pin);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    write_pin(CORE_CALLER, pin, level);
}

int digitalRead(uint8_t pin)
{
    return read_pin(CORE_CALLER, pin);
}

int analogRead(uint8_t pin)
{
    SPEND(CONVERSION_CYCLES);
    pin = pin < 14 ? pin + 14 : pin;
    return pin < ARDUINO_PINS && CALLS->is_pulled_low(MACHINE, pin) ? 0 : 1023;
}

void analogReference(uint8_t reference)
{
    (void)reference;
}

/* Timer 0 counts 256 steps, and the others up and down through 255; a step is 64 cycles. */
void analogWrite(uint8_t pin, int duty)
{
    SPEND(PIN_MODE_CYCLES);
    if (pin >= ARDUINO_PINS)
        return;
    CALLS->mode(MACHINE, pin, OUTPUT);
    uint32_t steps = (uint8_t)duty;
    if (!digitalPinHasPWM(pin) || duty == 0 || duty == 255)
        write_pin(CORE_CALLER, pin, duty >= 128);
    else if (pin == 5 || pin == 6)
        CALLS->wave(MACHINE, pin, 256 * 64, (steps + 1) * 64, 0);
    else
        CALLS->wave(MACHINE, pin, 510 * 64, 2 * steps * 64, 0);
}

void __lcdsim_tone(uint8_t pin, uint32_t period, uint32_t milliseconds)
{
    SPEND(1600);
    if (pin >= ARDUINO_PINS || (tone_pin != NO_PIN && tone_pin != pin))
        return;
    tone_pin = period && !milliseconds ? pin : NO_PIN;
    CALLS->mode(MACHINE, pin, OUTPUT);
    if (period)
        CALLS->wave(MACHINE, pin, period, period / 2, milliseconds);
    else
        CALLS->write(MACHINE, pin, 0);
}

static unsigned bit_at(unsigned index, uint8_t order)
{
    return order == LSBFIRST ? index : 7 - index;
}

void shiftOut(uint8_t data, uint8_t clock, uint8_t order, uint8_t value)
{
    for (unsigned i = 0; i < 8; i++) {
        write_pin(CORE_CALLER, data, value >> bit_at(i, order) & 1);
        write_pin(CORE_CALLER, clock, 1);
        write_pin(CORE_CALLER, clock, 0);
    }
}

uint8_t shiftIn(uint8_t data, uint8_t clock, uint8_t order)
{
    unsigned value = 0;
    for (unsigned i = 0; i < 8; i++) {
        write_pin(CORE_CALLER, clock, 1);
        value |= (unsigned)read_pin(CORE_CALLER, data) << bit_at(i, order);
        write_pin(CORE_CALLER, clock, 0);
    }
    return (uint8_t)value;
}

uint8_t __lcdsim_spi_transfer(uint8_t value, uint8_t order, uint8_t mode, uint8_t divisor)
{
    _Bool idle = mode & 8, samples_on_second_edge = mode & 4;
    unsigned answer = 0;
    for (unsigned i = 0; i < 8; i++) {
        CALLS->write(MACHINE, SCK, idle ^ samples_on_second_edge);
        CALLS->write(MACHINE, MOSI, value >> bit_at(i, order) & 1);
        SPEND(divisor / 2);
        CALLS->write(MACHINE, SCK, !(idle ^ samples_on_second_edge));
        answer |= (unsigned)CALLS->read(MACHINE, MISO) << bit_at(i, order);
        SPEND(divisor / 2);
    }
    CALLS->write(MACHINE, SCK, idle);
    return (uint8_t)answer;
}

unsigned long millis(void)
{
    SPEND(24);
    return (uint32_t)CALLS->time(MACHINE, 1000000);
}

unsigned long micros(void)
{
    SPEND(48);
    return (uint32_t)(CALLS->time(MACHINE, 4000) * 4);
}

void delay(unsigned long milliseconds)
{
    SPEND(80);
    if (milliseconds > 0)
        CALLS->require_start(MACHINE, "delay()");
    CALLS->delay(MACHINE, (uint32_t)milliseconds, 1000000);
}

/* The Uno counts quarters of a microsecond in 16 bits, so 16384 and more come out short. It
 * leaves out five to allow for a call, though a call with a constant is inlined. */
void delayMicroseconds(unsigned microseconds)
{
    uint16_t wanted = (uint16_t)microseconds, turns = (uint16_t)(wanted * 4 - 5);
    SPEND(wanted > 1);
    if (wanted > 1)
        CALLS->delay(MACHINE, turns, 250);
}

void __lcdsim_busy_wait(double nanoseconds)
{
    SPEND(0);
    if (nanoseconds > 4e9)
        CALLS->delay(MACHINE, (uint32_t)(nanoseconds / 1000), 1000);
    else if (nanoseconds > 0)
        CALLS->delay(MACHINE, (uint32_t)nanoseconds, 1);
}

void __lcdsim_enable_interrupts(uint8_t enabled)
{
    SPEND(1);
    CALLS->enable_interrupts(MACHINE, enabled);
}

void attachInterrupt(uint8_t interrupt, void (*handler)(void), int mode)
{
    SPEND(32);
    if (interrupt >= 2)
        return;
    handlers[interrupt] = handler;
    CALLS->sense(MACHINE, interrupt, handler != 0, (uint8_t)mode);
}

void detachInterrupt(uint8_t interrupt)
{
    attachInterrupt(interrupt, 0, LOW);
}

void __lcdsim_vector_1(void)
{
    handlers[0]();
}

void __lcdsim_vector_2(void)
{
    handlers[1]();
}

/* Park and Miller's generator, so that a seed gives the Uno's sequence. */
uint32_t __lcdsim_random(uint32_t seed)
{
    SPEND(seed ? 8 : 800);
    random_state = seed ? seed : (uint32_t)((uint64_t)random_state * 16807 % 0x7FFFFFFF);
    return random_state;
}

void __lcdsim_serial_begin(uint32_t baud)
{
    SPEND(800);
    CALLS->serial_begin(MACHINE, baud);
}

void __lcdsim_serial_write(uint8_t value)
{
    SPEND(64);
    CALLS->serial_write(MACHINE, value);
}

void __lcdsim_serial_flush(void)
{
    SPEND(8);
    CALLS->serial_flush(MACHINE);
}

void __lcdsim_wire_begin(uint8_t enabled)
{
    SPEND(WIRE_CYCLES);
    CALLS->wire_begin(MACHINE, enabled);
}

uint8_t __lcdsim_wire_transfer(uint8_t address, uint8_t reads, uint8_t *bytes, uint8_t count,
                               uint8_t stop)
{
    SPEND(WIRE_CYCLES);
    CALLS->require_start(MACHINE, "a transfer on Wire");
    return CALLS->wire_transfer(MACHINE, address & 0x7F, reads, bytes, count, stop);
}

uint8_t __lcdsim_eeprom_read(unsigned address)
{
    SPEND(16);
    return CALLS->eeprom(MACHINE)[address % ARDUINO_EEPROM_SIZE];
}

void __lcdsim_eeprom_write(unsigned address, uint8_t value)
{
    SPEND(16);
    CALLS->eeprom(MACHINE)[address % ARDUINO_EEPROM_SIZE] = value;
    CALLS->delay(MACHINE, EEPROM_WRITE_US, 1000);
}
