#include "child.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum { PATIENCE_MS = 20000 };

static void open_terminal(int ends[2])
{
    const struct winsize size = {.ws_row = 40, .ws_col = 120};
    ends[0] = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(ends[0] >= 0 && grantpt(ends[0]) == 0 && unlockpt(ends[0]) == 0);
    ends[1] = open(ptsname(ends[0]), O_RDWR | O_NOCTTY);
    ck_assert_int_eq(ioctl(ends[1], TIOCSWINSZ, &size), 0);
}

static void become_lcdsim(enum child_output output, int line, const char *const *arguments)
{
    struct strings argv = {0};
    strings_add(&argv, PROGRAM);
    for (; *arguments; arguments++)
        strings_add(&argv, *arguments);
    if (output == ON_A_TERMINAL) {
        setsid();
        ioctl(line, TIOCSCTTY, 0);
        dup2(line, STDIN_FILENO);
    }
    dup2(line, STDOUT_FILENO);
    dup2(line, STDERR_FILENO);
    signal(SIGINT, SIG_DFL);
    signal(SIGHUP, SIG_DFL);
    setenv("TERM", "xterm", 1);
    setenv("NO_COLOR", "1", 1);
    execv(PROGRAM, argv.items);
    _exit(EXIT_FAILURE);
}

void child_start(struct child *child, enum child_output output, const char *const *arguments)
{
    int ends[2];
    if (output == ON_A_TERMINAL)
        open_terminal(ends);
    else
        ck_assert_int_eq(pipe(ends), 0);
    *child = (struct child){.id = fork(), .line = ends[0]};
    ck_assert_int_ge(child->id, 0);
    if (child->id == 0) {
        close(ends[0]);
        become_lcdsim(output, ends[1], arguments);
    }
    close(ends[1]);
}

static const char *unseen(const struct child *child)
{
    return text_string(&child->output) + child->seen;
}

/* False at the end. One that falls silent is killed, so that no failure leaves it running. */
static bool read_more(struct child *child)
{
    char block[4096];
    if (poll(&(struct pollfd){.fd = child->line, .events = POLLIN}, 1, PATIENCE_MS) == 0)
        kill(child->id, SIGKILL);
    ssize_t length = read(child->line, block, sizeof block);
    if (length > 0)
        text_add_bytes(&child->output, block, (size_t)length);
    return length > 0;
}

void child_await(struct child *child, const char *text)
{
    while (!strstr(unseen(child), text))
        ck_assert_msg(read_more(child), "no \"%s\" in:\n%.2000s", text, unseen(child));
    child->seen += (size_t)(strstr(unseen(child), text) - unseen(child)) + strlen(text);
}

void child_type(const struct child *child, const char *keys)
{
    ck_assert_int_eq(write(child->line, keys, strlen(keys)), (ssize_t)strlen(keys));
}

bool child_terminal_is_cooked(const struct child *child)
{
    struct termios settings;
    ck_assert_int_eq(tcgetattr(child->line, &settings), 0);
    return (settings.c_lflag & ECHO) && (settings.c_lflag & ICANON);
}

int child_wait(struct child *child)
{
    int status = 0;
    while (read_more(child))
        continue;
    ck_assert_int_eq(waitpid(child->id, &status, 0), child->id);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void child_free(struct child *child)
{
    close(child->line);
    text_free(&child->output);
}
