#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read_blocks(const char *path, size_t size_limit,
                      void (*take)(void *context, const void *bytes, size_t length), void *context,
                      struct error *error)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    char block[16384];
    size_t length = 0, total = 0;
    while (total <= size_limit && (length = fread(block, 1, sizeof block, stream)) > 0) {
        take(context, block, length);
        total += length;
    }
    int cause = ferror(stream) ? errno : 0;
    fclose(stream);
    if (!cause && total <= size_limit)
        return true;
    if (cause)
        return FAIL(error, "%s: cannot read: %s", path, strerror(cause));
    return FAIL(error, "%s: the file is larger than the limit of %zu MiB", path, size_limit >> 20);
}

static void add_block(void *text, const void *bytes, size_t length)
{
    text_add_bytes(text, bytes, length);
}

bool file_read(const char *path, size_t size_limit, struct text *content, struct error *error)
{
    bool ok = file_read_blocks(path, size_limit, add_block, content, error);
    if (!ok)
        text_free(content);
    return ok;
}

bool file_write(const char *path, const void *bytes, size_t length, struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error))
        return false;
    if (length > 0)
        fwrite(bytes, 1, length, output.stream);
    return output_commit(&output, error);
}

/* For as long as a temporary file has a name. Returns the mask to restore. */
static sigset_t hold_signals(void)
{
    sigset_t all, earlier;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &earlier);
    return earlier;
}

int file_open_scratch(void)
{
    const char *folder = getenv("TMPDIR");
    char *path = path_join(folder && folder_exists(folder) ? folder : "/tmp", "lcdsim-XXXXXX");
    sigset_t earlier = hold_signals();
    int file = mkostemp(path, O_CLOEXEC);
    if (file >= 0)
        unlink(path);
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    free(path);
    return file;
}

bool file_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool folder_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool paths_meet(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool folder_create(const char *path, struct error *error)
{
    if (folder_exists(path))
        return true;
    char *parent = path_folder(path);
    bool ready = strcmp(parent, path) == 0 || folder_create(parent, error);
    free(parent);
    if (ready && mkdir(path, 0777) != 0 && !(errno == EEXIST && folder_exists(path)))
        return FAIL(error, "%s: cannot create the folder: %s", path, strerror(errno));
    return ready;
}

bool folder_list(const char *path, struct strings *entries, struct error *error)
{
    DIR *folder = opendir(path);
    if (!folder)
        return FAIL(error, "%s: cannot list: %s", path, strerror(errno));
    struct strings names = {0};
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            strings_add(&names, entry->d_name);
    closedir(folder);
    strings_sort(&names);
    for (size_t i = 0; i < names.count; i++)
        strings_add_owned(entries, path_join(path, names.items[i]));
    strings_free(&names);
    return true;
}

char *path_join(const char *folder, const char *path)
{
    if (path[0] == '/' || folder[0] == '\0' || strcmp(folder, ".") == 0)
        return string_copy(path);
    return string_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", path);
}

char *path_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return string_copy(".");
    return string_format("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_from_here(const char *path)
{
    char *here = realpath(".", NULL);
    size_t length = here ? strlen(here) : 0;
    if (length > 1 && strncmp(path, here, length) == 0 && path[length] == '/')
        path += length + 1;
    free(here);
    return path;
}

bool path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path_name(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}

/* Beside the path if its file system has nameless files, as then it needs no copying. */
static FILE *open_nameless(const char *path)
{
    char *folder = path_folder(path);
    int file = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (file < 0 && errno == EOPNOTSUPP)
        file = file_open_scratch();
    free(folder);
    return file < 0 ? NULL : fdopen(file, "wb");
}

bool output_open(struct output *output, const char *path, struct error *error)
{
    /* Renaming over a device, pipe or link would replace it, so those are written through. */
    struct stat status;
    bool special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    char *target = special ? NULL : realpath(path, NULL);
    *output =
        (struct output){.path = target ? target : string_copy(path), .written_through = special};
    output->stream = special ? fopen(path, "wbe") : open_nameless(output->path);
    if (output->stream)
        return true;
    error_set(error, "%s: cannot write: %s", path, strerror(errno));
    output_discard(output);
    return false;
}

static bool link_to(int file, const char *path)
{
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool copy_to(int file, const char *path)
{
    int copy = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (copy < 0)
        return false;
    ssize_t sent = 1;
    for (off_t offset = 0; sent > 0;)
        sent = sendfile(copy, file, &offset, 1 << 30);
    return close(copy) == 0 && sent == 0;
}

/* Only a rename replaces a file in one go, so it first needs another name. */
static bool give_name(int file, const char *path)
{
    char *temporary = string_format("%s.%ld.tmp", path, (long)getpid());
    sigset_t earlier = hold_signals();
    bool named =
        (link_to(file, temporary) || copy_to(file, temporary)) && rename(temporary, path) == 0;
    int cause = errno;
    if (!named)
        unlink(temporary);
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    free(temporary);
    errno = cause;
    return named;
}

bool output_commit(struct output *output, struct error *error)
{
    bool written = fflush(output->stream) == 0 && !ferror(output->stream) &&
                   (output->written_through || give_name(fileno(output->stream), output->path));
    if (!written)
        error_set(error, "%s: cannot write: %s", output->path, strerror(errno));
    output_discard(output);
    return written;
}

void output_discard(struct output *output)
{
    if (output->stream)
        fclose(output->stream);
    free(output->path);
    *output = (struct output){0};
}
