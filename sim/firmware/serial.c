#include "firmware/serial.h"

#include <stdio.h>

void serial_put(struct serial *serial, struct board *board, uint8_t byte)
{
    if (!board->log || byte == '\r')
        return;
    if (byte == '\n' || serial->length + sizeof "\\xFF" > sizeof serial->line)
        serial_flush(serial, board);
    if (byte >= ' ' && byte <= '~')
        serial->line[serial->length++] = (char)byte;
    else if (byte != '\n')
        serial->length +=
            (size_t)snprintf(serial->line + serial->length, sizeof "\\xFF", "\\x%02X", byte);
}

void serial_flush(struct serial *serial, struct board *board)
{
    if (serial->length > 0)
        BOARD_LOG(board, "uart", "%.*s", (int)serial->length, serial->line);
    serial->length = 0;
}
