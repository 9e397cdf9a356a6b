/* `run`; `exec`, which runs a Linux program; and `demo`, which runs a scenario that comes with
 * lcdsim. */
#include "app/commands.h"
#include "app/job.h"
#include "app/watch.h"
#include "capture/capture.h"
#include "support/files.h"
#include "support/installation.h"

#include <stdlib.h>
#include <string.h>

static bool check_flags(const struct request *request, struct error *error)
{
    const char *windowless = request->json            ? "--json"
                             : request->headless      ? "--headless"
                             : request->sweep_strobes ? "--reset-sweep"
                                                      : NULL;
    if (request->terminal && windowless)
        return FAIL(error, "--terminal shows a run live, and %s does not; give one of them",
                    windowless);
    if (request->inspector && (request->terminal || windowless))
        return FAIL(error, "--inspector is part of the window, and %s opens none",
                    windowless ? windowless : "--terminal");
    if (request->watch && request->save)
        return FAIL(error, "--save records one run, and --watch makes many; give one of them");
    return true;
}

static enum status load_and_perform(const struct request *request, const char *path,
                                    struct error *error)
{
    if (!check_flags(request, error))
        return STATUS_BAD_INPUT;
    if (request->watch)
        return watch_perform(request, path, error);
    struct scenario *scenario =
        scenario_load(path, request->settings, request->setting_count, error);
    enum status status = scenario ? job_perform(request, scenario, error) : STATUS_BAD_INPUT;
    scenario_free(scenario);
    return status;
}

static bool take_only(const char **only, const char *noun, const char *operand, struct error *error)
{
    if (*only)
        return FAIL(error, "run takes one %s, not both %s and %s", noun, *only, operand);
    *only = operand;
    return true;
}

static bool check_no_capture_flags(const struct request *request, struct error *error)
{
    for (size_t i = 0; i < request->setting_count; i++)
        if (strncmp(request->settings[i].key, "capture.", strlen("capture.")) == 0)
            return FAIL(error,
                        "%s is for a capture named on the command line; in a scenario, "
                        "give the replay step \"%s\"",
                        request->settings[i].flag, strchr(request->settings[i].key, '.') + 1);
    return true;
}

/* Finds the scenario among the operands, and makes settings of the sources or the capture. */
static bool sort_operands(struct request *request, const char **scenario, struct error *error)
{
    if (request->operands.count == 0)
        return FAIL(
            error, "nothing to run: name a scenario, sources or a capture (see lcdsim run --help)");
    const char *capture = NULL, *source = NULL;
    for (char **operand = request->operands.items; *operand; operand++) {
        if (path_has_extension(*operand, ".json")) {
            if (!take_only(scenario, "scenario", *operand, error))
                return false;
        } else if (capture_is_named(*operand)) {
            if (!take_only(&capture, "capture", *operand, error))
                return false;
        } else {
            source = *operand;
            request_set(request, "firmware.sources", source, "sources");
        }
    }
    if (!capture)
        return check_no_capture_flags(request, error);
    request_set(request, "capture.replay", capture, "capture");
    return !source ||
           FAIL(error, "%s and %s would both work the pins; give one of them", capture, source);
}

enum status command_run(struct request *request, struct error *error)
{
    const char *scenario = NULL;
    if (!sort_operands(request, &scenario, error))
        return STATUS_BAD_INPUT;
    return load_and_perform(request, scenario, error);
}

enum status command_exec(struct request *request, struct error *error)
{
    if (request->operands.count == 0) {
        error_set(error, "nothing to run: name a program after -- (see lcdsim exec --help)");
        return STATUS_BAD_INPUT;
    }
    for (size_t i = 0; i < request->operands.count; i++)
        request_set(request, "program", request->operands.items[i], "program");
    return load_and_perform(request, NULL, error);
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
    request->terminal_will_do = true;
    enum status status = load_and_perform(request, path, error);
    free(path);
    free(folder);
    return status;
}
