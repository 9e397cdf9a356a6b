/* `run`, and `demo`, which runs a scenario that comes with lcdsim. */
#include "app/commands.h"
#include "app/job.h"
#include "app/watch.h"
#include "support/files.h"
#include "support/process.h"

#include <stdlib.h>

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
    return load_and_perform(request, scenario, error);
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
