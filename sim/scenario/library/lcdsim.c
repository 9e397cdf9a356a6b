#include <lcdsim/lcdsim.h>

#include "panel/render.h"
#include "scenario/image_file.h"
#include "scenario/shot.h"

#include <stdlib.h>
#include <string.h>

struct lcdsim {
    struct scenario *scenario;
    struct run *run;
    struct result result;
    struct text rows[SCREEN_ROWS], report;
};

static _Thread_local struct error last_error;

struct settings {
    struct setting *items;
    size_t count;
    struct strings words; /* what the items point into */
};

static void add_setting(struct settings *settings, const char *key, const char *value)
{
    settings->items = reallocate(settings->items, settings->count + 1, sizeof *settings->items);
    settings->items[settings->count++] = (struct setting){.key = key, .value = value, .flag = key};
}

static bool parse_setting(struct settings *settings, const char *string)
{
    char *rest = string_copy(string);
    strings_add_owned(&settings->words, rest);
    const char *key = strsep(&rest, "=");
    if (!rest || !*key)
        return FAIL(&last_error, "a setting is KEY=VALUE, such as display=hd44780-16x2, not \"%s\"",
                    string);
    add_setting(settings, key, rest);
    return true;
}

static struct scenario *load(const char *const *strings)
{
    struct settings settings = {0};
    add_setting(&settings, "firmware.mcu", "generic");
    bool parsed = true;
    for (; parsed && strings && *strings; strings++)
        parsed = parse_setting(&settings, *strings);
    struct scenario *scenario =
        parsed ? scenario_load_native(settings.items, settings.count, &last_error) : NULL;
    free(settings.items);
    strings_free(&settings.words);
    return scenario;
}

struct lcdsim *lcdsim_open(const char *const *settings)
{
    static const struct run_options options = {0};
    last_error.message[0] = '\0';
    struct lcdsim *board = allocate(1, sizeof *board);
    board->scenario = load(settings);
    if (board->scenario)
        board->run = run_create(board->scenario, &options, &last_error);
    if (board->run)
        return board;
    lcdsim_close(board);
    return NULL;
}

void lcdsim_close(struct lcdsim *board)
{
    if (!board)
        return;
    result_free(&board->result);
    run_destroy(board->run);
    scenario_free(board->scenario);
    for (size_t row = 0; row < SCREEN_ROWS; row++)
        text_free(&board->rows[row]);
    text_free(&board->report);
    free(board);
}

void lcdsim_select(struct lcdsim *board)
{
    run_select(board->run);
}

const char *lcdsim_last_error(void)
{
    return last_error.message;
}

uint64_t lcdsim_elapsed_ns(const struct lcdsim *board)
{
    return (uint64_t)run_time(board->run);
}

void lcdsim_wait_ns(struct lcdsim *board, uint64_t time)
{
    run_wait(board->run, (sim_time)MIN(time, (uint64_t)NEVER));
}

static struct screen screen_of(const struct lcdsim *board)
{
    struct screen screen;
    run_screen(board->run, 0, &screen);
    return screen;
}

size_t lcdsim_rows(const struct lcdsim *board)
{
    return screen_of(board).rows;
}

size_t lcdsim_columns(const struct lcdsim *board)
{
    return screen_of(board).columns;
}

const char *lcdsim_row_text(struct lcdsim *board, size_t row)
{
    struct screen screen = screen_of(board);
    if (row >= screen.rows)
        return NULL;
    struct text *text = &board->rows[row];
    text_free(text);
    screen_add_row_text(&screen, row, text);
    text_trim_blanks(text);
    return text_string(text);
}

int32_t lcdsim_code(const struct lcdsim *board, size_t row, size_t column)
{
    struct screen screen = screen_of(board);
    return row < screen.rows && column < screen.columns ? screen.cells[row][column].code : -1;
}

int32_t lcdsim_dots(const struct lcdsim *board, size_t row, size_t column, size_t y)
{
    struct screen screen = screen_of(board);
    if (row >= screen.rows || column >= screen.columns || y >= screen.cell_height)
        return -1;
    return screen.cells[row][column].dots[y];
}

uint8_t lcdsim_address(const struct lcdsim *board)
{
    return screen_of(board).address;
}

bool lcdsim_cursor(const struct lcdsim *board, size_t *row, size_t *column)
{
    struct screen screen = screen_of(board);
    if (screen.cursor.on_glass) {
        *row = screen.cursor.row;
        *column = screen.cursor.column;
    }
    return screen.cursor.on_glass;
}

bool lcdsim_is_set(const struct lcdsim *board, enum lcdsim_flag flag)
{
    struct screen screen = screen_of(board);
    const bool flags[] = {
        [LCDSIM_DISPLAY_ON] = screen.on,
        [LCDSIM_BACKLIGHT] = screen.backlight,
        [LCDSIM_UNDERLINE] = screen.cursor.underline,
        [LCDSIM_BLINK] = screen.cursor.blink,
    };
    return (size_t)flag < COUNT(flags) && flags[flag];
}

bool lcdsim_screenshot(const struct lcdsim *board, const char *path, const char *look)
{
    last_error.message[0] = '\0';
    bool flat = look && strcmp(look, look_names[LOOK_FLAT]) == 0;
    if (!flat && !(look && strcmp(look, look_names[LOOK_GLASS]) == 0))
        return FAIL(&last_error, "the look is \"flat\" or \"glass\", not \"%s\"", look ? look : "");
    struct picture picture = shot_take(board->run, 0, flat ? LOOK_FLAT : LOOK_GLASS).picture;
    bool saved = image_file_write(path, &picture, &last_error);
    picture_free(&picture);
    return saved;
}

static const struct result *judge(struct lcdsim *board)
{
    result_free(&board->result);
    run_judge(board->run, &board->result);
    return &board->result;
}

bool lcdsim_passed(struct lcdsim *board)
{
    return judge(board)->passed;
}

size_t lcdsim_finding_count(struct lcdsim *board)
{
    return judge(board)->finding_count;
}

const char *lcdsim_finding_rule(struct lcdsim *board, size_t index)
{
    const struct result *result = judge(board);
    return index < result->finding_count ? rules[result->findings[index].rule].name : NULL;
}

const char *lcdsim_report(struct lcdsim *board)
{
    const struct result *result = judge(board);
    text_free(&board->report);
    for (size_t i = 0; i < result->finding_count; i++)
        result_add_finding_text(&result->findings[i], &board->report);
    for (size_t i = 0; i < result->failure_count; i++)
        result_add_failure_text(&result->failures[i], &board->report);
    return text_string(&board->report);
}
