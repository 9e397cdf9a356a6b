/* A stopwatch that counts on timer 0. For Keil C51 at 12 MHz. */
#include <reg51.h>
#include "lcd.h"

#define RELOAD (65536 - 50000) /* 50 ms of 1 us machine cycles */

static volatile unsigned char seconds;

void on_timer(void) interrupt 1
{
    static unsigned char ticks;

    TH0 = RELOAD >> 8;
    TL0 = RELOAD & 0xFF;
    if (++ticks == 20) {
        ticks = 0;
        seconds = (seconds + 1) % 100;
    }
}

void main(void)
{
    unsigned char shown;

    lcd_init();
    lcd_print("8051 stopwatch");

    TMOD = 0x01;
    TH0 = RELOAD >> 8;
    TL0 = RELOAD & 0xFF;
    ET0 = 1;
    EA = 1;
    TR0 = 1;

    for (;;) {
        shown = seconds;
        lcd_move(1, 0);
        lcd_put('0' + shown / 10);
        lcd_put('0' + shown % 10);
        lcd_print(" s");
        while (seconds == shown)
            ;
    }
}
