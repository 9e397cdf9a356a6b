/* A 4-bit driver in two forms. With SHORT_INIT it trusts the display to have just powered up, which
 * holds until someone presses the MCU's reset button. */
#include <lcdsim/gpio.h>

enum { RS, E, DB4 };

static void send_nibble(bool rs, uint32_t nibble, uint32_t wait_us)
{
    lcdsim_pin_write(RS, rs);
    lcdsim_port_write(DB4, 4, nibble);
    lcdsim_pin_write(E, true);
    lcdsim_delay_us(1);
    lcdsim_pin_write(E, false);
    lcdsim_delay_us(wait_us);
}

static void send_byte(bool rs, uint8_t byte, uint32_t wait_us)
{
    send_nibble(rs, byte >> 4, 1);
    send_nibble(rs, byte & 0x0F, wait_us);
}

int main(void)
{
    lcdsim_port_mode(RS, 6, LCDSIM_OUTPUT);
    lcdsim_delay_ms(40);
#ifndef SHORT_INIT
    send_nibble(false, 3, 4100);
    send_nibble(false, 3, 100);
    send_nibble(false, 3, 100);
#endif
    send_nibble(false, 2, 100);
    send_byte(false, 0x28, 60);
    send_byte(false, 0x0C, 60);
    send_byte(false, 0x06, 60);
    send_byte(false, 0x01, 2200);
    for (const char *letter = "Hello"; *letter; letter++)
        send_byte(true, (uint8_t)*letter, 60);
    return 0;
}
