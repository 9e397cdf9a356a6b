#pragma once

#include "avr/io.h"

#define NUM_DIGITAL_PINS 20
#define NUM_ANALOG_INPUTS 6
#define LED_BUILTIN 13
#define NOT_A_PIN 0
#define NOT_A_PORT 0
#define NOT_AN_INTERRUPT (-1)
#define PIN_WIRE_SDA 18
#define PIN_WIRE_SCL 19

static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;

#define analogInputToDigitalPin(input) ((input) < 6 ? (input) + 14 : -1)
#define digitalPinToInterrupt(pin) ((pin) == 2 || (pin) == 3 ? (pin)-2 : NOT_AN_INTERRUPT)

/* Ports B, C and D have the numbers 2, 3 and 4. */
#define digitalPinToPort(pin) ((pin) < 8 ? 4 : (pin) < 14 ? 2 : 3)
#define digitalPinToBitMask(pin) ((uint8_t)(1 << ((pin) < 14 ? (pin) % 8 : (pin)-14)))
#define portInputRegister(port) (&PINB + 3 * ((port)-2))
#define portModeRegister(port) (portInputRegister(port) + 1)
#define portOutputRegister(port) (portInputRegister(port) + 2)
