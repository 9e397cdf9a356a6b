/* A CubeMX project given whole: its own sources are built, and the vendor's are left out. */
#include "firmware/firmware.h"
#include "support/files.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 5, HEADER_LIMIT = 1 << 20 };

#define CONFIGURATION "stm32??xx_hal_conf.h"

static bool is_named(const char *path, const char *pattern)
{
    return fnmatch(pattern, path_name(path), FNM_CASEFOLD | FNM_EXTMATCH) == 0;
}

static bool is_vendors(const char *path)
{
    return fnmatch("?(*/)@(STM32??xx_HAL_Driver|Drivers/CMSIS)?(/*)", path, FNM_EXTMATCH) == 0 ||
           is_named(path, "@(system_stm32*.c|syscalls.c|sysmem.c)");
}

static void list_tree(const char *folder, int depth, struct strings *files)
{
    struct strings entries = {0};
    struct error left_to_the_build;
    folder_list(folder, &entries, &left_to_the_build);
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = entries.items[i];
        if (is_vendors(path) || is_named(path, "@(.*|Debug|Release|build|Middlewares)"))
            continue;
        if (!folder_exists(path) && is_named(path, "*.@(c|cpp|h)"))
            strings_add(files, path);
        else if (folder_exists(path) && depth < DEEPEST)
            list_tree(path, depth + 1, files);
    }
    strings_free(&entries);
}

/* The user's own definition stands. */
static void add_define(struct strings *defines, const char *name, const char *value, size_t length)
{
    for (size_t i = 0; i < defines->count; i++)
        if (strncmp(defines->items[i], name, strlen(name)) == 0)
            return;
    strings_add_owned(defines, string_format("%s=%.*s", name, (int)length, value));
}

static void adopt_setting(struct strings *defines, const char *header, const char *name)
{
    for (const char *at = header; (at = strstr(at, "#define")) != NULL;) {
        at += strlen("#define");
        at += strspn(at, " \t");
        if (strncmp(at, name, strlen(name)) == 0 && isblank((unsigned char)at[strlen(name)]))
            add_define(defines, name, at + strlen(name), strcspn(at + strlen(name), "/\r\n"));
    }
}

static void adopt_configuration(struct strings *defines, const char *path)
{
    struct text header = {0};
    struct error unreadable;
    if (file_read(path, HEADER_LIMIT, &header, &unreadable)) {
        adopt_setting(defines, text_string(&header), "HSE_VALUE");
        adopt_setting(defines, text_string(&header), "TICK_INT_PRIORITY");
        /* In older projects, this is how the names of the pins reach every file. */
        static const char *const headers[] = {"\"main.h\"", "\"mxconstants.h\""};
        for (size_t i = 0; i < COUNT(headers); i++)
            if (strstr(text_string(&header), headers[i]))
                add_define(defines, "__STM32_PIN_NAMES", headers[i], strlen(headers[i]));
    }
    add_define(defines, "USE_HAL_DRIVER", "1", 1);
    text_free(&header);
}

static bool is_project(const char *folder)
{
    static const char *const homes[] = {"Inc", "Core/Inc"};
    struct strings files = {0};
    for (size_t i = 0; i < COUNT(homes); i++) {
        char *home = path_join(folder, homes[i]);
        list_tree(home, DEEPEST, &files);
        free(home);
    }
    bool found = false;
    for (size_t i = 0; i < files.count; i++)
        found |= is_named(files.items[i], CONFIGURATION);
    strings_free(&files);
    return found;
}

static bool has_stm32_name(const struct strings *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        if (strcasestr(path_name(paths->items[i]), "stm32"))
            return true;
    return false;
}

static void drop_vendors(struct strings *paths)
{
    struct strings kept = {0};
    for (size_t i = 0; i < paths->count; i++)
        if (!is_vendors(paths->items[i]))
            strings_add(&kept, paths->items[i]);
    strings_free(paths);
    *paths = kept;
}

void firmware_open_projects(struct firmware_spec *spec)
{
    struct strings files = {0}, headers = {0};
    for (size_t i = 0; i < spec->sources.count; i++)
        if (is_project(spec->sources.items[i]))
            list_tree(spec->sources.items[i], 0, &files);
        else
            strings_add(&files, spec->sources.items[i]);
    strings_free(&spec->sources);
    spec->sources = files;
    if (has_stm32_name(&spec->sources))
        drop_vendors(&spec->sources);
    drop_vendors(&spec->include);
    for (size_t i = 0; i < spec->include.count; i++)
        list_tree(spec->include.items[i], DEEPEST, &headers);
    for (size_t i = 0; i < spec->sources.count; i++)
        strings_add(&headers, spec->sources.items[i]);
    for (size_t i = 0; i < headers.count; i++)
        if (is_named(headers.items[i], CONFIGURATION))
            adopt_configuration(&spec->define, headers.items[i]);
    strings_free(&headers);
}
