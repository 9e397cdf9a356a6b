/* The window's life: takes events, holds the run back, and keeps the scene up to date. */
#include "app/window_state.h"
#include "support/clocks.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>

enum { IDLE_MILLISECONDS = 100 };

static void handle(struct window *window, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        window->quit = true;
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
    case SDL_TEXTINPUT:
        window_take_key_event(window, event);
        break;
    case SDL_RENDER_DEVICE_RESET:
        frame_forget_textures(window->frame);
        window->stale = true;
        break;
    case SDL_WINDOWEVENT:
        window->stale = true;
        break;
    default:
        break;
    }
}

/* Waits up to that long for an event, then takes all there are. */
static void handle_events(struct window *window, int32_t milliseconds)
{
    SDL_Event event;
    for (int got = sdl->WaitEventTimeout(&event, milliseconds); got; got = sdl->PollEvent(&event))
        handle(window, &event);
}

static bool is_interrupted(const struct window *window)
{
    return window->interrupted && window->interrupted(window->interrupt_context);
}

static void add_part(struct text *text, const char *part)
{
    text_printf(text, "%s%s", text->length > 0 ? " | " : "", part);
}

static void add_pace(const struct window_clock *clock, struct text *text)
{
    if (clock_is_stopped(clock))
        text_printf(text, "paused at %.6f s", (double)clock->simulated / SECONDS(1));
    else if (clock->paused)
        text_add(text, "waiting for an instruction");
    if (clock->speed != 0) {
        add_part(text, clock->speed < 0 ? "speed 1/" : "speed x");
        text_printf(text, "%d", 1 << abs(clock->speed));
    }
    if (clock->lags)
        add_part(text, "cannot keep up");
}

static void update_status(struct window *window)
{
    struct text status = {0};
    if (window->run)
        add_pace(&window->clock, &status);
    if (window->note && wall_clock() < window->note_until)
        add_part(&status, window->note);
    window->stale |= strcmp(text_string(&status), text_string(&window->status)) != 0;
    text_free(&window->status);
    window->status = status;
}

static void draw_if_stale(struct window *window)
{
    struct scene *scene = &window->scene;
    update_status(window);
    if (window->inspecting && window->inspector.stale) {
        picture_free(&scene->inspector);
        scene->inspector = inspector_draw(&window->inspector);
        window->inspector.stale = false;
        window->stale = true;
    }
    if (!window->stale || !window->shown)
        return;
    scene->overlay = window->help.length > 0 ? window->help.bytes : window->message.bytes;
    scene->status = text_string(&window->status);
    frame_draw(window->frame, scene);
    window->stale = false;
}

/* Crystal would need thousands of steps to show one, so a step shows where it is heading. */
static bool read_display(struct window *window, size_t index)
{
    struct live_display *display = &window->scene.displays[index];
    if (!window->stepped)
        return live_display_update(display, window->run, index);
    struct shades before = display->shades;
    run_screen(window->run, index, &display->screen);
    shades_settle(&display->shades, &display->screen, run_contrast(window->run, index),
                  run_time(window->run));
    return memcmp(&before, &display->shades, sizeof before) != 0;
}

static void show_run(struct window *window)
{
    clock_begin_frame(&window->clock);
    for (size_t i = 0; i < window->scene.display_count; i++)
        window->stale |= read_display(window, i);
    if (window->inspecting)
        inspector_read(&window->inspector, window->run, wall_clock());
    draw_if_stale(window);
}

static void count_steps(struct window *window, const struct run *run)
{
    uint64_t transfers = run_transfers(run);
    if (window->clock.steps > 0 && transfers > window->transfers) {
        window->clock.steps--;
        window->stepped = true;
    }
    window->transfers = transfers;
}

/* Returns when the run may go on, or must end. */
static void serve(struct window *window)
{
    struct window_clock *clock = &window->clock;
    show_run(window);
    for (int32_t wait = 1; wait > 0 || clock_is_stopped(clock);) {
        bool stopped = clock_is_stopped(clock);
        window->ended |= window->quit || (stopped && is_interrupted(window));
        if (window->ended)
            return;
        wait = stopped ? 0 : clock_wait(clock);
        handle_events(window, stopped ? IDLE_MILLISECONDS : wait);
        if (clock_is_stopped(clock))
            show_run(window);
        if (stopped)
            clock->pace.started = false;
    }
    window_drive_buttons(window);
    run_break_on_transfer(window->run, clock->steps > 0);
}

static bool on_frame(struct run_observer *observer, struct run *run)
{
    struct window *window = CONTAINER_OF(observer, struct window, observer);
    window->shown = true; /* not before, as the firmware may fail to build */
    bool due = clock_advance(&window->clock, run_time(run));
    count_steps(window, run);
    if (due || clock_is_stopped(&window->clock)) {
        window->run = run;
        serve(window);
        window->run = NULL;
        observer->interval = clock_turn(&window->clock);
    }
    return !window->quit && !window->ended;
}

bool window_available(void)
{
    return frame_available();
}

struct window *window_open(const struct scenario *scenario, struct error *error)
{
    struct frame *frame = frame_open(error);
    if (!frame) {
        error_prefix(error, "cannot open a window: ");
        return NULL;
    }
    struct window *window = allocate(1, sizeof *window);
    window->frame = frame;
    window->observer.on_frame = on_frame;
    window_begin(window, scenario);
    return window;
}

static void set_title(struct window *window, const char *path)
{
    struct text title = {0};
    text_add_printable(&title, path ? path_name(path) : "");
    text_add(&title, path ? " - lcdsim" : "lcdsim");
    frame_set_title(window->frame, title.bytes);
    text_free(&title);
}

void window_begin(struct window *window, const struct scenario *scenario)
{
    set_title(window, scenario->path);
    window->scene.display_count = scenario->display_count;
    for (size_t i = 0; i < scenario->display_count; i++) {
        const struct display_spec *spec = &scenario->displays[i];
        window->scene.displays[i] = (struct live_display){
            .theme = theme_find(spec->theme),
            .shades.grid = {spec->geometry->columns, spec->geometry->rows, CELL_HEIGHT},
        };
    }
    free(window->buttons);
    window->buttons = allocate(scenario->key_count, sizeof *window->buttons);
    inspector_clear(&window->inspector);
    window->clock = (struct window_clock){.speed = window->clock.speed};
    window->observer.interval = clock_turn(&window->clock);
    window->ended = window->stepped = false;
    window->stale = true;
}

void window_close(struct window *window)
{
    if (!window)
        return;
    frame_close(window->frame);
    picture_free(&window->scene.inspector);
    inspector_clear(&window->inspector);
    text_free(&window->message);
    text_free(&window->help);
    text_free(&window->status);
    free(window->note);
    free(window->buttons);
    free(window);
}

struct run_observer *window_observer(struct window *window)
{
    return &window->observer;
}

void window_log(void *context, sim_time time, const char *source, const char *line)
{
    struct window *window = context;
    inspector_log(&window->inspector, time, source, line);
}

void window_set_interrupt(struct window *window, bool (*interrupted)(void *context), void *context)
{
    window->interrupted = interrupted;
    window->interrupt_context = context;
}

void window_show_inspector(struct window *window, bool shown)
{
    picture_free(&window->scene.inspector);
    window->inspecting = shown;
    window->inspector.stale = window->stale = true;
}

void window_show_message(struct window *window, const char *text)
{
    text_free(&window->message);
    if (text && *text)
        text_add_printable(&window->message, text);
    window->shown |= text != NULL;
    window->stale = true;
}

bool window_pump(struct window *window, int32_t milliseconds)
{
    draw_if_stale(window);
    if (!window->quit)
        handle_events(window, milliseconds);
    return !window->quit;
}

void window_linger(struct window *window)
{
    while (window->shown && !window->quit && !is_interrupted(window))
        window_pump(window, IDLE_MILLISECONDS);
}
