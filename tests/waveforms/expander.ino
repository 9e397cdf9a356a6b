/* An MCP23008 backpack: RS on GP1, E on GP2, the data on GP3 to GP6, the backlight on GP7. */
#include <Wire.h>

static void setRegister(uint8_t number, uint8_t value)
{
    Wire.beginTransmission(0x20);
    Wire.write(number);
    Wire.write(value);
    Wire.endTransmission();
}

static void sendNibble(uint8_t rs, uint8_t nibble)
{
    uint8_t port = 0x80 | nibble << 3 | rs << 1;
    setRegister(0x09, port);
    setRegister(0x09, port | 0x04);
    setRegister(0x09, port);
    delay(5);
}

void setup()
{
    Wire.begin();
    setRegister(0x00, 0x00);
    const uint8_t start[] = {3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0, 6};
    for (uint8_t nibble : start)
        sendNibble(0, nibble);
    for (const char *letter = "expander"; *letter; letter++) {
        sendNibble(1, *letter >> 4);
        sendNibble(1, *letter & 15);
    }
}

void loop()
{
}
