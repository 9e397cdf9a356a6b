#include "window/desktop.h"

#include "panel/glass.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 100, MOST_TRIES = 400 };

static pid_t server, program;
static Display *connection;

static pid_t spawn(const char *path, const char *const *arguments)
{
    pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        execvp(path, (char *const *)arguments);
        perror(path);
        _exit(127);
    }
    return child;
}

/* The server picks a free number, and tells it once it is ready. */
static void start_server(void)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    char descriptor[16], name[16] = ":";
    snprintf(descriptor, sizeof descriptor, "%d", ends[1]);
    server = spawn("Xvfb", (const char *const[]){"Xvfb", "-displayfd", descriptor, "-nolisten",
                                                 "tcp", "-screen", "0", "1280x720x24", NULL});
    close(ends[1]);
    FILE *answer = fdopen(ends[0], "r");
    ck_assert_msg(fgets(name + 1, sizeof name - 1, answer), "Xvfb did not start");
    fclose(answer);
    name[strcspn(name, "\n")] = '\0';
    setenv("DISPLAY", name, true);
    connection = XOpenDisplay(name);
    ck_assert_ptr_nonnull(connection);
}

static void set_up(void)
{
    TOOL("cp", "-R", (SOURCE_DIR "/tests/window/fixtures/."), ".");
    start_server();
    setenv("SDL_VIDEODRIVER", "x11", true);
    /* Emulated OpenGL would cost more than all the rest. */
    setenv("SDL_RENDER_DRIVER", "software", true);
    setenv("SDL_FRAMEBUFFER_ACCELERATION", "0", true);
}

static void tear_down(void)
{
    XCloseDisplay(connection);
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
}

void desktop_add_fixture(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

void desktop_start(const char *const *arguments)
{
    program = spawn(PROGRAM, arguments);
}

int desktop_wait_for_exit(void)
{
    int status = 0;
    AWAIT(waitpid(program, &status, WNOHANG) == program);
    ck_assert(WIFEXITED(status));
    return WEXITSTATUS(status);
}

bool desktop_keep_waiting(uint32_t tries)
{
    poll(NULL, 0, POLL_MILLISECONDS);
    return tries < MOST_TRIES;
}

/* The pixels of the one visible window, or NULL. The grab keeps it from changing meanwhile. */
static XImage *capture(void)
{
    XImage *image = NULL;
    Window root, parent, *children = NULL;
    unsigned count = 0;
    XGrabServer(connection);
    XQueryTree(connection, DefaultRootWindow(connection), &root, &parent, &children, &count);
    for (unsigned i = 0; i < count && !image; i++) {
        XWindowAttributes window;
        XGetWindowAttributes(connection, children[i], &window);
        if (window.map_state == IsViewable && window.x >= 0 && window.y >= 0 &&
            window.x + window.width <= WidthOfScreen(window.screen) &&
            window.y + window.height <= HeightOfScreen(window.screen))
            image = XGetImage(connection, children[i], 0, 0, (unsigned)window.width,
                              (unsigned)window.height, AllPlanes, ZPixmap);
    }
    XFree(children);
    XUngrabServer(connection);
    XSync(connection, False);
    return image;
}

static uint8_t green_at(const XImage *image, int32_t x, int32_t y)
{
    return (uint8_t)image->data[y * image->bytes_per_line + x * 4 + 1];
}

static bool has_text_at(const XImage *image, const struct font *font, const char *words,
                        int32_t left, int32_t top, int32_t scale)
{
    enum { DARKEST_INK = 100 };
    for (; *words; words++, left += (CELL_WIDTH + 1) * scale)
        for (int32_t y = 0; y < CELL_HEIGHT; y++)
            for (int32_t x = 0; x < CELL_WIDTH; x++)
                if (dot_is_set(font->dots[(uint8_t)*words][y], x) !=
                    (green_at(image, left + x * scale, top + y * scale) >= DARKEST_INK))
                    return false;
    return true;
}

bool shows_text(const char *words)
{
    XImage *image = capture();
    if (!image)
        return false;
    const struct font *font = font_find("hd44780-a02");
    int32_t width = (int32_t)strlen(words) * (CELL_WIDTH + 1);
    bool found = false;
    for (int32_t scale = 2; scale >= 1; scale--)
        for (int32_t y = 0; y + CELL_HEIGHT * scale <= image->height && !found; y += scale)
            for (int32_t x = 0; x + width * scale <= image->width && !found; x += scale)
                found = has_text_at(image, font, words, x, y, scale);
    XDestroyImage(image);
    return found;
}

bool shows_cells(const char *pattern)
{
    XImage *image = capture();
    if (!image)
        return false;
    struct grid grid = {(uint8_t)strlen(pattern), 2, CELL_HEIGHT};
    float pitch = (float)image->width / glass_width(grid);
    uint32_t dark[SCREEN_COLUMNS] = {0}, all[SCREEN_COLUMNS] = {0};
    for (int32_t y = 0; y < image->height / 2; y += 3) {
        for (int32_t x = 0; x < image->width; x += 3) {
            size_t row, column;
            if (glass_cell_at(grid, (float)x / pitch, (float)y / pitch, &row, &column) &&
                row == 0) {
                dark[column] += green_at(image, x, y) < 128;
                all[column]++;
            }
        }
    }
    XDestroyImage(image);
    for (size_t i = 0; i < grid.columns; i++)
        if (pattern[i] == '#' ? dark[i] * 2 <= all[i] : dark[i] * 10 >= all[i])
            return false;
    return true;
}
