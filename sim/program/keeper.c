#include "program/keeper.h"

#include "program/family.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TERM_GRACE_MS = 500, KILL_GRACE_MS = 5000, FOLDER_BYTES = 96, LINE = 3 };

struct paths {
    char folder[FOLDER_BYTES], clock[FOLDER_BYTES + 32], shim[FOLDER_BYTES + 32];
    struct sockaddr_un socket;
};

/* LD_PRELOAD cannot hold a space or a colon, so it names a link in here. A socket's path must be
 * short. */
static bool make_folder(struct paths *paths)
{
    const char *base = getenv("TMPDIR");
    if (!base || base[0] != '/' || strpbrk(base, " :$") || strlen(base) > FOLDER_BYTES - 16)
        base = "/tmp";
    snprintf(paths->folder, sizeof paths->folder, "%s/lcdsim-XXXXXX", base);
    if (!mkdtemp(paths->folder))
        return false;
    snprintf(paths->clock, sizeof paths->clock, "%s/clock", paths->folder);
    snprintf(paths->shim, sizeof paths->shim, "%s/liblcdsim-i2c.so", paths->folder);
    snprintf(paths->socket.sun_path, sizeof paths->socket.sun_path, "%s/socket", paths->folder);
    return true;
}

static void remove_folder(const struct paths *paths)
{
    unlink(paths->clock);
    unlink(paths->shim);
    unlink(paths->socket.sun_path);
    rmdir(paths->folder);
}

static bool map_clock(struct keeper *keeper, const char *path, sim_time now)
{
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0)
        return false;
    void *memory = MAP_FAILED;
    if (write(file, &now, sizeof now) == sizeof *keeper->clock)
        memory = mmap(NULL, sizeof *keeper->clock, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    keeper->clock = memory == MAP_FAILED ? NULL : memory;
    return keeper->clock;
}

static bool listen_at(struct keeper *keeper, const struct sockaddr_un *address)
{
    keeper->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    return keeper->listener >= 0 &&
           bind(keeper->listener, (const struct sockaddr *)address, sizeof *address) == 0 &&
           listen(keeper->listener, SOMAXCONN) == 0;
}

static void tell(struct keeper_news news)
{
    send(LINE, &news, sizeof news, MSG_NOSIGNAL);
}

static void append_to_variable(const char *name, const char *value)
{
    const char *earlier = getenv(name);
    char *both = earlier && *earlier ? string_format("%s:%s", earlier, value) : string_copy(value);
    setenv(name, both, true);
    free(both);
}

static _Noreturn void become_program(const struct launch *launch, const struct paths *paths,
                                     pid_t group)
{
    setpgid(0, group); /* only lcdsim's own group may read the terminal */
    signal(SIGPIPE, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setenv(PROGRAM_SOCKET_VARIABLE, paths->socket.sun_path, true);
    setenv(PROGRAM_CLOCK_VARIABLE, paths->clock, true);
    append_to_variable("LD_PRELOAD", paths->shim);
    /* A sanitized program would refuse to start behind a preloaded library. */
    append_to_variable("ASAN_OPTIONS", "verify_asan_link_order=0");
    if (launch->spec.output_to_error)
        dup2(STDERR_FILENO, STDOUT_FILENO);
    if (!launch->spec.folder || chdir(launch->spec.folder) == 0)
        execv(launch->path, launch->spec.arguments.items);
    tell((struct keeper_news){KEEPER_CANNOT_RUN, errno});
    _exit(127);
}

/* Returns when lcdsim hangs up. */
static void watch_over(pid_t program, const sigset_t *child_signal)
{
    int signals = signalfd(-1, child_signal, 0);
    struct pollfd files[] = {{LINE, POLLIN, 0}, {signals, POLLIN, 0}};
    while (!files[0].revents) {
        struct signalfd_siginfo info;
        if (files[1].revents && read(signals, &info, sizeof info) < 0)
            return;
        int status;
        for (pid_t child; (child = waitpid(-1, &status, WNOHANG)) > 0;)
            if (child == program)
                tell((struct keeper_news){KEEPER_PROGRAM_ENDED, status});
        poll(files, COUNT(files), -1);
    }
}

static bool has_children(void)
{
    pid_t child;
    do
        child = waitpid(-1, NULL, WNOHANG);
    while (child > 0);
    return child == 0;
}

static void stop_family(void)
{
    family_signal(getpid(), SIGTERM);
    tell((struct keeper_news){.kind = KEEPER_STOPPING});
    for (int waited = 0; waited < KILL_GRACE_MS && has_children(); waited++) {
        if (waited >= TERM_GRACE_MS)
            family_signal(getpid(), SIGKILL);
        poll(NULL, 0, 1);
    }
}

static _Noreturn void become_keeper(const struct launch *launch, const struct paths *paths,
                                    int line)
{
    pid_t group = getpgrp();
    setpgid(0, 0); /* out of reach of what is sent to lcdsim's group */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    dup2(line, LINE);
    fcntl(LINE, F_SETFD, FD_CLOEXEC);
    closefrom(LINE + 1);
    for (int number = 1; number < NSIG; number++)
        if (signal(number, SIG_DFL) == SIG_IGN && number != SIGCHLD && number != SIGTERM)
            signal(number, SIG_IGN);

    pid_t program = fork();
    if (program == 0)
        become_program(launch, paths, group);
    if (program < 0)
        tell((struct keeper_news){KEEPER_CANNOT_RUN, errno});
    sigset_t child_signal;
    sigemptyset(&child_signal);
    sigaddset(&child_signal, SIGCHLD);
    watch_over(program, &child_signal);
    stop_family();
    remove_folder(paths);
    _exit(0);
}

static bool fork_keeper(struct keeper *keeper, const struct launch *launch,
                        const struct paths *paths)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    keeper->line = ends[0];
    pid_t process = fork();
    if (process == 0)
        become_keeper(launch, paths, ends[1]);
    close(ends[1]);
    keeper->process = MAX(process, 0);
    return process > 0;
}

bool keeper_start(struct keeper *keeper, const struct launch *launch, sim_time now,
                  struct error *error)
{
    *keeper = (struct keeper){.line = -1, .listener = -1};
    struct paths paths = {.socket.sun_family = AF_UNIX};
    /* No signal may end lcdsim while the folder has no keeper, which keeps them blocked. */
    sigset_t all, earlier;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &earlier);
    bool started = make_folder(&paths) && symlink(launch->shim, paths.shim) == 0 &&
                   map_clock(keeper, paths.clock, now) && listen_at(keeper, &paths.socket) &&
                   fork_keeper(keeper, launch, &paths);
    if (!started) {
        error_set(error, "cannot start the program with %s: %s", paths.folder, strerror(errno));
        remove_folder(&paths);
        keeper_close(keeper);
    }
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return started;
}

struct keeper_news keeper_hear(struct keeper *keeper)
{
    struct keeper_news news;
    if (TEMP_FAILURE_RETRY(recv(keeper->line, &news, sizeof news, 0)) != sizeof news)
        return (struct keeper_news){.kind = KEEPER_GONE};
    return news;
}

void keeper_ask_to_stop(struct keeper *keeper)
{
    shutdown(keeper->line, SHUT_WR);
    struct keeper_news news;
    do
        news = keeper_hear(keeper);
    while (news.kind != KEEPER_STOPPING && news.kind != KEEPER_GONE);
}

void keeper_close(struct keeper *keeper)
{
    if (keeper->line >= 0)
        close(keeper->line);
    if (keeper->listener >= 0)
        close(keeper->listener);
    if (keeper->clock)
        munmap(keeper->clock, sizeof *keeper->clock);
    if (keeper->process)
        TEMP_FAILURE_RETRY(waitpid(keeper->process, NULL, 0));
    *keeper = (struct keeper){.line = -1, .listener = -1};
}
