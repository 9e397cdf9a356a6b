#include "app/view.h"

#include "app/progress.h"
#include "app/report.h"
#include "app/terminal.h"
#include "app/terminal_mode.h"
#include "app/window.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

bool view_open(struct view *view, const struct request *request, const struct scenario *scenario,
               struct error *error)
{
    *view = (struct view){0};
    if (request->headless || request->json || request->sweep_strobes)
        return true;
    if (!request->terminal && window_available()) {
        view->window = window_open(scenario, error);
        if (!view->window)
            return false;
        window_show_inspector(view->window, request->inspector);
    } else if (request->terminal || request->terminal_will_do) {
        view->terminal = terminal_open(request->log);
    }
    bool can_be_quit = view->window || (request->terminal && terminal_is_live(view->terminal));
    if (can_be_quit)
        setenv("LCDSIM_REAL_DATE", "1", true); /* for a program: someone watches in real time */
    view->until_quit = can_be_quit && request->run_on == TIME_NOT_GIVEN;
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

static void log_to_window_and_output(void *window, sim_time time, const char *source,
                                     const char *line)
{
    window_log(window, time, source, line);
    report_traffic(stdout, time, source, line);
}

void view_route_log(struct view *view, const struct request *request, struct run_options *options)
{
    if (!view->terminal && !request->log && isatty(STDERR_FILENO))
        options->progress = progress_show;
    if (view->window) {
        options->log = request->log ? log_to_window_and_output : window_log;
        options->log_context = view->window;
    } else if (request->log && view->terminal) {
        options->log = terminal_log;
        options->log_context = view->terminal;
    } else if (request->log) {
        options->log = report_traffic;
        options->log_context = request->json ? stderr : stdout;
    }
}

void view_begin(struct view *view, const struct scenario *scenario)
{
    view_show_message(view, NULL);
    if (view->window)
        window_begin(view->window, scenario);
}

void view_end(struct view *view)
{
    if (view->terminal)
        terminal_end_run(view->terminal);
}

bool view_wait(struct view *view, int32_t milliseconds)
{
    if (view->window)
        return window_pump(view->window, milliseconds);
    if (view->terminal && terminal_is_live(view->terminal))
        return terminal_mode_wait(milliseconds);
    poll(NULL, 0, milliseconds);
    return true;
}

void view_show_message(struct view *view, const char *text)
{
    if (view->window)
        window_show_message(view->window, text);
}

void view_set_interrupt(struct view *view, bool (*interrupted)(void *context), void *context)
{
    if (view->window)
        window_set_interrupt(view->window, interrupted, context);
}

void view_linger(struct view *view)
{
    if (view->window && view->until_quit)
        window_linger(view->window);
}
