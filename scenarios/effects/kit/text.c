/* Text that stands, blinks or travels. */
#include "effects.h"

#include <string.h>

void fx_print(const struct fx_display *display, uint8_t row, uint8_t column, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        display->write(row++, column, text, (uint8_t)length);
        text += length + (text[length] == '\n');
    }
}

void fx_blink(const struct fx_display *display, uint8_t row, uint8_t column, const char *text,
              uint16_t step)
{
    char cells[FX_MAX_COLUMNS];
    uint8_t i = 0;
    for (; text[i] && column + i < display->columns; i++)
        cells[i] = (char)(step % 2 ? ' ' : text[i]);
    display->write(row, column, cells, i);
}

void fx_banner(const struct fx_display *display, uint8_t row, const char *text, uint16_t step)
{
    /* The text follows a row of blanks round a loop. */
    size_t loop = display->columns + strlen(text);
    char cells[FX_MAX_COLUMNS];
    for (uint8_t i = 0; i < display->columns; i++) {
        size_t at = (step % loop + i) % loop;
        cells[i] = (char)(at < display->columns ? ' ' : text[at - display->columns]);
    }
    display->write(row, 0, cells, display->columns);
}
