#include "app/watch.h"

#include "app/job.h"
#include "app/live.h"
#include "app/report.h"
#include "app/watch_files.h"
#include "support/files.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { FOLDER_DEPTH = 2, WAITS_BETWEEN_RELOADS = 12 };

struct watch {
    const struct request *request;
    const char *path;
    struct view view;
    struct watched_files files;
    struct run_observer observer;
    bool cut_short;
    enum status status;
    struct error error;
};

static volatile sig_atomic_t asked_to_stop;

static void on_stop(int number)
{
    (void)number;
    asked_to_stop = true;
}

/* The first signal ends the watch in good order; a second does not wait for that. */
static void catch_signal(int number)
{
    struct sigaction earlier,
        action = {.sa_handler = on_stop, .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
    if (sigaction(number, NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN)
        sigaction(number, &action, NULL);
}

static bool is_interrupted(void *context)
{
    struct watch *watch = context;
    return asked_to_stop || watched_changed(&watch->files);
}

static bool on_frame(struct run_observer *observer, struct run *run)
{
    (void)run;
    struct watch *watch = CONTAINER_OF(observer, struct watch, observer);
    watch->cut_short = is_interrupted(watch);
    return !watch->cut_short;
}

/* False once the user has quit, or nobody reads the output any more. */
static bool pause_for(struct watch *watch, int32_t milliseconds)
{
    return !asked_to_stop && !ferror(stdout) && view_wait(&watch->view, milliseconds);
}

static void add_paths(struct watch *watch, const struct strings *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (folder_exists(paths->items[i]))
            watched_add_folder(&watch->files, paths->items[i], FOLDER_DEPTH);
        else
            watched_add_file(&watch->files, paths->items[i]);
    }
}

/* A build that failed may lack a header, which could appear in any folder near its files. */
static void add_inputs(struct watch *watch, const struct strings *inputs, bool built)
{
    add_paths(watch, inputs);
    for (size_t i = 0; i < inputs->count; i++) {
        char *folder = path_folder(inputs->items[i]);
        watched_add_folder(&watch->files, folder, built ? 0 : FOLDER_DEPTH);
        free(folder);
    }
}

static struct scenario *load(const struct watch *watch, struct error *error)
{
    const struct request *request = watch->request;
    struct scenario *scenario =
        scenario_load(watch->path, request->settings, request->setting_count, error);
    if (!scenario || job_check(request, scenario, error))
        return scenario;
    scenario_free(scenario);
    return NULL;
}

static struct scenario *start_afresh(struct watch *watch)
{
    watched_restart(&watch->files);
    if (watch->path)
        watched_add_file(&watch->files, watch->path);
    add_paths(watch, &watch->request->operands);
    return load(watch, &watch->error);
}

static void show_error(struct watch *watch)
{
    watch->status = STATUS_BAD_INPUT;
    report_error(&watch->error);
    view_show_message(&watch->view, watch->error.message);
}

/* The arguments that name files, such as a script. */
static void add_program_files(struct watch *watch, const struct program_spec *program)
{
    struct strings paths = {0};
    for (size_t i = 0; i < program->arguments.count; i++) {
        char *path =
            path_join(program->folder ? program->folder : ".", program->arguments.items[i]);
        if (file_exists(path))
            strings_add(&paths, path);
        free(path);
    }
    add_paths(watch, &paths);
    strings_free(&paths);
}

static void run_once(struct watch *watch, const struct scenario *scenario)
{
    struct strings inputs = {0};
    struct job job = {.request = watch->request,
                      .scenario = scenario,
                      .view = &watch->view,
                      .options.inputs = &inputs};
    add_paths(watch, &scenario->firmware.sources);
    for (size_t i = 0; i < scenario->replay_count; i++)
        add_paths(watch, &(struct strings){(char *[]){scenario->replays[i].path, NULL}, 1});
    add_paths(watch, &scenario->firmware.include);
    add_program_files(watch, &scenario->program);
    job_observe(&job, &watch->observer);
    bool started = job_start(&job, &watch->error);
    add_inputs(watch, &inputs, started);
    if (started)
        run_perform(job.run);
    /* A run that nobody saw and that did not get to its end has nothing to tell. */
    if (started && (view_observer(&watch->view) || !watch->cut_short))
        watch->status = job_finish(&job, &watch->error);
    else if (started)
        watch->status = STATUS_PASSED;
    /* Ctrl-C ends the compiler too, which is no news. */
    if (started ? watch->status == STATUS_BAD_INPUT : pause_for(watch, 0))
        show_error(watch);
    job_free(&job);
    strings_free(&inputs);
}

/* A scenario that does not load cannot say which files it needs, so only trying again tells. */
static bool loads_differently(const struct watch *watch)
{
    struct error error;
    struct scenario *scenario = load(watch, &error);
    bool differs = scenario || strcmp(error.message, watch->error.message) != 0;
    scenario_free(scenario);
    return differs;
}

static bool wait_for_change(struct watch *watch, bool loaded)
{
    if (pause_for(watch, 0) && !watched_changed(&watch->files))
        fprintf(stderr, "lcdsim: waiting for a change; Ctrl-C quits\n");
    for (uint32_t waits = 1; !watched_changed(&watch->files); waits++) {
        if (!pause_for(watch, WATCH_INTERVAL_MS + 1))
            return false;
        if (!loaded && waits % WAITS_BETWEEN_RELOADS == 0 && loads_differently(watch))
            break;
    }
    watched_settle(&watch->files);
    return pause_for(watch, 0);
}

/* Frees the scenario, which is NULL if it did not load. */
static void keep_running(struct watch *watch, struct scenario *scenario)
{
    for (;; scenario = start_afresh(watch)) {
        bool loaded = scenario != NULL;
        if (loaded)
            run_once(watch, scenario);
        else
            show_error(watch);
        scenario_free(scenario);
        if (!wait_for_change(watch, loaded))
            return;
        fputs("lcdsim: restarting\n", stderr);
    }
}

static bool open_view(struct watch *watch, const struct scenario *scenario, struct error *error)
{
    static const struct setting any_display = {"display", "hd44780-20x4", "--display"};
    struct scenario *stand_in = scenario ? NULL : scenario_load(NULL, &any_display, 1, error);
    bool opened = (scenario || stand_in) &&
                  view_open(&watch->view, watch->request, scenario ? scenario : stand_in, error);
    scenario_free(stand_in);
    if (opened)
        view_set_interrupt(&watch->view, is_interrupted, watch);
    return opened;
}

enum status watch_perform(const struct request *request, const char *path, struct error *error)
{
    struct watch watch = {.request = request, .path = path, .observer = {LIVE_FRAME, on_frame}};
    catch_signal(SIGINT);
    catch_signal(SIGTERM);
    struct scenario *scenario = start_afresh(&watch);
    if (!scenario && !(path && file_exists(path))) {
        *error = watch.error; /* the command line is at fault, and no edit mends that */
        watch.status = STATUS_BAD_INPUT;
    } else if (open_view(&watch, scenario, error)) {
        keep_running(&watch, scenario);
        view_close(&watch.view);
    } else {
        scenario_free(scenario);
        watch.status = STATUS_BAD_INPUT;
    }
    watched_free(&watch.files);
    return watch.status;
}
