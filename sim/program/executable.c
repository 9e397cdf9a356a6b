#include "program/executable.h"

#include "support/files.h"
#include "support/installation.h"
#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define SHIM_NAME "liblcdsim-i2c.so"

/* Linux's limits on #! lines. */
enum { SCRIPT_LINE = 256, SCRIPT_DEPTH = 5 };

static bool check_file(const char *path, const char *folder, int depth, struct error *error);

static char *locate(const char *name, const char *folder, struct error *error)
{
    bool is_path = strchr(name, '/');
    char *path = is_path ? path_join(folder, name) : program_find(name);
    if (!path) {
        error_set(error, "cannot find the program %s on PATH", name);
        return NULL;
    }
    char *whole = path_join(folder, path);
    free(path);
    if (access(whole, X_OK) == 0)
        return whole;
    error_set(error, "cannot run %s: %s", name, strerror(errno));
    free(whole);
    return NULL;
}

static bool is_native(const ElfW(Ehdr) * header)
{
    ElfW(Ehdr) ours;
    int file = open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return true;
    bool known = read(file, &ours, sizeof ours) == sizeof ours;
    close(file);
    return !known || (header->e_machine == ours.e_machine &&
                      header->e_ident[EI_CLASS] == ours.e_ident[EI_CLASS]);
}

static bool has_loader(int file, const ElfW(Ehdr) * header)
{
    ElfW(Phdr) segment;
    for (size_t i = 0; i < header->e_phnum; i++) {
        off_t offset = (off_t)(header->e_phoff + i * sizeof segment);
        if (pread(file, &segment, sizeof segment, offset) == sizeof segment &&
            segment.p_type == PT_INTERP)
            return true;
    }
    return false;
}

static bool check_elf(int file, const char *path, struct error *error)
{
    ElfW(Ehdr) header;
    struct stat status;
    if (pread(file, &header, sizeof header, 0) != sizeof header ||
        memcmp(header.e_ident, ELFMAG, SELFMAG) != 0)
        return FAIL(error, "%s is neither a program nor a script that starts with #!", path);
    if (!is_native(&header))
        return FAIL(error, "%s is built for another architecture; build it for this machine", path);
    if (fstat(file, &status) == 0 && (status.st_mode & (S_ISUID | S_ISGID) ||
                                      fgetxattr(file, "security.capability", NULL, 0) > 0))
        return FAIL(error,
                    "%s is set-uid, set-gid or has capabilities, so its I2C calls cannot be "
                    "intercepted; run a plain copy of it",
                    path);
    if (!has_loader(file, &header))
        return FAIL(error,
                    "%s is statically linked, so its I2C calls cannot be intercepted; "
                    "link it dynamically",
                    path);
    return true;
}

static bool check_interpreter(const char *name, const char *folder, int depth, struct error *error)
{
    char *path = locate(name, folder, error);
    bool usable = path && check_file(path, folder, depth + 1, error);
    free(path);
    return usable;
}

static bool check_script(char *line, const char *folder, int depth, struct error *error)
{
    line[strcspn(line, "\n")] = '\0';
    if (strchr(line, '\r'))
        return FAIL(error, "it ends in a carriage return; save the file with Unix line ends");
    char *rest;
    const char *interpreter = strtok_r(line, " \t", &rest);
    if (!interpreter)
        return FAIL(error, "it names no interpreter");
    if (depth == SCRIPT_DEPTH)
        return FAIL(error, "too many scripts interpret one another");
    if (!check_interpreter(interpreter, folder, depth, error))
        return false;
    const char *word = strtok_r(NULL, " \t", &rest);
    if (word && strcmp(word, "-S") == 0)
        word = strtok_r(NULL, " \t", &rest);
    if (strcmp(path_name(interpreter), "env") != 0 || !word || word[0] == '-' || strchr(word, '='))
        return true;
    return check_interpreter(word, folder, depth, error);
}

static bool check_file(const char *path, const char *folder, int depth, struct error *error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0)
        return FAIL(error, "cannot read %s: %s", path, strerror(errno));
    char start[SCRIPT_LINE + 1] = "";
    bool is_script = read(file, start, SCRIPT_LINE) >= 2 && start[0] == '#' && start[1] == '!';
    bool usable =
        is_script ? check_script(start + 2, folder, depth, error) : check_elf(file, path, error);
    close(file);
    if (is_script && !usable)
        error_prefix(error, "the #! line of %s: ", path);
    return usable;
}

char *executable_find(const char *name, const char *folder, struct error *error)
{
    folder = folder ? folder : ".";
    char *base = realpath(folder, NULL);
    if (!base) {
        error_set(error, "cannot run %s in %s: %s", name, folder, strerror(errno));
        return NULL;
    }
    char *path = locate(name, base, error);
    if (path && !check_file(path, base, 0, error)) {
        free(path);
        path = NULL;
    }
    free(base);
    return path;
}

char *executable_find_shim(struct error *error)
{
    return module_find(SHIM_NAME, error);
}
