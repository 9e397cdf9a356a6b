#include "Backpack.h"

#include <Wire.h>

const uint8_t RS = B0001, ENABLE = B0100, BACKLIGHT = B1000;

void Backpack::sendNibble(uint8_t bits)
{
    Wire.beginTransmission(address);
    Wire.write(bits | BACKLIGHT);
    Wire.write(bits | BACKLIGHT | ENABLE);
    Wire.write(bits | BACKLIGHT);
    Wire.endTransmission();
}

void Backpack::send(uint8_t value, uint8_t rs)
{
    sendNibble((uint8_t)((value & 0xF0) | rs));
    sendNibble((uint8_t)(value << 4 | rs));
}

void Backpack::begin()
{
    static const uint8_t to_four_bits[] = {0x30, 0x30, 0x30, 0x20};
    static const uint8_t commands[] = {0x28, 0x0C, 0x06, 0x01};
    Wire.begin();
    delay(50);
    for (uint8_t nibble : to_four_bits) {
        sendNibble(nibble);
        delay(5);
    }
    for (uint8_t command : commands)
        send(command, 0);
    delay(3);
}

void Backpack::setCursor(uint8_t column, uint8_t row)
{
    send((uint8_t)(0x80 + 0x40 * row + column), 0);
}

size_t Backpack::write(uint8_t character)
{
    send(character, RS);
    return 1;
}
