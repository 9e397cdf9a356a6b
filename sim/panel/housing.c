#include "panel/housing.h"

#include <math.h>

const struct colour housing_backdrop = {30, 31, 35};

struct canvas {
    struct picture *picture;
    float pitch, width, height;
};

/* A rectangle with round corners, by its centre and half its size. */
struct shape {
    float x, y, half_width, half_height, radius;
};

struct paint {
    struct colour top, bottom;
    float blur;
};

static float distance_outside(struct shape shape, float x, float y)
{
    float dx = fabsf(x - shape.x) - shape.half_width + shape.radius;
    float dy = fabsf(y - shape.y) - shape.half_height + shape.radius;
    return (dx > 0 && dy > 0 ? sqrtf(dx * dx + dy * dy) : MAX(dx, dy)) - shape.radius;
}

static int32_t pixel_at(const struct canvas *canvas, float position, int32_t limit)
{
    int32_t pixel = (int32_t)(position * canvas->pitch);
    return MIN(MAX(pixel, 0), limit);
}

static void fill(const struct canvas *canvas, struct shape shape, struct paint paint)
{
    struct picture *picture = canvas->picture;
    float edge = MAX(paint.blur, 1.5F / canvas->pitch);
    float reach_x = shape.half_width + 2 * edge, reach_y = shape.half_height + 2 * edge;
    int32_t left = pixel_at(canvas, shape.x - reach_x, picture->width);
    int32_t right = pixel_at(canvas, shape.x + reach_x, picture->width);
    int32_t bottom = pixel_at(canvas, shape.y + reach_y, picture->height);
    for (int32_t row = pixel_at(canvas, shape.y - reach_y, bottom); row < bottom; row++) {
        float y = ((float)row + 0.5F) / canvas->pitch;
        struct colour colour =
            colour_mix(paint.top, paint.bottom, ease(0.5F + (y - shape.y) / (2 * reach_y)));
        for (int32_t column = left; column < right; column++) {
            float x = ((float)column + 0.5F) / canvas->pitch;
            float cover = 0.5F - distance_outside(shape, x, y) / edge;
            struct colour *pixel = picture_at(picture, column, row);
            if (cover > 0)
                *pixel = cover >= 1 ? colour : colour_mix(*pixel, colour, ease(cover));
        }
    }
}

static struct shape inset(const struct canvas *canvas, float side, float top, float radius)
{
    float x = canvas->width / 2, y = canvas->height / 2;
    return (struct shape){x, y, x - side, y - top, radius};
}

static void draw_plated_hole(const struct canvas *canvas, struct shape pad, float radius)
{
    fill(canvas, pad, (struct paint){{226, 198, 122}, {168, 136, 66}, 0});
    fill(canvas, (struct shape){pad.x, pad.y, radius, radius, radius},
         (struct paint){{10, 10, 12}, housing_backdrop, 0});
}

static void draw_board(const struct canvas *canvas)
{
    const float corner = 4.4F, first_pin = 13, pin_pitch = 4.2F;
    fill(canvas, inset(canvas, 1, 1, 1.2F), (struct paint){{58, 140, 92}, {8, 52, 32}, 0});
    fill(canvas, inset(canvas, 1.2F, 1.2F, 1), (struct paint){{18, 108, 64}, {10, 82, 50}, 0});
    for (int32_t i = 0; i < 4; i++) {
        float x = i & 1 ? canvas->width - corner : corner;
        float y = i & 2 ? canvas->height - corner : corner;
        draw_plated_hole(canvas, (struct shape){x, y, 2.3F, 2.3F, 2.3F}, 1.5F);
    }
    int32_t pins = MIN(16, (int32_t)((canvas->width - 2 * first_pin) / pin_pitch) + 1);
    for (int32_t i = 0; i < pins; i++) {
        float x = first_pin + (float)i * pin_pitch;
        draw_plated_hole(canvas, (struct shape){x, 3.7F, 1.3F, 1.7F, i == 0 ? 0.2F : 1.3F}, 0.7F);
    }
}

static void draw_bezel(const struct canvas *canvas)
{
    struct shape shadow = inset(canvas, 7.2F, 7, 2);
    shadow.x += 0.3F;
    shadow.y += 0.7F;
    fill(canvas, shadow, (struct paint){{4, 30, 18}, {2, 22, 14}, 2});
    fill(canvas, inset(canvas, 7.5F, 7, 1.3F), (struct paint){{104, 106, 112}, {8, 8, 10}, 0});
    fill(canvas, inset(canvas, 7.8F, 7.35F, 1), (struct paint){{44, 45, 49}, {22, 22, 25}, 0.3F});

    /* A rib is pressed into each long side to stiffen it. */
    struct shape rib = inset(canvas, HOUSING_SIDE + 2, 0, 0.55F);
    rib.half_height = rib.radius;
    for (int32_t i = 0; i < 2; i++) {
        rib.y = i ? canvas->height - 9.4F : 9.4F;
        fill(canvas, rib, (struct paint){{2, 2, 4}, {66, 68, 72}, 0.3F});
    }
    fill(canvas, inset(canvas, HOUSING_SIDE - 0.45F, HOUSING_TOP - 0.45F, 0.7F),
         (struct paint){{4, 4, 6}, {70, 72, 76}, 0});
}

void housing_draw(struct picture *picture, float pitch)
{
    struct canvas canvas = {picture, pitch, (float)picture->width / pitch,
                            (float)picture->height / pitch};
    picture_fill(picture, 0, 0, picture->width, picture->height, housing_backdrop);
    draw_board(&canvas);
    draw_bezel(&canvas);
}
