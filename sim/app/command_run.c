/* `run`, and `demo`, which runs a scenario that comes with lcdsim. */
#include "app/commands.h"
#include "app/margins.h"
#include "app/report.h"
#include "app/save.h"
#include "app/terminal.h"
#include "app/window.h"
#include "scenario/image_file.h"
#include "scenario/shot.h"
#include "support/files.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>

/* Where a run is watched: in one of these, or nowhere. */
struct view {
    struct window *window;
    struct terminal *terminal;
    struct run_observer *observer;
};

static bool view_open(struct view *view, const struct request *request,
                      const struct scenario *scenario, bool terminal_will_do, struct error *error)
{
    if (request->headless || request->json || request->sweep_strobes)
        return true;
    if (window_available()) {
        view->window = window_open(scenario, error);
        if (!view->window)
            return false;
        view->observer = window_observer(view->window);
    } else if (terminal_will_do) {
        view->terminal = terminal_open();
        view->observer = terminal_observer(view->terminal);
    }
    return true;
}

static sim_time time_to_run_on(const struct request *request, const struct scenario *scenario,
                               const struct view *view)
{
    bool until_closed = view->window && request->run_on == TIME_NOT_GIVEN;
    return until_closed ? NEVER : request_run_on(request, scenario);
}

static bool write_screenshot(const struct request *request, const struct run *run,
                             struct error *error)
{
    struct shot shot = shot_take(run, ANY, request->look);
    bool written = image_file_write(request->screenshot, &shot.picture, error);
    picture_free(&shot.picture);
    return written;
}

static bool write_files(const struct request *request, const struct run *run, bool worth_saving,
                        struct error *error)
{
    if (request->screenshot && !write_screenshot(request, run, error))
        return false;
    if (request->save && !worth_saving)
        fputs("lcdsim: --save wrote nothing, as only a run that passes all its steps and checks "
              "makes a test\n",
              stderr);
    return !request->save || !worth_saving || save_run(request, run, error);
}

/* "lcdsim-out/menu" for menu.json. */
static char *image_prefix(const struct request *request, const struct scenario *scenario)
{
    const char *name = scenario->path ? path_name(scenario->path) : "run.json";
    char *start = string_format("%.*s", (int)(strlen(name) - strlen(".json")), name);
    char *prefix = path_join(request_out(request), start);
    free(start);
    return prefix;
}

static enum status report(const struct request *request, struct run *run,
                          const struct run_options *options, bool screen_is_shown,
                          struct error *error)
{
    struct result result;
    run_judge(run, &result);
    struct sweep sweep = {0};
    bool sweeps = request->sweep_strobes > 0 && result.failure_count == 0;
    if (sweeps && !sweep_perform(&sweep, run, options, request->sweep_strobes, error)) {
        sweep_free(&sweep);
        result_free(&result);
        return STATUS_BAD_INPUT;
    }
    result.passed &= sweep.failure_count == 0;
    struct text text = {0};
    if (request->json) {
        report_add_json(run, &result, sweeps ? &sweep : NULL, &text);
    } else {
        if (!screen_is_shown)
            report_add_screens(run, &text);
        if (request->margins)
            margins_add_text(run, &text);
        if (sweeps)
            report_add_sweep(&sweep, &text);
        report_add_verdict(&result, &text);
    }
    report_print(&text, stdout);
    fflush(stdout);
    enum status status = result.passed ? STATUS_PASSED : STATUS_FAILED;
    if (!write_files(request, run, result.passed && !result.unfinished, error))
        status = STATUS_BAD_INPUT;
    sweep_free(&sweep);
    result_free(&result);
    return status;
}

/* Closes the view. */
static enum status perform(const struct request *request, const struct scenario *scenario,
                           struct view *view, struct error *error)
{
    char *prefix = image_prefix(request, scenario);
    struct run_options options = {
        .run_on = time_to_run_on(request, scenario, view),
        .strict = request->strict,
        .observers = &view->observer,
        .observer_count = view->observer ? 1 : 0,
        .log = request->log ? report_traffic : NULL,
        .log_context = request->json ? stderr : stdout,
        .update_goldens = request->update,
        .image_prefix = prefix,
    };
    bool screen_is_shown = view->terminal != NULL;
    enum status status = STATUS_BAD_INPUT;
    struct run *run = run_create(scenario, &options, error);
    if (run)
        run_perform(run);
    terminal_close(view->terminal);
    if (run) {
        status = report(request, run, &options, screen_is_shown, error);
        if (view->window && options.run_on == NEVER)
            window_linger(view->window);
        run_destroy(run);
    }
    window_close(view->window);
    free(prefix);
    return status;
}

static enum status load_and_perform(const struct request *request, const char *path,
                                    bool terminal_will_do, struct error *error)
{
    struct scenario *scenario =
        scenario_load(path, request->settings, request->setting_count, error);
    if (!scenario)
        return STATUS_BAD_INPUT;
    struct view view = {0};
    enum status status = STATUS_BAD_INPUT;
    if (request->sweep_strobes && !scenario->has_firmware)
        error_set(error, "--reset-sweep restarts firmware, and this run has none");
    else if ((!request->save || save_check(request, scenario, error)) &&
             view_open(&view, request, scenario, terminal_will_do, error))
        status = perform(request, scenario, &view, error);
    scenario_free(scenario);
    return status;
}

/* Finds the scenario among the operands, and makes settings of the sources. */
static bool sort_operands(struct request *request, const char **scenario, struct error *error)
{
    if (request->operands.count == 0)
        return FAIL(error, "nothing to run: name a scenario or sources (see lcdsim run --help)");
    for (char **operand = request->operands.items; *operand; operand++) {
        if (!path_has_extension(*operand, ".json"))
            request_set(request, "firmware.sources", *operand, "sources");
        else if (*scenario)
            return FAIL(error, "run takes one scenario, not both %s and %s", *scenario, *operand);
        else
            *scenario = *operand;
    }
    return true;
}

enum status command_run(struct request *request, struct error *error)
{
    const char *scenario = NULL;
    if (!sort_operands(request, &scenario, error))
        return STATUS_BAD_INPUT;
    return load_and_perform(request, scenario, false, error);
}

enum status command_demo(struct request *request, struct error *error)
{
    if (request->operands.count > 0) {
        error_set(error, "demo takes no file; to run one: lcdsim run %s",
                  request->operands.items[0]);
        return STATUS_BAD_INPUT;
    }
    char *folder = data_folder();
    char *path = path_join(folder, "scenarios/demo/demo.json");
    enum status status = load_and_perform(request, path, true, error);
    free(path);
    free(folder);
    return status;
}
