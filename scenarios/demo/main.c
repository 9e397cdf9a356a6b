/* Types a greeting around a travelling wave, which is drawn with characters of its own. */
#include "lcd.h"

#include <lcdsim/gpio.h>

enum { COLUMNS = 20, CELL_ROWS = 8 };
/* Codes 1 to 7 are bars of that height; the ROM has the full one. */
enum { HEART = 0, FULL_BAR = 0xFF };
enum { TITLE_ROW, WAVE_TOP_ROW, WAVE_BOTTOM_ROW, MOTTO_ROW };

static void define_characters(void)
{
    static const uint8_t heart[CELL_ROWS] = {0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00};
    lcd_define(HEART, heart);

    uint8_t bar[CELL_ROWS] = {0};
    for (uint32_t height = 1; height < CELL_ROWS; height++) {
        bar[CELL_ROWS - height] = 0x1F;
        lcd_define((uint8_t)height, bar);
    }
}

static void type(uint8_t row, const char *text)
{
    lcd_move(row, 0);
    for (; *text; text++) {
        lcd_put(*text == '*' ? HEART : (uint8_t)*text);
        lcdsim_delay_ms(60);
    }
}

static uint8_t bar_of(int32_t height)
{
    if (height <= 0)
        return ' ';
    return height >= CELL_ROWS ? FULL_BAR : (uint8_t)height;
}

/* `swell` is the wave's size, in sixteenths. */
static void draw_wave(uint32_t phase, int32_t swell)
{
    static const uint8_t heights[] = {1,  1,  2,  3,  5,  6,  8, 10, 11, 13, 14, 15,
                                      15, 15, 14, 13, 11, 10, 8, 6,  5,  3,  2,  1};
    for (uint32_t row = WAVE_TOP_ROW; row <= WAVE_BOTTOM_ROW; row++) {
        lcd_move((uint8_t)row, 0);
        for (uint32_t column = 0; column < COLUMNS; column++) {
            int32_t height = heights[(2 * column + phase) % sizeof heights] * swell / 16;
            lcd_put(bar_of(row == WAVE_TOP_ROW ? height - CELL_ROWS : height));
        }
    }
}

int main(void)
{
    lcd_init();
    define_characters();

    lcd_show_cursor(true);
    type(TITLE_ROW, "lcdsim * your driver");
    type(MOTTO_ROW, "Every pin, every dot");
    lcd_show_cursor(false);

    int32_t swell = 0;
    for (uint32_t phase = 0;; phase++) {
        if (swell < 16)
            swell++;
        draw_wave(phase, swell);
        lcdsim_delay_ms(70);
    }
}
