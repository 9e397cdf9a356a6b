#include "app/terminal_mode.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static const int signals[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,
                              SIGABRT, SIGPIPE, SIGTSTP, SIGWINCH};

static struct sigaction earlier_actions[COUNT(signals)];
static struct termios earlier_settings;
static bool entered;
static volatile sig_atomic_t taken, has_keyboard, quit, disturbed, screen;

static const struct {
    const char *take, *give_back;
} screens[] = {
    [SCREEN_UNUSED] = {"", ""},
    [SCREEN_ORDINARY] = {"\033[?25l", "\033[m\033[?7h\r\033[J\033[?25h"},
    [SCREEN_ALTERNATE] = {"\033[?1049h\033[?25l", "\033[m\033[?7h\033[?25h\033[?1049l"},
};

static void emit(const char *escapes)
{
    while (write(STDOUT_FILENO, escapes, strlen(escapes)) < 0 && errno == EINTR)
        continue;
}

static void take(void)
{
    if (taken)
        return;
    taken = true;
    /* A job in the background would be stopped if it touched the keyboard. */
    has_keyboard =
        tcgetpgrp(STDIN_FILENO) == getpgrp() && tcgetattr(STDIN_FILENO, &earlier_settings) == 0;
    if (has_keyboard) {
        struct termios settings = earlier_settings;
        settings.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        settings.c_cc[VMIN] = settings.c_cc[VTIME] = 0;
        tcsetattr(STDIN_FILENO, TCSANOW, &settings);
    }
    emit(screens[screen].take);
}

static void give_back(void)
{
    if (!taken)
        return;
    emit(screens[screen].give_back);
    if (has_keyboard)
        tcsetattr(STDIN_FILENO, TCSANOW, &earlier_settings);
    taken = has_keyboard = false;
}

/* Ends or stops the process as the signal would have. It returns when a stopped one goes on. */
static void take_default_action(int number)
{
    struct sigaction ours, plain = {.sa_handler = SIG_DFL};
    sigaction(number, &plain, &ours);
    raise(number);
    sigaction(number, &ours, NULL);
}

static void on_signal(int number)
{
    int saved_errno = errno;
    if (number == SIGINT && !quit) {
        quit = true; /* the run ends in good order; a second Ctrl-C does not wait for that */
    } else if (number != SIGWINCH) {
        give_back();
        take_default_action(number);
        take();
    }
    disturbed = true;
    errno = saved_errno;
}

static void enter(void)
{
    if (entered)
        return;
    entered = true;
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_NODEFER};
    quit = false;
    for (size_t i = 0; i < COUNT(signals); i++) {
        sigaction(signals[i], NULL, &earlier_actions[i]);
        if (earlier_actions[i].sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
    take();
}

void terminal_mode_show(enum terminal_screen wanted)
{
    enter();
    emit(screens[screen].give_back);
    screen = (sig_atomic_t)wanted;
    emit(screens[screen].take);
}

void terminal_mode_leave(void)
{
    if (!entered)
        return;
    give_back();
    entered = false;
    screen = SCREEN_UNUSED;
    for (size_t i = 0; i < COUNT(signals); i++)
        sigaction(signals[i], &earlier_actions[i], NULL);
}

bool terminal_mode_wait(int32_t milliseconds)
{
    enter();
    struct pollfd keyboard = {.fd = has_keyboard ? STDIN_FILENO : -1, .events = POLLIN};
    if (!quit && poll(&keyboard, 1, milliseconds) > 0) {
        char keys[64] = "";
        bool hung_up = read(STDIN_FILENO, keys, sizeof keys - 1) <= 0;
        /* Esc with more behind it is another key, such as an arrow. */
        if (hung_up || strcmp(keys, "\033") == 0 || (keys[0] != '\033' && strpbrk(keys, "qQ")))
            quit = true;
    }
    return !quit;
}

bool terminal_mode_needs_redraw(void)
{
    if (!disturbed)
        return false;
    disturbed = false;
    return true;
}
