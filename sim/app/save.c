#include "app/save.h"

#include "scenario/read/source.h"
#include "scenario/read/values.h"
#include "scenario/write.h"
#include "support/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Nothing tells which of a program's arguments are paths, so they cannot be rebased. */
static bool check_program_folder(const char *path, const struct program_spec *program,
                                 struct error *error)
{
    const char *wanted = program->folder ? program->folder : ".";
    char *folder = path_folder(path);
    bool same = paths_meet(folder, wanted);
    free(folder);
    return same || FAIL(error,
                        "--save: a program runs in its scenario's folder, so save it in \"%s\", "
                        "where this one runs",
                        wanted);
}

bool save_check(const struct request *request, const struct scenario *scenario, struct error *error)
{
    const char *path = request->save;
    if (scenario->has_program && !check_program_folder(path, &scenario->program, error))
        return false;
    return path_has_extension(path, ".json") ||
           FAIL(error, "--save: a scenario's name ends in .json, and %s does not", path);
}

/* Both are absolute and without links. */
static char *path_from(const char *folder, const char *target)
{
    char *base = path_join(folder, ""), *whole = path_join(target, "");
    size_t shared = 0;
    for (size_t i = 0; base[i] && base[i] == whole[i]; i++)
        if (base[i] == '/')
            shared = i + 1;
    struct text path = {0};
    for (const char *at = base + shared; (at = strchr(at, '/')); at++)
        text_add(&path, "../");
    text_add(&path, whole + shared);
    free(base);
    free(whole);
    char *relative =
        path.length ? string_format("%.*s", (int)path.length - 1, path.bytes) : string_copy(".");
    text_free(&path);
    return relative;
}

/* A file keeps its own name even if it is a link, as its includes are looked for beside that. */
static bool rebase_path(struct value *value, const char *folder)
{
    char *path = read_path(value);
    if (!path)
        return false;
    bool is_folder = folder_exists(path);
    char *parent = is_folder ? string_copy(path) : path_folder(path);
    char *real = realpath(parent, NULL);
    bool ok = real || REFUSE(value, "%s is gone", parent);
    if (ok) {
        char *way = path_from(folder, real);
        char *rebased = is_folder ? string_copy(way) : path_join(way, path_name(path));
        value_set(value, VALUE_TEXT, rebased);
        ok = !strchr(rebased, '\\') || REFUSE(value, "a scenario's paths cannot hold a backslash");
        free(rebased);
        free(way);
    }
    free(real);
    free(parent);
    free(path);
    return ok;
}

static bool rebase_paths(struct value *list, const char *folder)
{
    if (list && list->kind == VALUE_TEXT)
        return rebase_path(list, folder);
    for (struct value *item = list ? list->first : NULL; item; item = item->next)
        if (!rebase_path(item, folder))
            return false;
    return true;
}

static bool rebase_steps(const struct value *steps, const char *folder)
{
    FOR_CHILDREN (step, steps)
        if (!rebase_paths(member(step, "screenshot"), folder) ||
            !rebase_paths(member(step, "replay"), folder) ||
            !rebase_steps(member(step, "steps"), folder))
            return false;
    return true;
}

static bool rebase(const struct value *root, const char *path, struct error *error)
{
    const struct value *firmware = member(root, "firmware");
    char *given = path_folder(path);
    bool ok = folder_create(given, error);
    char *folder = ok ? realpath(given, NULL) : NULL;
    ok = ok && (folder || FAIL(error, "%s: cannot enter the folder", given)) &&
         rebase_paths(member(firmware, "sources"), folder) &&
         rebase_paths(member(firmware, "include"), folder) &&
         rebase_steps(member(root, "steps"), folder);
    free(folder);
    free(given);
    return ok;
}

static struct value *add(struct value *parent, const char *key, enum value_kind kind)
{
    struct value *value = value_add(parent, key);
    value->kind = kind;
    return value;
}

/* Frees the text. */
static void add_text(struct value *parent, const char *key, char *text)
{
    value_set(value_add(parent, key), VALUE_TEXT, text);
    free(text);
}

static void add_boolean(struct value *parent, const char *key, bool boolean)
{
    value_set(value_add(parent, key), VALUE_BOOLEAN, boolean ? "true" : "false");
}

/* A switch among the flags arrives as text. */
static void restore_switches(const struct value *steps)
{
    struct value *assumed = member(steps ? steps->first : NULL, "assume_initialised");
    if (assumed && assumed->flag)
        assumed->kind = VALUE_BOOLEAN;
}

static void add_wait(struct value *steps, sim_time time)
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    size_t unit = 0;
    for (; unit + 1 < COUNT(units) && time % 1000 == 0; unit++)
        time /= 1000;
    add_text(add(steps, NULL, VALUE_OBJECT), "wait",
             string_format("%" PRId64 "%s", time, units[unit]));
}

static void add_rows(struct value *rows, const struct screen *screen)
{
    for (size_t row = 0; row < screen->rows; row++) {
        struct text text = {0};
        screen_add_row_text(screen, row, &text);
        text_trim_blanks(&text);
        add_text(rows, NULL, text_take(&text));
    }
}

static void add_cursor(struct value *cursor, const struct screen *screen)
{
    if (screen->cursor.on_glass && (screen->cursor.underline || screen->cursor.blink)) {
        struct value *at = add(cursor, "at", VALUE_LIST);
        add_text(at, NULL, string_format("%u", screen->cursor.row));
        add_text(at, NULL, string_format("%u", screen->cursor.column));
    }
    add_boolean(cursor, "underline", screen->cursor.underline);
    add_boolean(cursor, "blink", screen->cursor.blink);
}

static void add_final_screens(struct value *root, const struct run *run)
{
    const struct scenario *scenario = run_scenario(run);
    struct value *steps = member(root, "steps");
    steps = steps ? steps : add(root, "steps", VALUE_LIST);
    if (run_time_since_steps(run) > 0)
        add_wait(steps, run_time_since_steps(run));
    for (size_t i = 0; i < scenario->display_count; i++) {
        struct screen screen;
        run_screen(run, i, &screen);
        struct value *step = add(steps, NULL, VALUE_OBJECT);
        struct value *expect = add(step, "expect", VALUE_OBJECT);
        add_rows(add(expect, "text", VALUE_LIST), &screen);
        add_boolean(expect, "on", screen.on);
        add_boolean(expect, "backlight", screen.backlight);
        add_cursor(add(expect, "cursor", VALUE_OBJECT), &screen);
        if (scenario->display_count > 1)
            add_text(step, "display", string_copy(scenario->displays[i].name));
    }
}

bool save_run(const struct request *request, const struct run *run, struct error *error)
{
    struct document document;
    document_init(&document, run_scenario(run)->path, error);
    bool ok = (!document.path || document_read_whole(&document, run_scenario(run)->document)) &&
              document_apply_settings(&document, request->settings, request->setting_count) &&
              rebase(document.root, request->save, error);
    if (ok) {
        restore_switches(member(document.root, "steps"));
        add_final_screens(document.root, run);
        ok = document_write(&document, request->save, error);
    }
    document_free(&document);
    return ok;
}
