/* From one text to another. */
#include "effects.h"

#include <string.h>

enum { GREYS = 16, FLIP_MS = 4, FLAP_MS = 45, SHIFT_MS = 160 };
/* A sweep is quick in each cell, and each is two greys behind its neighbour. */
enum { FLIPS_PER_GREY = 12, SWEEP_FLIPS_PER_GREY = 5, SWEEP_LAG = 2 };

struct moment {
    int16_t step;
    int16_t first_grey, grey_per_column; /* of a fade */
};

typedef char mixer(char from, char to, uint8_t column, const struct moment *moment);

static const char *next_row(const char *text)
{
    const char *end = strchr(text, '\n');
    return end ? end + 1 : "";
}

static void draw(const struct fx_display *display, uint8_t row, const char *from, const char *to,
                 mixer *mix, const struct moment *moment)
{
    for (; *from || *to; from = next_row(from), to = next_row(to)) {
        size_t from_length = strcspn(from, "\n");
        size_t to_length = strcspn(to, "\n");
        char cells[FX_MAX_COLUMNS];
        uint8_t i = 0;
        for (; i < display->columns && (i < from_length || i < to_length); i++)
            cells[i] = mix((char)(i < from_length ? from[i] : ' '),
                           (char)(i < to_length ? to[i] : ' '), i, moment);
        display->write(row++, 0, cells, i);
    }
}

/* A cell of grey n shows the new character in n of 16 flips. Their order spreads these evenly,
 * which leaves the crystal the least time to follow. */
static char flip(char from, char to, uint8_t column, const struct moment *moment)
{
    static const uint8_t order[GREYS] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    int grey = moment->first_grey + column * moment->grey_per_column;
    return (char)(order[moment->step % GREYS] < grey ? to : from);
}

void fx_fade(const struct fx_display *display, uint8_t row, const char *from, const char *to,
             enum fx_sweep sweep)
{
    int lag = sweep == FX_AT_ONCE ? 0 : SWEEP_LAG;
    int flips_per_grey = sweep == FX_AT_ONCE ? FLIPS_PER_GREY : SWEEP_FLIPS_PER_GREY;
    int spread = lag * (display->columns - 1);
    bool backwards = sweep == FX_FROM_RIGHT;

    struct moment moment = {0, 0, (int16_t)(backwards ? lag : -lag)};
    for (; moment.step <= (GREYS + spread) * flips_per_grey; moment.step++) {
        moment.first_grey = (int16_t)(moment.step / flips_per_grey - (backwards ? spread : 0));
        draw(display, row, from, to, flip, &moment);
        display->pace(FLIP_MS);
    }
}

static const char drum[] = " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789:";
enum { FLAPS = sizeof drum - 1 };

/* A character that the drum lacks takes the blank's place. */
static int flap_of(char character)
{
    const char *flap = strchr(drum, character);
    return flap ? (int)(flap - drum) : 0;
}

static char turn(char from, char to, uint8_t column, const struct moment *moment)
{
    (void)column;
    int distance = (flap_of(to) - flap_of(from) + FLAPS) % FLAPS;
    return (char)(moment->step < distance ? drum[(flap_of(from) + moment->step) % FLAPS] : to);
}

void fx_roll(const struct fx_display *display, uint8_t row, const char *from, const char *to)
{
    for (struct moment moment = {1, 0, 0}; moment.step < FLAPS; moment.step++) {
        draw(display, row, from, to, turn, &moment);
        display->pace(FLAP_MS);
    }
}

void fx_slide(const struct fx_display *display, int8_t cells)
{
    for (int left = cells < 0 ? -cells : cells; left > 0; left--) {
        display->shift(cells > 0);
        display->pace(SHIFT_MS);
    }
}
