/* How the built-in master talks to a Matrix Orbital module. */
#include "chips/master_links.h"
#include "chips/orbital.h"

#include <string.h>

/* A message for each byte, since any byte may be the one that changes the address. */
bool orbital_write(struct master *master, const uint8_t *bytes, size_t count, struct error *error)
{
    const struct orbital *module = master->display->processor;
    for (size_t i = 0; i < count; i++) {
        if (master->gap == UNTIL_READY)
            master_wait_until_ready(master);
        enum i2c_result result =
            i2c_master_write(master->i2c, module->slave.address, &bytes[i], 1, true);
        if (!master_check_answer(master, result, error))
            return false;
        master_wait_gap(master);
    }
    return true;
}

bool orbital_initialise(struct master *master, struct error *error)
{
    /* No wrap, scroll, underline or block; clear. */
    static const uint8_t bytes[] = {254, 68, 254, 82, 254, 75, 254, 84, 254, 88};
    return orbital_write(master, bytes, sizeof bytes, error);
}

bool orbital_move_to(struct master *master, uint8_t column, uint8_t row, struct error *error)
{
    const uint8_t bytes[] = {ORBITAL_PREFIX, 71, (uint8_t)(column + 1), (uint8_t)(row + 1)};
    return orbital_write(master, bytes, sizeof bytes, error);
}

bool orbital_define_glyph(struct master *master, uint8_t code, const uint8_t *rows, size_t count,
                          struct error *error)
{
    uint8_t bytes[3 + ORBITAL_GLYPH_ROWS] = {ORBITAL_PREFIX, 78, code};
    memcpy(bytes + 3, rows, MIN(count, ORBITAL_GLYPH_ROWS));
    return orbital_write(master, bytes, sizeof bytes, error);
}
