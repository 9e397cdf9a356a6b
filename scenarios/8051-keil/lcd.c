/* An HD44780 on eight data lines, polling its busy flag. For Keil C51 at 12 MHz. */
#include <reg51.h>
#include "lcd.h"

#define BUS P1
sbit RS = P2^0;
sbit RW = P2^1;
sbit E = P2^2;
sbit BUSY = P1^7;

static void wait_until_ready(void)
{
    bit busy;

    BUS = 0xFF; /* a quasi-bidirectional port reads only where it holds ones */
    RS = 0;
    RW = 1;
    do {
        E = 1;
        busy = BUSY;
        E = 0;
    } while (busy);
}

static void send(bit is_data, unsigned char byte)
{
    wait_until_ready();
    RS = is_data;
    RW = 0;
    BUS = byte;
    E = 1;
    E = 0;
}

void lcd_init(void)
{
    E = 0;
    send(0, 0x38); /* eight bits, two lines */
    send(0, 0x0C); /* on, no cursor */
    send(0, 0x01); /* clear */
}

void lcd_move(unsigned char row, unsigned char column)
{
    send(0, 0x80 | row << 6 | column);
}

void lcd_put(char character)
{
    send(1, character);
}

void lcd_print(char code *text)
{
    while (*text)
        lcd_put(*text++);
}
