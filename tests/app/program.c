#include "program.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static char *out, *err;

static const char *collect(const char *path, char **kept)
{
    free(*kept);
    return *kept = content_of(path);
}

struct outcome program_run(const char *output_path, const char *const *arguments)
{
    struct strings argv = {0};
    strings_add(&argv, PROGRAM);
    for (; *arguments; arguments++)
        strings_add(&argv, *arguments);

    const int mode = O_WRONLY | O_CREAT | O_TRUNC;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output_path ? output_path : ".out",
                                     mode, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, ".err", mode, 0600);
    pid_t child = 0;
    int status = 0;
    ck_assert_int_eq(posix_spawn(&child, PROGRAM, &actions, NULL, argv.items, environ), 0);
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    posix_spawn_file_actions_destroy(&actions);
    strings_free(&argv);
    return (struct outcome){
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
        .out = output_path ? "" : collect(".out", &out),
        .err = collect(".err", &err),
    };
}
