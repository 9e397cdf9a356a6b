#include "support/process.h"

#include "support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static int start(char *const argv[], int output, pid_t *child)
{
    struct strings environment = {0};
    strings_add(&environment, "LC_ALL=C");
    for (char **entry = environ; *entry; entry++)
        if (strncmp(*entry, "LC_ALL=", 7) != 0)
            strings_add(&environment, *entry);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int cause = posix_spawnp(child, argv[0], &actions, NULL, argv, environment.items);
    posix_spawn_file_actions_destroy(&actions);
    strings_free(&environment);
    return cause;
}

static void read_to_end(int descriptor, struct text *output)
{
    char block[16384];
    for (ssize_t length; (length = read(descriptor, block, sizeof block)) != 0;) {
        if (length > 0)
            text_add_bytes(output, block, (size_t)length);
        else if (errno != EINTR)
            break;
    }
}

static int wait_for(pid_t child, int *status)
{
    while (waitpid(child, status, 0) < 0)
        if (errno != EINTR)
            return errno;
    return 0;
}

int process_run(char *const argv[], struct text *output, struct error *error)
{
    int ends[2], status = 0;
    pid_t child = 0;
    int cause = pipe2(ends, O_CLOEXEC) == 0 ? 0 : errno;
    if (!cause) {
        cause = start(argv, ends[1], &child);
        close(ends[1]);
        read_to_end(ends[0], output);
        close(ends[0]);
    }
    if (!cause)
        cause = wait_for(child, &status);
    if (!cause)
        return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    error_set(error, "cannot run %s: %s", argv[0], strerror(cause));
    return -1;
}

static bool is_program(const char *path)
{
    return file_exists(path) && access(path, X_OK) == 0;
}

char *program_find(const char *name)
{
    if (strchr(name, '/'))
        return is_program(name) ? string_copy(name) : NULL;
    const char *folders = getenv("PATH");
    for (folders = folders ? folders : "/usr/bin:/bin"; *folders;) {
        size_t length = strcspn(folders, ":");
        char *path = string_format("%.*s/%s", (int)length, folders, name);
        if (length > 0 && is_program(path))
            return path;
        free(path);
        folders += length + (folders[length] == ':');
    }
    return NULL;
}
