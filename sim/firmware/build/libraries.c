#include "firmware/build/libraries.h"

#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEEPEST = 8 }; /* a link may lead in a circle */

static bool list_files(const char *folder, int depth, struct strings *files, struct error *error)
{
    struct strings entries = {0};
    bool listed = !folder_exists(folder) || folder_list(folder, &entries, error);
    for (size_t i = 0; listed && i < entries.count; i++) {
        if (file_exists(entries.items[i]))
            strings_add(files, entries.items[i]);
        else if (depth > 0 && strcasecmp(path_name(entries.items[i]), "examples") != 0)
            listed = list_files(entries.items[i], depth - 1, files, error);
    }
    strings_free(&entries);
    return listed;
}

bool library_list(const char *folder, struct strings *files, struct error *error)
{
    static const char *const parts[] = {"src", "include", "utility"};
    char *properties = path_join(folder, "library.properties");
    char *headers = library_header_folder(folder);
    bool only_src = file_exists(properties) && strcmp(headers, folder) != 0;
    bool listed = only_src || list_files(folder, 0, files, error);
    for (size_t i = 0; listed && i < (only_src ? 1 : COUNT(parts)); i++) {
        char *part = path_join(folder, parts[i]);
        listed = list_files(part, i == 0 ? DEEPEST : 0, files, error);
        free(part);
    }
    free(properties);
    free(headers);
    return listed;
}

char *library_header_folder(const char *library)
{
    char *src = path_join(library, "src");
    if (folder_exists(src))
        return src;
    free(src);
    return string_copy(library);
}

/* 0 without the header. Of several that have it, the one named most like it is taken. */
static int fitness(const char *library, const char *header)
{
    char *folder = library_header_folder(library), *path = path_join(folder, header);
    bool found = file_exists(path);
    free(folder);
    free(path);
    size_t stem = strcspn(header, ".");
    if (!found || strncasecmp(path_name(library), header, stem) != 0)
        return found;
    return path_name(library)[stem] ? 2 : 3;
}

char *library_find(const struct strings *shelves, const char *header)
{
    char *best = NULL;
    for (size_t shelf = 0; !best && shelf < shelves->count; shelf++) {
        struct strings libraries = {0};
        struct error absent;
        folder_list(shelves->items[shelf], &libraries, &absent);
        for (size_t i = 0; i < libraries.count; i++) {
            if (fitness(libraries.items[i], header) <= (best ? fitness(best, header) : 0))
                continue;
            free(best);
            best = string_copy(libraries.items[i]);
        }
        strings_free(&libraries);
    }
    return best;
}

void library_add_user_shelves(struct strings *shelves)
{
    const char *home = getenv("HOME");
    if (!home || !*home)
        return;
    strings_add_owned(shelves, path_join(home, "Arduino/libraries"));
    strings_add_owned(shelves, path_join(home, ".arduino15/libraries")); /* the IDE's own */
}

bool sketch_is_main_tab(const char *path)
{
    char *folder = path_folder(path), *real = realpath(folder, NULL);
    const char *name = path_name(path);
    size_t stem = strlen(name) - strlen(".ino");
    bool is_main =
        real && strlen(path_name(real)) == stem && strncmp(path_name(real), name, stem) == 0;
    free(folder);
    free(real);
    return is_main;
}
