#include "support/installation.h"

#include "support/files.h"

#include <dlfcn.h>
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

static char *own_folder(void)
{
    char *self = realpath("/proc/self/exe", NULL);
    char *folder = path_folder(self ? self : "/");
    free(self);
    return folder;
}

char *data_folder(void)
{
    char *folder = own_folder(), *beside = path_join(folder, "../share/lcdsim");
    char *installed = realpath(beside, NULL);
    free(beside);
    free(folder);
    return installed ? installed : string_copy(LCDSIM_SOURCE_TREE);
}

char *module_find(const char *name, struct error *error)
{
    static const char *const places[] = {".", "../lib*/lcdsim", "../lib/*/lcdsim"};
    char *folder = own_folder(), *path = NULL;
    for (size_t i = 0; i < COUNT(places) && !path; i++)
        path = match_in(folder, places[i], name);
    if (!path)
        error_set(error, "cannot find %s in %s or in ../lib/lcdsim from there", name, folder);
    free(folder);
    return path;
}

const void *module_load(const char *name, const char *symbol, struct error *error)
{
    char *path = module_find(name, error);
    void *library = path ? dlopen(path, RTLD_NOW | RTLD_LOCAL) : NULL;
    const void *address = library ? dlsym(library, symbol) : NULL;
    if (path && !address)
        error_set(error, "%s", dlerror());
    free(path);
    return address;
}
