/* What an `expect` step asks for. */
#include "scenario/read/parts.h"

#include <string.h>

enum { LAST_ADDRESS = 0x7F };

static const char *const keys[] = {"text",  "contains", "on",   "backlight", "address", "cursor",
                                   "ddram", "cgram",    "pins", "finding",   NULL};

static bool read_flag(const struct value *value, int32_t *flag)
{
    bool boolean = false;
    bool ok = read_boolean(value, &boolean);
    *flag = value ? boolean : ANY;
    return ok;
}

static bool read_row(struct scenario *scenario, const struct value *value,
                     const struct display_spec *display, char **row)
{
    if (!read_shown_text(scenario, value, display->font, row))
        return false;
    size_t length = strlen(*row);
    while (length > 0 && (*row)[length - 1] == ' ')
        (*row)[--length] = '\0';
    return utf8_length(*row) <= display->geometry->columns ||
           REFUSE(value, "this has %zu characters, but a row has %d; give what the glass shows",
                  utf8_length(*row), display->geometry->columns);
}

static bool read_rows(struct scenario *scenario, const struct value *list,
                      const struct display_spec *display, struct expectation *expectation)
{
    if (!list)
        return true;
    if (item_count(list) == 0 || item_count(list) > display->geometry->rows)
        return REFUSE(list, "this has %zu rows, but the display has %d; give \"\" for a blank one",
                      item_count(list), display->geometry->rows);
    expectation->text = keep_new(scenario, item_count(list), sizeof *expectation->text);
    FOR_ITEMS (item, list) {
        char **row = &expectation->text[expectation->row_count++];
        if (item->kind != VALUE_NULL && !read_row(scenario, item, display, row))
            return false;
    }
    return true;
}

static bool read_contains(struct scenario *scenario, const struct value *list,
                          const struct font *font, struct strings *parts)
{
    if (list)
        parts->items = keep_new(scenario, item_count(list) + 1, sizeof *parts->items);
    FOR_ITEMS (item, list) {
        if (!read_shown_text(scenario, item, font, &parts->items[parts->count++]))
            return false;
        if (!*item->text)
            return REFUSE(item, "every screen contains empty text; give some");
    }
    return true;
}

static bool read_cursor(const struct value *cursor, const struct geometry *geometry,
                        struct expectation *expectation)
{
    return want_keys(cursor, NAMES("at", "underline", "blink")) &&
           read_position(member(cursor, "at"), geometry, &expectation->cursor_row,
                         &expectation->cursor_column) &&
           read_flag(member(cursor, "underline"), &expectation->underline) &&
           read_flag(member(cursor, "blink"), &expectation->blink);
}

static bool read_memory(struct scenario *scenario, const struct value *object, int64_t size,
                        struct memory_range **ranges, size_t *count)
{
    if (!object)
        return true;
    if (object->kind != VALUE_OBJECT)
        return REFUSE(object, "give addresses and their bytes, such as {\"0x00\": [72, 105]}");
    *ranges = keep_new(scenario, object->count, sizeof **ranges);
    FOR_CHILDREN (value, object) {
        struct memory_range *range = &(*ranges)[(*count)++];
        int64_t address = 0;
        if (!parse_integer(value->key, &address) || address >= size)
            return REFUSE(value, "this is not an address; give 0x00 to 0x%02X", (int)size - 1);
        range->address = (uint8_t)address;
        if (!read_bytes(scenario, value, &range->bytes))
            return false;
        if (range->bytes.count == 0 || (int64_t)range->bytes.count > size - address)
            return REFUSE(value, "give 1 to %d bytes at this address", (int)(size - address));
    }
    return true;
}

static bool asks_something(const struct value *object)
{
    if (object->count == 0)
        return REFUSE(object, "this expects nothing; add a key such as \"text\"");
    FOR_CHILDREN (value, object)
        if (value->kind != VALUE_TEXT && value->kind != VALUE_BOOLEAN && value->count == 0)
            return REFUSE(value,
                          "this is empty, so it expects nothing; fill it in or leave it out");
    return true;
}

bool read_expectation(struct scenario *scenario, const struct value *object,
                      struct display_spec *display, struct expectation *expectation)
{
    *expectation = (struct expectation){.address = ANY, .cursor_row = ANY, .cursor_column = ANY};
    return want_keys(object, keys) && asks_something(object) &&
           read_rows(scenario, member(object, "text"), display, expectation) &&
           read_contains(scenario, member(object, "contains"), display->font,
                         &expectation->contains) &&
           read_flag(member(object, "on"), &expectation->on) &&
           read_flag(member(object, "backlight"), &expectation->backlight) &&
           read_integer(member(object, "address"), "an address", 0, LAST_ADDRESS,
                        &expectation->address) &&
           read_cursor(member(object, "cursor"), display->geometry, expectation) &&
           read_memory(scenario, member(object, "ddram"), LAST_ADDRESS + 1, &expectation->ddram,
                       &expectation->ddram_count) &&
           read_memory(scenario, member(object, "cgram"), display->chip->glyph_count * CELL_HEIGHT,
                       &expectation->cgram, &expectation->cgram_count) &&
           read_pin_levels(scenario, member(object, "pins"), display, false, &expectation->pins,
                           &expectation->pin_count) &&
           read_rules(member(object, "finding"), &expectation->findings);
}
