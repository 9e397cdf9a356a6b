/* Fades, rolls, a logo and the display shift, one after the other, on a PCF2116. */
#include "board/board.h"
#include "logo.h"

enum { HOLD_MS = 700 };

static void show_fades(const struct fx_display *lcd)
{
    fx_fade(lcd, 0, "", "Left first", FX_FROM_LEFT);
    fx_fade(lcd, 1, "", " Right first", FX_FROM_RIGHT);
    lcd->pace(HOLD_MS);
    fx_fade(lcd, 0, "Left first\n Right first", "", FX_AT_ONCE);
    fx_fade(lcd, 1, "", "Two rows\nat a time", FX_FROM_RIGHT);
    lcd->pace(HOLD_MS);
    fx_fade(lcd, 1, "Two rows\nat a time", "Cross-fade\nin place", FX_AT_ONCE);
    lcd->pace(HOLD_MS);
    fx_fade(lcd, 1, "Cross-fade\nin place", "", FX_AT_ONCE);
}

static void show_departures(const struct fx_display *lcd)
{
    static const char early[] = "OSLO    9:05\nBERN    9:20\nROMA    9:48";
    static const char late[] = "BERN    9:20\nROMA    9:48\nWIEN   10:15";
    fx_roll(lcd, 0, "", early);
    lcd->pace(HOLD_MS);
    fx_roll(lcd, 0, early, late);
    lcd->pace(HOLD_MS);
    fx_roll(lcd, 0, late, "");
}

static void show_logo(const struct fx_display *lcd)
{
    static const char title[] = FX_PICTURE_TOP " liquid\n" FX_PICTURE_BOTTOM " crystal";
    fx_load_picture(lcd, logo);
    fx_fade(lcd, 0, "", title, FX_FROM_LEFT);
    lcd->pace(HOLD_MS);

    /* Each row has eight more cells than the glass shows. */
    fx_print(lcd, 0, 13, "Display\nshift");
    fx_slide(lcd, -8);
    lcd->pace(HOLD_MS);
    fx_slide(lcd, 8);
    lcd->pace(HOLD_MS);
    fx_print(lcd, 0, 13, "       \n     ");
    fx_fade(lcd, 0, title, "", FX_AT_ONCE);
}

int main(void)
{
    const struct fx_display *lcd = pcf2116_start();
    for (;;) {
        show_fades(lcd);
        show_departures(lcd);
        show_logo(lcd);
    }
}
