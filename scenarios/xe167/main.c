/* An HD44780 on four data lines of an XE167, with RW grounded. For Keil C166 at 80 MHz. */
#include <XE16xREGS.H>

#define RS P1_OUT_P0
#define E P1_OUT_P1
#define PUSH_PULL 0x0080

/* At least a microsecond for each count: a turn takes two clocks or more. */
static void wait(unsigned int microseconds)
{
    volatile unsigned int turn;

    while (microseconds--)
        for (turn = 0; turn < 40; turn++)
            ;
}

static void send_nibble(unsigned int nibble)
{
    P0_OUT = nibble & 0x0F;
    wait(1);
    E = 1;
    wait(1);
    E = 0;
    wait(60);
}

static void send(unsigned int is_data, unsigned int byte)
{
    RS = is_data;
    send_nibble(byte >> 4);
    send_nibble(byte);
}

static void print_at(unsigned int address, const char *text)
{
    send(0, 0x80 | address);
    while (*text)
        send(1, *text++);
}

void main(void)
{
    P0_IOCR00 = PUSH_PULL;
    P0_IOCR01 = PUSH_PULL;
    P0_IOCR02 = PUSH_PULL;
    P0_IOCR03 = PUSH_PULL;
    P1_IOCR00 = PUSH_PULL;
    P1_IOCR01 = PUSH_PULL;

    wait(40000);
    send_nibble(3);
    wait(4100);
    send_nibble(3);
    wait(100);
    send_nibble(3);
    send_nibble(2);
    send(0, 0x28); /* four bits, two lines */
    send(0, 0x0C); /* on, no cursor */
    send(0, 0x01); /* clear */
    wait(2200);

    print_at(0x00, "XE167");
    print_at(0x40, "four data lines");
    for (;;)
        ;
}
