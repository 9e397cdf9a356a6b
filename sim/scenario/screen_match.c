#include "scenario/screen_match.h"

/* How a cell is read. The other ways than GLASS tell why the glass is wrong. */
enum reading { GLASS, RAM, ASCII };

struct view {
    const struct screen *screen;
    const struct font *font;
    enum reading reading;
};

static bool cell_shows(const struct view *view, const struct cell *cell, uint32_t wanted)
{
    if (view->reading == ASCII && wanted < 0x80 && cell->code == wanted)
        return true;
    uint32_t shown = view->reading == RAM ? view->font->characters[cell->code] : cell->character;
    if (shown == wanted)
        return true;
    /* One shape can stand for several characters, such as the micro sign and mu. */
    int32_t code = wanted < 0x80 ? -1 : font_encode(view->font, wanted);
    return code >= 0 && shown != NO_CHARACTER && view->font->characters[code] == shown;
}

static bool row_equals(const struct view *view, size_t row, const char *wanted)
{
    if (!wanted)
        return true;
    size_t columns = row < view->screen->rows ? view->screen->columns : 0;
    for (size_t column = 0; column < columns; column++)
        if (!cell_shows(view, &view->screen->cells[row][column],
                        *wanted ? utf8_next(&wanted) : ' '))
            return false;
    while (*wanted == ' ')
        wanted++;
    return !*wanted;
}

static bool stands_at(const struct view *view, size_t row, size_t column, const char *wanted)
{
    for (; *wanted; column++)
        if (column == view->screen->columns ||
            !cell_shows(view, &view->screen->cells[row][column], utf8_next(&wanted)))
            return false;
    return true;
}

static bool contains(const struct view *view, const char *wanted)
{
    for (size_t row = 0; row < view->screen->rows; row++)
        for (size_t column = 0; column < view->screen->columns; column++)
            if (stands_at(view, row, column, wanted))
                return true;
    return false;
}

static const char *expected_row(const struct expectation *expectation, size_t row)
{
    return row < expectation->row_count ? expectation->text[row] : "";
}

static bool rows_equal(const struct view *view, const struct expectation *expectation)
{
    size_t rows = MAX(view->screen->rows, expectation->row_count);
    for (size_t row = 0; expectation->text && row < rows; row++)
        if (!row_equals(view, row, expected_row(expectation, row)))
            return false;
    return true;
}

static bool matches(const struct view *view, const struct expectation *expectation)
{
    for (size_t i = 0; i < expectation->contains.count; i++)
        if (!contains(view, expectation->contains.items[i]))
            return false;
    return rows_equal(view, expectation);
}

bool screen_matches(const struct screen *screen, const struct font *font,
                    const struct expectation *expectation)
{
    return matches(&(struct view){screen, font, GLASS}, expectation);
}

static void add_actual_row(const struct screen *screen, size_t row, struct text *text)
{
    text_add(text, "|");
    if (row < screen->rows)
        screen_add_row_text(screen, row, text);
    text_add(text, "|");
}

static void add_side_by_side(const struct view *view, const struct expectation *expectation,
                             struct text *text)
{
    int columns = view->screen->columns;
    text_printf(text, "\n %-*s    actual", columns, "expected");
    for (size_t row = 0; row < MAX(view->screen->rows, expectation->row_count); row++) {
        const char *wanted = expected_row(expectation, row);
        const char *shown = wanted ? wanted : "(any)";
        text_add(text, wanted ? "\n|" : "\n ");
        text_add_printable(text, shown);
        text_printf(text, "%*s%s  ", MAX(0, columns - (int)utf8_length(shown)), "",
                    wanted ? "|" : " ");
        add_actual_row(view->screen, row, text);
        if (!row_equals(view, row, wanted))
            text_add(text, "  <- differs");
    }
}

#define HIDDEN "\nhint: the RAM holds this text, but "

static void add_why_hidden(const struct display *display, struct text *text)
{
    const struct controller *first = &display->controllers[0];
    bool two = display->config.controller_count > 1;
    bool first_off = !first->on, second_off = two && !first[1].on;
    if (two && first_off != second_off)
        text_printf(text, HIDDEN "the controller on %s is off; send it instruction 0x0C too",
                    first_off ? "E" : "E2");
    else if (first_off)
        text_add(text, HIDDEN "the display is off; turn it on with instruction 0x0C");
    else if (!first->follower_off)
        text_add(text, HIDDEN "not every row is driven; check the number of lines in Function set");
    if (first->follower_off)
        text_printf(text,
                    HIDDEN "the voltage follower is off (Fon=0); turn it on with instructions "
                           "0x39, 0x%02X and 0x38",
                    first->chip->follower_on);
}

static void add_hint(struct view view, const struct display *display,
                     const struct expectation *expectation, struct text *text)
{
    view.reading = RAM;
    if (matches(&view, expectation))
        add_why_hidden(display, text);
    view.reading = ASCII;
    if (font_encode(view.font, 'A') == 'A' + 0x80 && matches(&view, expectation))
        text_add(text, "\nhint: the text was sent as plain ASCII, but this ROM has its letters at "
                       "ASCII + 0x80; add 0x80 to each character");
}

void screen_explain_mismatch(const struct screen *screen, const struct display *display,
                             const struct font *font, const struct expectation *expectation,
                             struct text *text)
{
    struct view view = {screen, font, GLASS};
    for (size_t i = 0; i < expectation->contains.count; i++) {
        if (contains(&view, expectation->contains.items[i]))
            continue;
        text_add(text, "\nno row contains \"");
        text_add_printable(text, expectation->contains.items[i]);
        text_add(text, "\"");
    }
    if (rows_equal(&view, expectation)) {
        for (size_t row = 0; row < screen->rows; row++) {
            text_add(text, "\n");
            add_actual_row(screen, row, text);
        }
    } else {
        add_side_by_side(&view, expectation, text);
    }
    add_hint(view, display, expectation, text);
}
