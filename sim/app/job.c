#include "app/job.h"

#include "app/gif.h"
#include "app/margins.h"
#include "app/report.h"
#include "app/save.h"
#include "app/vcd.h"
#include "scenario/image_file.h"
#include "scenario/shot.h"
#include "support/files.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static bool write_screenshot(const struct request *request, const struct run *run,
                             struct error *error)
{
    struct shot shot = shot_take_last(run, request->look);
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

void job_observe(struct job *job, struct run_observer *observer)
{
    assert(job->options.observer_count < JOB_OBSERVERS);
    if (observer)
        job->observers[job->options.observer_count++] = observer;
}

/* Everything that the request wants to look at the run. */
static void add_observers(struct job *job)
{
    job_observe(job, view_observer(job->view));
    if (job->gif)
        job_observe(job, gif_observer(job->gif));
}

bool job_start(struct job *job, struct error *error)
{
    const struct request *request = job->request;
    struct run_options *options = &job->options;
    job->image_prefix = image_prefix(request, job->scenario);
    options->run_on = job->view->until_quit ? NEVER : request_run_on(request, job->scenario);
    options->strict = request->strict;
    options->output_to_error = request->json;
    options->observers = job->observers;
    options->update_goldens = request->update;
    options->image_prefix = job->image_prefix;
    view_route_log(job->view, request, options);
    options->glass = request->screenshot && request->look == LOOK_GLASS;
    job->gif = request->gif ? gif_open(request->gif, request->look, error) : NULL;
    if (request->gif && !job->gif)
        return false;
    job->vcd = request->vcd ? vcd_open(request->vcd, error) : NULL;
    if (request->vcd && !job->vcd)
        return false;
    add_observers(job);
    job->run = run_create(job->scenario, options, error);
    if (!job->run)
        return false;
    if (job->vcd)
        vcd_attach(job->vcd, job->run);
    view_begin(job->view, job->scenario);
    return true;
}

enum status job_finish(struct job *job, struct error *error)
{
    const struct request *request = job->request;
    struct run *run = job->run;
    bool screen_is_shown = job->view->terminal != NULL;
    view_end(job->view);
    struct result result;
    run_judge(run, &result);
    struct sweep sweep = {0};
    bool sweeps = request->sweep_strobes > 0 && result.failure_count == 0;
    if (sweeps && !sweep_perform(&sweep, run, &job->options, request->sweep_strobes, error)) {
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
    if (!write_files(request, run, result.passed && !result.unfinished, error) ||
        (job->gif && !gif_finish(job->gif, run, error)) ||
        (job->vcd && !vcd_finish(job->vcd, error)))
        status = STATUS_BAD_INPUT;
    sweep_free(&sweep);
    result_free(&result);
    return status;
}

void job_free(struct job *job)
{
    run_destroy(job->run);
    gif_close(job->gif);
    vcd_close(job->vcd);
    free(job->image_prefix);
}

static bool is_among(const char *path, const struct strings *inputs)
{
    for (size_t i = 0; i < inputs->count; i++)
        if (paths_meet(path, inputs->items[i]))
            return true;
    return false;
}

static bool is_input(const struct scenario *scenario, const char *path)
{
    for (size_t i = 0; i < scenario->replay_count; i++)
        if (paths_meet(path, scenario->replays[i].path))
            return true;
    return (scenario->path && paths_meet(path, scenario->path)) ||
           is_among(path, &scenario->firmware.sources) ||
           is_among(path, &scenario->program.arguments);
}

static bool check_outputs(const struct request *request, const struct scenario *scenario,
                          struct error *error)
{
    const struct {
        const char *flag, *path;
    } outputs[] = {{"--screenshot", request->screenshot},
                   {"--gif", request->gif},
                   {"--vcd", request->vcd},
                   {"--save", request->save}};
    for (size_t i = 0; i < COUNT(outputs); i++)
        if (outputs[i].path && file_exists(outputs[i].path) && is_input(scenario, outputs[i].path))
            return FAIL(error,
                        "%s would overwrite %s, which is an input of this run; give another name",
                        outputs[i].flag, outputs[i].path);
    return true;
}

bool job_check(const struct request *request, const struct scenario *scenario, struct error *error)
{
    if (request->sweep_strobes && !scenario->has_firmware)
        return FAIL(error, "--reset-sweep restarts firmware, and this run has none");
    return check_outputs(request, scenario, error) &&
           (!request->save || save_check(request, scenario, error));
}

enum status job_perform(const struct request *request, const struct scenario *scenario,
                        struct error *error)
{
    struct view view;
    if (!job_check(request, scenario, error) || !view_open(&view, request, scenario, error))
        return STATUS_BAD_INPUT;
    struct job job = {.request = request, .scenario = scenario, .view = &view};
    enum status status = STATUS_BAD_INPUT;
    if (job_start(&job, error)) {
        run_perform(job.run);
        status = job_finish(&job, error);
        view_linger(&view);
    }
    job_free(&job);
    view_close(&view);
    return status;
}
