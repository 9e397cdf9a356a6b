/* A PIC16F877A drives a PCF8574 backpack from its MSSP, and counts seconds with timer 1. */
#include <stdio.h>
#include <xc.h>

#pragma config FOSC = HS, WDTE = OFF, LVP = OFF
#define _XTAL_FREQ 8000000

enum { BACKPACK = 0x27, RS = 0x01, ENABLE = 0x04, BACKLIGHT = 0x08 };
enum { TICKS_PER_SECOND = 4, TICK_START = 65536 - _XTAL_FREQ / 4 / 8 / TICKS_PER_SECOND };

static volatile unsigned char seconds;

void __interrupt() on_interrupt(void)
{
    static unsigned char ticks;
    TMR1 = TICK_START;
    TMR1IF = 0;
    if (++ticks % TICKS_PER_SECOND == 0)
        seconds++;
}

static void i2c_finish(void)
{
    while (!PIR1bits.SSPIF)
        ;
    PIR1bits.SSPIF = 0;
}

static void i2c_send(unsigned char byte)
{
    SSPBUF = byte;
    i2c_finish();
}

static void lcd_nibble(unsigned char pins)
{
    SEN = 1;
    i2c_finish();
    i2c_send(BACKPACK << 1);
    i2c_send(pins | BACKLIGHT);
    i2c_send(pins | BACKLIGHT | ENABLE);
    i2c_send(pins | BACKLIGHT);
    PEN = 1;
    i2c_finish();
}

static void lcd_byte(unsigned char byte, unsigned char rs)
{
    lcd_nibble((byte & 0xF0) | rs);
    lcd_nibble(byte << 4 | rs);
}

static void lcd_start(void)
{
    __delay_ms(50);
    for (unsigned char i = 0; i < 3; i++) {
        lcd_nibble(0x30);
        __delay_ms(5);
    }
    lcd_nibble(0x20);
    lcd_byte(0x28, 0);
    lcd_byte(0x0C, 0);
    lcd_byte(0x06, 0);
    lcd_byte(0x01, 0);
    __delay_ms(3);
}

void putch(char c)
{
    lcd_byte(c, RS);
}

void main(void)
{
    SSPADD = _XTAL_FREQ / 4 / 100000 - 1;
    SSPCON = 0x28;
    lcd_start();
    printf("PIC16F877A");

    TMR1 = TICK_START;
    T1CON = 0x31;
    TMR1IE = PEIE = GIE = 1;
    for (;;) {
        unsigned char shown = seconds;
        lcd_byte(0xC0, 0);
        printf("up %u s", shown);
        while (seconds == shown)
            ;
    }
}
