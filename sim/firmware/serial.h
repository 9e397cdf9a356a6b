/* What firmware prints or sends on a UART, gathered into lines of the board's log. */
#pragma once

#include "board/board.h"

struct serial {
    char line[200];
    size_t length;
};

void serial_put(struct serial *serial, struct board *board, uint8_t byte);
void serial_flush(struct serial *serial, struct board *board);
