/* Stands in for the window in a build without SDL2. */
#include "app/window.h"

bool window_available(void)
{
    return false;
}

struct window *window_open(const struct scenario *scenario, struct error *error)
{
    (void)scenario;
    error_set(error, "this lcdsim was built without a window");
    return NULL;
}

struct run_observer *window_observer(struct window *window)
{
    (void)window;
    return NULL;
}

void window_linger(struct window *window)
{
    (void)window;
}

void window_close(struct window *window)
{
    (void)window;
}

void window_log(void *context, sim_time time, const char *source, const char *line)
{
    (void)context, (void)time, (void)source, (void)line;
}

void window_show_inspector(struct window *window, bool shown)
{
    (void)window, (void)shown;
}

void window_show_message(struct window *window, const char *text)
{
    (void)window, (void)text;
}

void window_begin(struct window *window, const struct scenario *scenario)
{
    (void)window, (void)scenario;
}

void window_set_interrupt(struct window *window, bool (*interrupted)(void *context), void *context)
{
    (void)window, (void)interrupted, (void)context;
}

bool window_pump(struct window *window, int32_t milliseconds)
{
    (void)window, (void)milliseconds;
    return false;
}
