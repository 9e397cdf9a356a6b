#include "panel/crystal.h"

#include "panel/backlight.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A level is how far the crystal has turned, from 0 to 1. It moves exponentially. After so many
 * time constants it is well within one shade of its goal, and is taken to be there. */
enum { TIME_CONSTANTS_TO_REST = 10, CELSIUS_TO_DOUBLE = 12 };

struct crystal_cell {
    struct cell drive;
    sim_time since; /* the levels are those of this instant */
    double scanned; /* the level of the voltage that even a dot that is off gets */
    double dots[TALL_CELL_HEIGHT][CELL_WIDTH];
};

struct crystal {
    double rise_rate, fall_rate; /* time constants in a unit of time */
    struct grid grid;
    sim_time blink_phase;
    struct crystal_cell *cells;
    struct backlight light;
    float contrast_trim;
    bool overdriven;
    double overdrive;
    sim_time overdrive_since;

    sim_time rests_at; /* NEVER while a cell blinks */
    struct shades shades;
    sim_time shaded_at;
    double shaded_contrast;
};

/* What a span of time does to a level. */
struct motion {
    double kept, added;
};

struct response response_at(struct response at_room, int32_t celsius)
{
    double slowing = exp2((double)(ROOM_CELSIUS - celsius) / CELSIUS_TO_DOUBLE);
    return (struct response){llrint((double)at_room.rise * slowing),
                             llrint((double)at_room.fall * slowing)};
}

static double moved(double level, struct motion motion)
{
    return level * motion.kept + motion.added;
}

/* The share of a difference in level that is left after so long on and so long off. */
static double remains(const struct crystal *crystal, sim_time on, sim_time off)
{
    double constants = (double)on * crystal->rise_rate + (double)off * crystal->fall_rate;
    return constants < TIME_CONSTANTS_TO_REST ? exp(-constants) : 0;
}

static struct motion steady_motion(const struct crystal *crystal, bool on, sim_time span)
{
    double kept = on ? remains(crystal, span, 0) : remains(crystal, 0, span);
    return (struct motion){kept, on ? 1 - kept : 0};
}

/* The level of a dot that has always been blinking. */
static double blink_level(const struct crystal *crystal, sim_time time)
{
    sim_time phase = crystal->blink_phase;
    double peak = (1 - remains(crystal, phase, 0)) / (1 - remains(crystal, phase, phase));
    bool dark = time / phase % 2 != 0;
    double start = dark ? peak * remains(crystal, 0, phase) : peak;
    return moved(start, steady_motion(crystal, dark, time % phase));
}

static sim_time dark_time_until(sim_time phase, sim_time time)
{
    return time / (2 * phase) * phase + MAX(time % (2 * phase) - phase, 0);
}

/* Any other blinking dot closes in on that one. */
static struct motion blink_motion(const struct crystal *crystal, sim_time from, sim_time to)
{
    sim_time phase = crystal->blink_phase;
    sim_time dark = dark_time_until(phase, to) - dark_time_until(phase, from);
    double kept = remains(crystal, dark, to - from - dark);
    return (struct motion){kept, blink_level(crystal, to) - kept * blink_level(crystal, from)};
}

static void advance(const struct crystal *crystal, struct crystal_cell *cell, sim_time time)
{
    struct motion on = steady_motion(crystal, true, time - cell->since);
    struct motion off = steady_motion(crystal, false, time - cell->since);
    struct motion unset = cell->drive.blinks ? blink_motion(crystal, cell->since, time) : off;
    cell->scanned = moved(cell->scanned, cell->drive.driven ? on : off);
    for (int32_t y = 0; y < TALL_CELL_HEIGHT; y++)
        for (int32_t x = 0; x < CELL_WIDTH; x++)
            cell->dots[y][x] =
                moved(cell->dots[y][x], dot_is_set(cell->drive.dots[y], x) ? on : unset);
    cell->since = time;
}

static double overdrive_at(const struct crystal *crystal, sim_time time)
{
    return moved(crystal->overdrive,
                 steady_motion(crystal, crystal->overdriven, time - crystal->overdrive_since));
}

static double rate_of(sim_time from_10_to_90)
{
    return log(9) / (double)MAX(from_10_to_90, 1);
}

struct crystal *crystal_create(const struct screen *screen, struct response response, sim_time time)
{
    struct crystal *crystal = allocate(1, sizeof *crystal);
    crystal->rise_rate = rate_of(response.rise);
    crystal->fall_rate = rate_of(response.fall);
    crystal->blink_phase = screen->blink_phase;
    crystal->cells = allocate((size_t)screen->rows * screen->columns, sizeof *crystal->cells);
    crystal->light = backlight_start(screen->backlight, time);
    crystal_drive(crystal, screen, time);
    return crystal;
}

void crystal_destroy(struct crystal *crystal)
{
    if (crystal)
        free(crystal->cells);
    free(crystal);
}

static bool same_drive(const struct cell *a, const struct cell *b)
{
    return a->driven == b->driven && a->blinks == b->blinks &&
           memcmp(a->dots, b->dots, sizeof a->dots) == 0;
}

void crystal_drive(struct crystal *crystal, const struct screen *screen, sim_time time)
{
    bool blinks = false;
    struct crystal_cell *cell = crystal->cells;
    for (size_t row = 0; row < screen->rows; row++)
        for (size_t column = 0; column < screen->columns; column++, cell++) {
            const struct cell *drive = &screen->cells[row][column];
            blinks |= drive->blinks;
            if (!same_drive(&cell->drive, drive)) {
                advance(crystal, cell, time);
                cell->drive = *drive;
            }
        }
    if (crystal->overdriven != screen->overdriven) {
        crystal->overdrive = overdrive_at(crystal, time);
        crystal->overdrive_since = time;
        crystal->overdriven = screen->overdriven;
    }
    crystal->contrast_trim = screen->contrast_trim;
    crystal->grid = (struct grid){screen->columns, screen->rows, screen->cell_height};
    double to_rest = TIME_CONSTANTS_TO_REST / MIN(crystal->rise_rate, crystal->fall_rate);
    crystal->rests_at = blinks ? NEVER : time + (sim_time)to_rest + 1;
    crystal_light(crystal, screen->backlight, time);
}

void crystal_light(struct crystal *crystal, bool on, sim_time time)
{
    backlight_switch(&crystal->light, on, time);
}

static uint8_t shade_of(double share)
{
    return (uint8_t)lrint(share * SHADE_FULL);
}

static void shade_dots(struct crystal *crystal, double contrast, sim_time time)
{
    struct tones tones =
        tones_at(contrast * (1 + crystal->contrast_trim), overdrive_at(crystal, time));
    struct grid grid = crystal->grid;
    if (memcmp(&grid, &crystal->shades.grid, sizeof grid) != 0)
        crystal->shades = (struct shades){.grid = grid};
    for (size_t row = 0; row < grid.rows; row++)
        for (size_t column = 0; column < grid.columns; column++) {
            struct crystal_cell cell = crystal->cells[row * grid.columns + column];
            advance(crystal, &cell, time);
            for (size_t y = 0; y < grid.cell_height; y++)
                for (size_t x = 0; x < CELL_WIDTH; x++)
                    crystal->shades.dots[row * grid.cell_height + y][column * CELL_WIDTH + x] =
                        (uint8_t)lrint(tones.off * cell.scanned +
                                       (tones.on - tones.off) * cell.dots[y][x]);
        }
}

const struct shades *crystal_shades(struct crystal *crystal, double contrast, sim_time time)
{
    if (MIN(time, crystal->shaded_at) < crystal->rests_at || contrast != crystal->shaded_contrast)
        shade_dots(crystal, contrast, time);
    crystal->shaded_at = time;
    crystal->shaded_contrast = contrast;
    crystal->shades.backlight = shade_of(backlight_seen(&crystal->light, time));
    return &crystal->shades;
}

uint8_t crystal_settled_light(const struct crystal *crystal, sim_time time)
{
    return shade_of(backlight_aim(&crystal->light, time));
}
