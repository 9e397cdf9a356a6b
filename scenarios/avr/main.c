/* An ATmega328P counts seconds and presses of a button on a display with a PCF8574 backpack. */
#define F_CPU 8000000UL

#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#include <stdio.h>
#include <util/delay.h>
#include <util/twi.h>

enum { BACKPACK = 0x27, RS = 0x01, ENABLE = 0x04, BACKLIGHT = 0x08 };

static volatile uint8_t seconds, presses;

ISR(TIMER1_COMPA_vect)
{
    seconds++;
}

ISR(INT0_vect)
{
    presses++;
}

static void twi_step(uint8_t request)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | request;
    loop_until_bit_is_set(TWCR, TWINT);
}

static void twi_send(uint8_t byte)
{
    TWDR = byte;
    twi_step(0);
}

static void send_nibble(uint8_t lines)
{
    twi_step(_BV(TWSTA));
    twi_send(BACKPACK << 1 | TW_WRITE);
    if (TW_STATUS == TW_MT_SLA_ACK) {
        twi_send(lines | BACKLIGHT);
        twi_send(lines | BACKLIGHT | ENABLE);
        twi_send(lines | BACKLIGHT);
    }
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}

static void send(uint8_t byte, uint8_t rs)
{
    send_nibble((byte & 0xF0) | rs);
    send_nibble(byte << 4 | rs);
}

static int put(char c, FILE *stream)
{
    (void)stream;
    send(c, RS);
    return 0;
}

static FILE lcd = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);

static void start_display(void)
{
    static const uint8_t commands[] PROGMEM = {0x28, 0x0C, 0x06, 0x01};
    TWBR = (F_CPU / 100000 - 16) / 2;
    _delay_ms(40);
    for (uint8_t i = 0; i < 4; i++) {
        send_nibble(i < 3 ? 0x30 : 0x20);
        _delay_ms(4.1);
    }
    for (uint8_t i = 0; i < sizeof commands; i++)
        send(pgm_read_byte(&commands[i]), 0);
    _delay_ms(2.2);
}

int main(void)
{
    PORTD |= _BV(PD2);
    start_display();
    EICRA = _BV(ISC01);
    EIMSK = _BV(INT0);
    OCR1A = F_CPU / 256 - 1;
    TCCR1B = _BV(WGM12) | _BV(CS12);
    TIMSK1 = _BV(OCIE1A);
    sei();
    for (;;) {
        send(0x80, 0);
        fprintf_P(&lcd, PSTR("Seconds %3u"), seconds);
        send(0xC0, 0);
        fprintf_P(&lcd, PSTR("Presses %3u"), presses);
        sleep_mode();
    }
}
