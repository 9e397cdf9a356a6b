#include "app/terminal_art.h"
#include "app/terminal_mode.h"
#include "suite.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

static struct live_display display;

static void show_letter_l(uint8_t columns, uint8_t rows)
{
    display.theme = theme_find(NULL);
    display.screen = (struct screen){.columns = columns, .rows = rows, .cell_height = 8};
    display.screen.cells[0][0] = (struct cell){
        .character = 'L', .dots = {0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1F}, .driven = true};
    shades_settle(&display.shades, &display.screen, -1, 0);
}

START_TEST(each_style_draws_a_letter)
{
    static const char *const expected[] = {
        [ART_HALF_BLOCKS] = "┌─────┐\n│█    │\n│█    │\n│█    │\n│▀▀▀▀▀│\n└─────┘\n",
        [ART_BRAILLE] = "┌───┐\n│⡇  │\n│⠧⠤⠄│\n└───┘\n",
        [ART_TEXT] = "┌─┐\n│L│\n└─┘\n"};
    struct text art = {0};
    show_letter_l(1, 1);
    art_add(&art, &display, (enum art_style)_i, ART_PLAIN);
    ck_assert_str_eq(text_string(&art), expected[_i]);
    text_free(&art);
}

START_TEST(the_largest_style_that_fits_is_chosen)
{
    show_letter_l(16, 2);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 97, 11), ART_HALF_BLOCKS);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 96, 11), ART_BRAILLE);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 97, 10), ART_BRAILLE);
    ck_assert_int_eq(art_style_to_fit(&display, 1, 49, 10), ART_TEXT);
}

static void wait_in_terminal(const char *device)
{
    setsid();
    int terminal = open(device, O_RDWR);
    dup2(terminal, STDIN_FILENO);
    dup2(terminal, STDOUT_FILENO);
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    terminal_mode_enter();
    while (terminal_mode_wait(10))
        continue;
    terminal_mode_leave();
    _exit(0);
}

static void read_until(int terminal, const char *wanted)
{
    char seen[256] = "";
    for (size_t length = 0; !strstr(seen, wanted); length++)
        ck_assert(length < sizeof seen - 1 && read(terminal, seen + length, 1) == 1);
}

static bool echoes(int terminal)
{
    struct termios settings;
    ck_assert_int_eq(tcgetattr(terminal, &settings), 0);
    return settings.c_lflag & ECHO;
}

static const struct {
    char key;
    int signal;
} endings[] = {{'q', 0}, {'\033', 0}, {'\003', 0}, {0, SIGTERM}};

START_TEST(the_terminal_is_given_back)
{
    int terminal = posix_openpt(O_RDWR | O_NOCTTY), status = 0;
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0)
        wait_in_terminal(ptsname(terminal));
    read_until(terminal, "\033[?25l");
    ck_assert(!echoes(terminal));

    if (endings[_i].signal)
        kill(child, endings[_i].signal);
    else
        ck_assert_int_eq(write(terminal, &endings[_i].key, 1), 1);
    read_until(terminal, "\033[?25h\033[?1049l");
    waitpid(child, &status, 0);
    ck_assert_int_eq(WIFSIGNALED(status) ? WTERMSIG(status) : status, endings[_i].signal);
    ck_assert(echoes(terminal));
    close(terminal);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_style_draws_a_letter, ART_HALF_BLOCKS, ART_TEXT + 1);
    tcase_add_test(tests, the_largest_style_that_fits_is_chosen);
    tcase_add_loop_test(tests, the_terminal_is_given_back, 0, COUNT(endings));
}
