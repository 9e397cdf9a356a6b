/* A show made with the effects kit. */
#include "../effects/board/board.h"
#include "../effects/logo.h"

#define TITLE "    " FX_PICTURE_TOP "\n    " FX_PICTURE_BOTTOM "  lcdsim"
#define MOTTO "Your driver, as is"
#define PROMISE "Every pin, every dot"

static void show_title(const struct fx_display *lcd)
{
    fx_load_picture(lcd, logo);
    fx_fade(lcd, 0, "", TITLE, FX_FROM_LEFT);
    fx_fade(lcd, 3, "", " " MOTTO, FX_FROM_RIGHT);
    lcd->pace(900);
    fx_fade(lcd, 3, " " MOTTO, PROMISE, FX_AT_ONCE);
    lcd->pace(1200);
    fx_fade(lcd, 0, TITLE "\n\n" PROMISE, "", FX_AT_ONCE);
    lcd->pace(500);
}

static void show_departures(const struct fx_display *lcd)
{
    static const char early[] = "09:05 LISBOA      A4\n09:20 HELSINKI    B1\n"
                                "09:48 KYOTO       C7\n10:15 NAIROBI     A2";
    fx_roll(lcd, 0, "", early);
    lcd->pace(1000);
    fx_fade(lcd, 0, early, "", FX_FROM_LEFT);
}

/* A sine of 32 steps, from 0 to `top`. */
static uint8_t wave(uint32_t phase, uint32_t top)
{
    static const uint8_t rising[] = {0,  1,  4,  8,  15, 22, 31, 40, 50,
                                     60, 69, 78, 85, 92, 96, 99, 100};
    phase %= 32;
    return (uint8_t)(rising[phase <= 16 ? phase : 32 - phase] * top / 100);
}

static void show_instruments(const struct fx_display *lcd)
{
    enum { BARS = 6, SWELL = 12 };
    const uint16_t frames = 96;
    fx_print(lcd, 0, 2, "Gauges");
    for (uint16_t frame = 0; frame <= frames; frame++) {
        uint32_t from_edge = frame < frames / 2 ? frame : (uint32_t)(frames - frame);
        uint32_t swell = from_edge < SWELL ? from_edge : SWELL;
        fx_arrow(lcd, (struct fx_place){0, 0, BARS}, frame / 5);
        fx_horizontal_gauge(lcd, (struct fx_place){2, 0, BARS + 1}, 8, wave(frame * 2U / 3, 40));
        for (uint32_t bar = 0; bar < BARS; bar++)
            fx_vertical_gauge(lcd, (struct fx_place){3, (uint8_t)(9 + 2 * bar), (uint8_t)bar}, 4,
                              wave(frame + 4 * bar, 32 * swell / SWELL));
        lcd->pace(60);
    }
    fx_fade(lcd, 0, "  Gauges", "", FX_AT_ONCE);
}

int main(void)
{
    const struct fx_display *lcd = hd44780_start();
    for (;;) {
        show_title(lcd);
        show_departures(lcd);
        show_instruments(lcd);
    }
}
