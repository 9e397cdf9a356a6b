#include "panel/shades.h"

#include "panel/picture.h"

#include <math.h>
#include <string.h>

/* These curves were chosen to look right; they are not measured. */
static const float usual_contrast = (float)USUAL_CONTRAST, overdrive_gain = 0.65F, faint = 0.075F;

/* A multiplexed dot that is off still gets some voltage, so it darkens too, only later. */
struct tones tones_at(double contrast, double overdrive)
{
    float voltage = (float)(contrast * (1 + overdrive_gain * overdrive));
    float on = ease(voltage / usual_contrast);
    float off = on * faint + (1 - faint) * ease((voltage - usual_contrast) / (1 - usual_contrast));
    return (struct tones){(uint8_t)lrintf(off * SHADE_FULL), (uint8_t)lrintf(on * SHADE_FULL)};
}

void shades_settle(struct shades *shades, const struct screen *screen, double contrast,
                   sim_time time)
{
    double knob = contrast < 0 ? USUAL_CONTRAST : contrast;
    struct tones tones = tones_at(knob * (1 + screen->contrast_trim), screen->overdriven);
    bool blink_dark = screen->blink_phase > 0 && time / screen->blink_phase % 2 != 0;
    int32_t height = screen->cell_height;

    memset(shades, 0, sizeof *shades);
    shades->grid = (struct grid){screen->columns, screen->rows, screen->cell_height};
    shades->backlight = screen->backlight ? SHADE_FULL : 0;
    for (int32_t y = 0; y < screen->rows * height; y++)
        for (int32_t x = 0; x < screen->columns * CELL_WIDTH; x++) {
            const struct cell *cell = &screen->cells[y / height][x / CELL_WIDTH];
            bool on =
                dot_is_set(cell->dots[y % height], x % CELL_WIDTH) || (cell->blinks && blink_dark);
            if (cell->driven)
                shades->dots[y][x] = on ? tones.on : tones.off;
        }
}
