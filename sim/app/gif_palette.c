/* giflib's own quantiser keeps five bits of a channel, which bands the backlight and changes the
 * colours of the flat look. */
#include "app/gif_palette.h"

#include <math.h>
#include <stdlib.h>

enum { BIN_BITS = 6, BIN_COUNT = 1 << 3 * BIN_BITS };

/* Colours too close to tell apart. */
struct palette_bin {
    uint32_t pixels;
    struct colour colour; /* the first that was seen */
    bool matched;
    uint8_t nearest;
};

struct candidate {
    struct colour colour;
    float weight;
    float need; /* its weight times the distance to the nearest chosen colour */
};

static struct palette_bin *bin_of(const struct palette *palette, struct colour colour)
{
    enum { DROPPED = 8 - BIN_BITS };
    return &palette->bins[(colour.red >> DROPPED) << 2 * BIN_BITS |
                          (colour.green >> DROPPED) << BIN_BITS | colour.blue >> DROPPED];
}

static int32_t distance(struct colour a, struct colour b)
{
    int32_t red = a.red - b.red, green = a.green - b.green, blue = a.blue - b.blue;
    return 2 * red * red + 4 * green * green + blue * blue;
}

void palette_init(struct palette *palette)
{
    *palette = (struct palette){.bins = allocate(BIN_COUNT, sizeof *palette->bins)};
}

void palette_free(struct palette *palette)
{
    free(palette->bins);
}

void palette_sample(struct palette *palette, const struct picture *picture)
{
    for (int32_t i = 0; i < picture->width * picture->height; i++) {
        struct palette_bin *bin = bin_of(palette, picture->pixels[i]);
        if (bin->pixels++ == 0)
            bin->colour = picture->pixels[i];
    }
}

/* Takes the colour that is worst served, again and again. The root lets small details count. */
void palette_choose(struct palette *palette)
{
    struct candidate *candidates = allocate(BIN_COUNT, sizeof *candidates), *end = candidates;
    for (const struct palette_bin *bin = palette->bins; bin < palette->bins + BIN_COUNT; bin++)
        if (bin->pixels > 0)
            *end++ = (struct candidate){bin->colour, sqrtf((float)bin->pixels), INFINITY};

    const struct candidate *neediest = candidates;
    while (palette->count < PALETTE_COLOURS && neediest->need > 0) {
        struct colour chosen = palette->colours[palette->count++] = neediest->colour;
        neediest = candidates;
        for (struct candidate *each = candidates; each < end; each++) {
            each->need = MIN(each->need, each->weight * (float)distance(each->colour, chosen));
            if (each->need > neediest->need)
                neediest = each;
        }
    }
    free(candidates);
}

uint8_t palette_nearest(struct palette *palette, struct colour colour)
{
    struct palette_bin *bin = bin_of(palette, colour);
    for (size_t i = 0; !bin->matched && i < palette->count; i++)
        if (distance(colour, palette->colours[i]) <
            distance(colour, palette->colours[bin->nearest]))
            bin->nearest = (uint8_t)i;
    bin->matched = true;
    return bin->nearest;
}
