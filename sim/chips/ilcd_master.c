/* What the built-in master says to an iLCD. It fetches the replies after each command. */
#include "chips/ilcd.h"
#include "chips/master_links.h"

#include <stdio.h>
#include <string.h>

enum { TEXT_PER_COMMAND = 120 }; /* fits one block even if every byte is doubled */

static bool fetch_replies(struct master *master, struct error *error)
{
    const struct ilcd *ilcd = master->display->processor;
    uint8_t address = master->display->config.address, code = SMBUS_BLOCK_READ;
    uint8_t block[1 + ILCD_REPLY_SIZE];
    return master_check_answer(master, i2c_master_write(master->i2c, address, &code, 1, false),
                               error) &&
           master_check_answer(
               master, i2c_master_read(master->i2c, address, block, 1 + ilcd->replies.count, true),
               error);
}

/* The first two bytes of `block` are left for the code and the count. */
static bool send(struct master *master, uint8_t *block, size_t size, struct error *error)
{
    struct display *display = master->display;
    block[0] = SMBUS_BLOCK_WRITE;
    block[1] = (uint8_t)(size - 2);
    if (!master_check_answer(
            master, i2c_master_write(master->i2c, display->config.address, block, size, true),
            error))
        return false;
    master_wait_gap(master);
    return fetch_replies(master, error);
}

bool ilcd_initialise(struct master *master, struct error *error)
{
    uint8_t block[] = {0, 0, ILCD_INTRODUCER, 'E'};
    return send(master, block, sizeof block, error);
}

static bool send_text(struct master *master, const uint8_t *text, size_t count, struct error *error)
{
    uint8_t block[6 + 2 * TEXT_PER_COMMAND] = {0, 0, ILCD_INTRODUCER, 'D', 'T'};
    size_t size = 5;
    for (size_t i = 0; i < count; i++) {
        if (text[i] == ILCD_INTRODUCER)
            block[size++] = ILCD_INTRODUCER;
        block[size++] = text[i];
    }
    return send(master, block, size + 1, error);
}

bool ilcd_write(struct master *master, const uint8_t *bytes, size_t count, struct error *error)
{
    if (count > 0 && memchr(bytes, 0, count))
        return FAIL(error, "an iLCD cannot show the code 0, which ends its text");
    for (size_t sent = 0; sent < count; sent += TEXT_PER_COMMAND)
        if (!send_text(master, bytes + sent, MIN(count - sent, (size_t)TEXT_PER_COMMAND), error))
            return false;
    return true;
}

bool ilcd_move_to(struct master *master, uint8_t column, uint8_t row, struct error *error)
{
    if (master->display->config.controller_count > 1)
        row = (uint8_t)(master->controller * 2 + row % 2);
    char sequence[16];
    int length = snprintf(sequence, sizeof sequence, "\x1B[%d;%dH", row + 1, column + 1);
    return send_text(master, (const uint8_t *)sequence, (size_t)length, error);
}
