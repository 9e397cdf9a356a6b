/* The transmitters: one byte is on its way while the next waits in UDR. */
#include "firmware/mcu/avr/avr.h"

enum { MPCM = 0x01, U2X = 0x02, UDRE = 0x20, TXC = 0x40 }; /* UDRIE and TXCIE are the same bits */
enum { TXEN = 0x08, RXEN = 0x10, URSEL = 0x80, FRAME_BITS = 10 };

static void end_frame(struct avr_job *job);

static void send(struct avr *chip, size_t index, uint8_t byte)
{
    const struct uart_layout *layout = &chip->layout->uarts[index];
    struct machine *machine = chip->machine;
    uint32_t divisor =
        ((chip->io[layout->baud_high] & 0x0FU) << 8 | chip->io[layout->baud_low]) + 1;
    uint32_t clocks = FRAME_BITS * divisor * (chip->io[layout->status] & U2X ? 8 : 16);
    serial_put(&machine->serial, machine->board, byte);
    chip->io[layout->status] |= UDRE;
    avr_start_job(&chip->uarts[index].frame, machine_cycles(machine, clocks), end_frame);
}

static void end_frame(struct avr_job *job)
{
    struct avr *chip = job->chip;
    struct avr_uart *uart = CONTAINER_OF(job, struct avr_uart, frame);
    size_t index = (size_t)(uart - chip->uarts);
    uint8_t *status = &chip->io[chip->layout->uarts[index].status];
    if (*status & UDRE)
        *status |= TXC;
    else
        send(chip, index, uart->waiting);
}

static void store_data(struct avr *chip, size_t index, uint8_t byte)
{
    const struct uart_layout *layout = &chip->layout->uarts[index];
    machine_event(chip->machine);
    if (!(chip->io[layout->control] & TXEN) || !(chip->io[layout->status] & UDRE))
        return;
    chip->io[layout->status] &= (uint8_t)~UDRE;
    chip->uarts[index].waiting = byte;
    if (!avr_is_running(&chip->uarts[index].frame))
        send(chip, index, byte);
}

bool avr_store_uart(struct avr *chip, uint32_t address, uint8_t value)
{
    for (size_t i = 0; i < AVR_UARTS && chip->layout->uarts[i].data; i++) {
        const struct uart_layout *layout = &chip->layout->uarts[i];
        uint8_t *status = &chip->io[layout->status];
        if (address == layout->data)
            store_data(chip, i, value);
        else if (address == layout->status)
            *status = (uint8_t)((*status & (UDRE | (~value & TXC))) | (value & (U2X | MPCM)));
        else if (address != layout->baud_high || !(value & URSEL)) /* else meant for UCSRC */
            continue;
        return true;
    }
    return false;
}

bool avr_uart_awaits_input(const struct avr *chip, uint32_t address)
{
    for (size_t i = 0; i < AVR_UARTS && chip->layout->uarts[i].data; i++)
        if (address == chip->layout->uarts[i].status)
            return (chip->io[chip->layout->uarts[i].control] & RXEN) &&
                   !avr_is_running(&chip->uarts[i].frame);
    return false;
}

void avr_reset_uarts(struct avr *chip)
{
    for (size_t i = 0; i < AVR_UARTS && chip->layout->uarts[i].data; i++) {
        const struct uart_layout *layout = &chip->layout->uarts[i];
        chip->io[layout->status] = UDRE;
        chip->requests[layout->empty_vector] =
            (struct avr_request){{layout->status, UDRE}, {layout->control, UDRE}, false};
        chip->requests[layout->empty_vector + 1] =
            (struct avr_request){{layout->status, TXC}, {layout->control, TXC}, true};
    }
}
