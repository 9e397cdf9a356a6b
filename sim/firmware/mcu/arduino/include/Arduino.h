#ifndef Arduino_h
#define Arduino_h

#include "avr/interrupt.h"
#include "avr/io.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "lcdsim_arduino.h"
#include "pins_arduino.h"
#include "util/delay.h"

#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER M_E
#define EXTERNAL 0
#define DEFAULT 1
#define INTERNAL 3

#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) ((x) > 0 ? (x) : -(x))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define round(x) ((long)((x) + ((x) >= 0 ? 0.5 : -0.5)))
#define radians(angle) (DEG_TO_RAD * (angle))
#define degrees(angle) (RAD_TO_DEG * (angle))
#define sq(x) ((x) * (x))

#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define bit(n) (1UL << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= bit(n))
#define bitClear(value, n) ((value) &= ~bit(n))
#define bitToggle(value, n) ((value) ^= bit(n))
#define bitWrite(value, n, set) ((set) ? bitSet(value, n) : bitClear(value, n))

#define interrupts() sei()
#define noInterrupts() cli()
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(time) (clockCyclesPerMicrosecond() * (time))
#define _NOP() __lcdsim_nop()

#ifdef __cplusplus
#include "HardwareSerial.h"
#include "WCharacter.h"
#include "new.h"

inline uint16_t makeWord(uint16_t value)
{
    return value;
}
inline uint16_t makeWord(byte high, byte low)
{
    return high << 8 | low;
}
#define word(...) makeWord(__VA_ARGS__)

long random();
long random(long limit);
long random(long low, long limit);
void randomSeed(unsigned long seed);
long map(long value, long from_low, long from_high, long to_low, long to_high);
unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout = 1000000);
#define pulseInLong pulseIn

inline void tone(uint8_t pin, unsigned hertz, unsigned long milliseconds = 0)
{
    __lcdsim_tone(pin, hertz ? F_CPU / hertz : 0, milliseconds);
}
inline void noTone(uint8_t pin)
{
    tone(pin, 0);
}
#endif

#endif
