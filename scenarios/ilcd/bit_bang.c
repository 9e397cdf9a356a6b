/* Bit-banged I2C to an iLCD at 100 kHz. Without WAIT_FOR_SCL it ignores clock stretching. */
#include <lcdsim/gpio.h>

enum { SCL = 0, SDA = 1, HALF_PERIOD_US = 5 };

static void set(uint32_t pin, bool high)
{
    lcdsim_pin_write(pin, high);
    lcdsim_delay_us(HALF_PERIOD_US);
}

static void raise_clock(void)
{
    lcdsim_pin_write(SCL, true);
#ifdef WAIT_FOR_SCL
    while (!lcdsim_pin_read(SCL))
        continue;
#endif
    lcdsim_delay_us(HALF_PERIOD_US);
}

static void clock_out(bool bit)
{
    set(SDA, bit);
    raise_clock();
    lcdsim_pin_write(SCL, false);
}

static void send(uint8_t byte)
{
    for (uint8_t mask = 0x80; mask; mask >>= 1)
        clock_out(byte & mask);
    clock_out(true); /* the display acknowledges */
}

int main(void)
{
    static const uint8_t message[] = {0x88, 0x05, 8, 0xAA, 'D', 'T', '-', 'H', 'i', '-', 0};
    lcdsim_port_write(SCL, 2, 3);
    lcdsim_port_mode(SCL, 2, LCDSIM_OPEN_DRAIN);

    set(SDA, false);
    lcdsim_pin_write(SCL, false);
    for (size_t i = 0; i < sizeof message; i++)
        send(message[i]);
    set(SDA, false);
    raise_clock();
    set(SDA, true);

    for (;;)
        lcdsim_delay_ms(1000);
}
