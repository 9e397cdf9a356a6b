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
