#include "support/modules.h"

#include "support/files.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

static char *match_in(const char *folder, const char *pattern, const char *name)
{
    struct text whole = {0};
    for (const char *c = folder; *c; c++)
        text_printf(&whole, "%s%c", strchr("\\*?[", *c) ? "\\" : "", *c);
    text_printf(&whole, "/%s/%s", pattern, name);
    glob_t matches = {0};
    bool found = glob(text_string(&whole), 0, NULL, &matches) == 0;
    char *path = found ? realpath(matches.gl_pathv[0], NULL) : NULL;
    globfree(&matches);
    text_free(&whole);
    return path;
}

char *module_find(const char *name, struct error *error)
{
    static const char *const places[] = {".", "../lib*/lcdsim", "../lib/*/lcdsim"};
    char *self = realpath("/proc/self/exe", NULL);
    char *folder = path_folder(self ? self : "/");
    char *path = NULL;
    for (size_t i = 0; i < COUNT(places) && !path; i++)
        path = match_in(folder, places[i], name);
    if (!path)
        error_set(error, "cannot find %s in %s or in ../lib/lcdsim from there", name, folder);
    free(folder);
    free(self);
    return path;
}
