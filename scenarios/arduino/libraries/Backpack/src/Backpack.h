/* An HD44780 behind a PCF8574: P0 is RS, P2 is E, P3 the backlight, P4 to P7 the data. */
#pragma once

#include <Arduino.h>

class Backpack : public Print
{
  public:
    explicit Backpack(uint8_t address) : address(address)
    {
    }
    void begin();
    void setCursor(uint8_t column, uint8_t row);
    size_t write(uint8_t character) override;

  private:
    void sendNibble(uint8_t bits);
    void send(uint8_t value, uint8_t rs);

    uint8_t address;
};
