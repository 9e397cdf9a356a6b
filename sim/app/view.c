#include "app/view.h"

#include "app/report.h"
#include "app/terminal.h"
#include "app/window.h"

bool view_open(struct view *view, const struct request *request, const struct scenario *scenario,
               struct error *error)
{
    *view = (struct view){0};
    if (request->headless || request->json || request->sweep_strobes)
        return true;
    if (window_available()) {
        view->window = window_open(scenario, error);
        if (!view->window)
            return false;
        view->until_quit = request->run_on == TIME_NOT_GIVEN;
    } else if (request->terminal_will_do) {
        view->terminal = terminal_open();
    }
    return true;
}

void view_close(struct view *view)
{
    terminal_close(view->terminal);
    window_close(view->window);
    *view = (struct view){0};
}

struct run_observer *view_observer(const struct view *view)
{
    if (view->window)
        return window_observer(view->window);
    return view->terminal ? terminal_observer(view->terminal) : NULL;
}

void view_route_log(struct view *view, const struct request *request, struct run_options *options)
{
    (void)view;
    options->log = request->log ? report_traffic : NULL;
    options->log_context = request->json ? stderr : stdout;
}

void view_begin(struct view *view, const struct scenario *scenario)
{
    (void)view, (void)scenario;
}

void view_end(struct view *view)
{
    terminal_close(view->terminal);
    view->terminal = NULL;
}

void view_linger(struct view *view)
{
    if (view->window && view->until_quit)
        window_linger(view->window);
}
