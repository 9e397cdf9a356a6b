/* Draws the glass look of a scenario's display at 60 frames a simulated second.
 * Usage: bench_glass SCENARIO.json. It prints the frames, and their width and height. */
#include "panel/glass.h"
#include "scenario/run.h"

#include <stdio.h>
#include <stdlib.h>

enum { PITCH = 8 };

struct camera {
    struct run_observer observer;
    struct shades shades;
    struct glass *glass;
    const struct picture *picture;
    int32_t frames;
};

static bool on_frame(struct run_observer *observer, struct run *run)
{
    struct camera *camera = CONTAINER_OF(observer, struct camera, observer);
    run_shades(run, 0, &camera->shades);
    if (!camera->glass)
        camera->glass = glass_create(camera->shades.grid,
                                     theme_find(run_scenario(run)->displays[0].theme), PITCH);
    camera->picture = glass_draw(camera->glass, &camera->shades);
    camera->frames++;
    return true;
}

int main(int argc, char **argv)
{
    struct error error = {"give one scenario"};
    struct camera camera = {.observer = {MILLISECONDS(1000) / 60, on_frame}};
    struct run_options options = {.observers = (struct run_observer *[]){&camera.observer},
                                  .observer_count = 1};
    struct scenario *scenario = argc == 2 ? scenario_load(argv[1], NULL, 0, &error) : NULL;
    struct run *run = scenario ? run_create(scenario, &options, &error) : NULL;
    struct result result = {0};
    if (run) {
        run_perform(run);
        run_judge(run, &result);
        printf("%d %d %d\n", camera.frames, camera.picture->width, camera.picture->height);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    int status = result.passed ? EXIT_SUCCESS : EXIT_FAILURE;
    result_free(&result);
    glass_destroy(camera.glass);
    run_destroy(run);
    scenario_free(scenario);
    return status;
}
