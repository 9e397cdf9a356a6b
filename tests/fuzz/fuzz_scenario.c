/* Any bytes either load as a scenario, or are refused with a message that names the file. */
#include "fuzz.h"
#include "scenario/read/source.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[] = "/tmp/lcdsim-fuzz-XXXXXX";
static char *scenario_path, *source_path;

static void write_or_abort(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    if (!file || (size > 0 && fwrite(bytes, size, 1, file) != 1) || fclose(file) != 0)
        abort();
}

static void remove_folder(void)
{
    unlink(scenario_path);
    unlink(source_path);
    rmdir(folder);
}

static void make_folder(void)
{
    static const char source[] = "#include <reg51.h>\n";
    if (!mkdtemp(folder) || atexit(remove_folder) != 0)
        abort();
    scenario_path = path_join(folder, "input.json");
    source_path = path_join(folder, "main.c");
    write_or_abort(source_path, source, strlen(source));
}

static bool any_leaves_folder(const struct value *paths)
{
    FOR_ITEMS (path, paths) {
        if (strspn(path->text, "/\\ ") > 0 || strstr(path->text, ".."))
            return true;
    }
    return false;
}

/* The reader opens the firmware's files, and what it finds outside would not be repeatable. */
static bool names_outside_files(void)
{
    struct error error;
    struct document document;
    document_init(&document, scenario_path, &error);
    const struct value *firmware =
        document_read_file(&document) ? member(document.root, "firmware") : NULL;
    bool outside = any_leaves_folder(member(firmware, "sources")) ||
                   any_leaves_folder(member(firmware, "include"));
    document_free(&document);
    return outside;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!scenario_path)
        make_folder();
    write_or_abort(scenario_path, data, size);
    if (names_outside_files())
        return -1;

    struct error error = {0};
    struct scenario *scenario = scenario_load(scenario_path, NULL, 0, &error);
    if (scenario ? scenario->display_count == 0 : !strstr(error.message, scenario_path)) {
        fprintf(stderr, "no display, or no file in the message: %s\n", error.message);
        abort();
    }
    scenario_free(scenario);
    return 0;
}
