/* A 12x3 PCF2116 module on a bit-banged I2C bus. For Keil C51 at 12 MHz. */
#include <reg51.h>
#include <intrins.h>

sbit SCL = P1^6;
sbit SDA = P1^7;

#define WRITE_ADDRESS 0x74
#define INSTRUCTIONS 0x00
#define CHARACTERS 0x40

/* Standard mode wants SCL low for 4.7 us and high for 4 us. */
static void half_period(void)
{
    _nop_();
    _nop_();
    _nop_();
    _nop_();
    _nop_();
}

static void clock_out(bit level)
{
    SDA = level;
    half_period();
    SCL = 1;
    half_period();
    SCL = 0;
}

static void send(unsigned char byte)
{
    unsigned char mask;

    for (mask = 0x80; mask; mask >>= 1)
        clock_out((byte & mask) != 0);
    clock_out(1); /* the display acknowledges */
}

static void begin(unsigned char control)
{
    SDA = 0;
    half_period();
    SCL = 0;
    send(WRITE_ADDRESS);
    send(control);
}

static void end(void)
{
    SDA = 0;
    half_period();
    SCL = 1;
    half_period();
    SDA = 1;
    half_period();
}

static void instruct(unsigned char instruction)
{
    begin(INSTRUCTIONS);
    send(instruction);
    end();
}

static void print_row(unsigned char row, char code *text)
{
    instruct(0x80 | row << 5);
    begin(CHARACTERS);
    while (*text)
        send(*text++ | 0x80); /* character set C has its letters in the upper half */
    end();
}

void main(void)
{
    unsigned int turn;

    for (turn = 0; turn < 2000; turn++) /* 10 ms or more, for the display's own reset */
        half_period();
    instruct(0x2E); /* four lines of twelve, voltage generator on */
    instruct(0x0C); /* on, no cursor */
    print_row(0, "PCF2116");
    print_row(1, "on two wires");
    print_row(2, "of an 8051");
    for (;;)
        ;
}
