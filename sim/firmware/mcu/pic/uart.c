/* The UART's transmitter: TXREG, and the shift register behind it. */
#include "firmware/mcu/pic/pic.h"

enum { TRMT = 0x02, BRGH = 0x04, TXEN = 0x20, TX9 = 0x40, SPEN = 0x80, BRG16 = 0x08 };
enum { CAPACITY = 2 };

void pic_update_uart(struct pic *chip)
{
    uint8_t *sfr = chip->sfr;
    bool has_room = (sfr[TXSTA] & TXEN) && chip->unsent < CAPACITY;
    sfr[PIR1] = (uint8_t)((sfr[PIR1] & ~(TXIF | RCIF)) | (has_room ? TXIF : 0));
    sfr[TXSTA] = (uint8_t)((sfr[TXSTA] & ~TRMT) | (chip->unsent ? 0 : TRMT));
}

static void start_frame(struct pic *chip)
{
    const uint8_t *sfr = chip->sfr;
    bool wide = sfr[BAUDCON] & BRG16;
    uint32_t divisor = sfr[SPBRG] + (wide ? sfr[SPBRGH] * 256U : 0) + 1;
    uint32_t cycles_per_bit = divisor * (sfr[TXSTA] & BRGH ? 4 : 16) / (wide ? 4 : 1);
    sim_time frame = machine_cycles(chip->machine, cycles_per_bit * (sfr[TXSTA] & TX9 ? 11 : 10));
    board_set_timer(&chip->transmitter, chip->machine->board->now + frame);
}

static void end_frame(struct part *part)
{
    struct pic *chip = CONTAINER_OF(part, struct pic, transmitter);
    if (--chip->unsent > 0)
        start_frame(chip);
    pic_update_uart(chip);
    pic_update_interrupts(chip);
    machine_event(chip->machine);
}

void pic_transmit(struct pic *chip, uint8_t byte)
{
    struct machine *machine = chip->machine;
    machine_event(machine);
    if (!(chip->sfr[TXSTA] & TXEN) || !(chip->sfr[RCSTA] & SPEN) || chip->unsent == CAPACITY)
        return;
    serial_put(&machine->serial, machine->board, byte);
    if (chip->unsent++ == 0)
        start_frame(chip);
}

void pic_attach_uart(struct pic *chip)
{
    chip->transmitter.on_timer = end_frame;
    board_attach(chip->machine->board, &chip->transmitter);
}
