/* The part of Arduino.h that target/wiring.c implements. */
#pragma once

#include <stdint.h>

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define LSBFIRST 0
#define MSBFIRST 1
#define CHANGE 1
#define FALLING 2
#define RISING 3

#define digitalPinHasPWM(pin) ((pin) == 3 || (pin) == 5 || (pin) == 6 || ((pin) > 8 && (pin) < 12))

#ifdef __cplusplus
extern "C" {
#endif
void setup(void);
void loop(void);
void init(void);
void yield(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
int analogRead(uint8_t pin);
void analogReference(uint8_t reference);
void analogWrite(uint8_t pin, int duty);
void shiftOut(uint8_t data, uint8_t clock, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data, uint8_t clock, uint8_t order);
unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);
void attachInterrupt(uint8_t interrupt, void (*handler)(void), int mode);
void detachInterrupt(uint8_t interrupt);

uint32_t __lcdsim_clock_hz(void);
void __lcdsim_tone(uint8_t pin, uint32_t period_in_cycles, uint32_t milliseconds);
void __lcdsim_busy_wait(double nanoseconds);
void __lcdsim_enable_interrupts(uint8_t enabled);
uint32_t __lcdsim_random(uint32_t seed); /* 0 draws the next number */
void __lcdsim_serial_begin(uint32_t baud);
void __lcdsim_serial_write(uint8_t value);
void __lcdsim_serial_flush(void);
void __lcdsim_wire_begin(uint8_t enabled);
uint8_t __lcdsim_wire_transfer(uint8_t address, uint8_t reads, uint8_t *bytes, uint8_t count,
                               uint8_t stop);
uint8_t __lcdsim_spi_transfer(uint8_t value, uint8_t order, uint8_t mode, uint8_t divisor);
uint8_t __lcdsim_eeprom_read(unsigned address);
void __lcdsim_eeprom_write(unsigned address, uint8_t value);
#ifdef __cplusplus
}
#endif
