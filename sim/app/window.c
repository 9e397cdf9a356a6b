#include "app/window.h"

#include "app/live.h"
#include "panel/glass.h"
#include "panel/housing.h"
#include "support/files.h"

#include <SDL.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IF_SANITIZED(call) call
#else
#define IF_SANITIZED(call) (void)0
#endif

enum { OPENING_PITCH = 7 };

/* One display's place in the window. */
struct pane {
    struct live_display display;
    struct grid grid;
    struct glass *glass; /* made for `grid` at the window's pitch; NULL until it is needed */
    SDL_Texture *texture;
    SDL_Rect area;
};

struct window {
    struct run_observer observer;
    SDL_Window *frame;
    SDL_Renderer *renderer;
    struct pace pace;
    struct pane panes[SCENARIO_DISPLAYS];
    size_t pane_count;
    float pitch;
    bool stale, quit;
    bool (*interrupted)(void *context);
    void *interrupt_context;
};

/* With no screen, SDL falls back on drivers that show nothing or take over the console. */
static bool start_video(struct error *error)
{
    static const char *const not_screens[] = {"offscreen", "dummy", "evdev", "KMSDRM"};
    const char *chosen = getenv("SDL_VIDEODRIVER");
#ifndef __APPLE__
    const char *x11 = getenv("DISPLAY"), *wayland = getenv("WAYLAND_DISPLAY");
    if (!(chosen && *chosen) && !(x11 && *x11) && !(wayland && *wayland))
        return FAIL(error, "neither DISPLAY nor WAYLAND_DISPLAY is set");
#endif
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    IF_SANITIZED(__lsan_disable()); /* D-Bus leaks as SDL starts it */
    int status = SDL_Init(SDL_INIT_VIDEO);
    IF_SANITIZED(__lsan_enable());
    if (status != 0)
        return FAIL(error, "%s", SDL_GetError());
    for (size_t i = 0; i < COUNT(not_screens) && !(chosen && *chosen); i++)
        if (strcmp(SDL_GetCurrentVideoDriver(), not_screens[i]) == 0)
            return FAIL(error, "the screen does not answer");
    return true;
}

bool window_available(void)
{
    struct error error;
    if (start_video(&error))
        return true;
    SDL_Quit();
    return false;
}

/* The size of all panes, one above another, in dot pitches. */
static SDL_FPoint stack_size(const struct window *window)
{
    SDL_FPoint size = {0};
    for (size_t i = 0; i < window->pane_count; i++) {
        size.x = MAX(size.x, glass_width(window->panes[i].grid));
        size.y += glass_height(window->panes[i].grid);
    }
    return size;
}

static float pitch_to_fit(const struct window *window, int width, int height)
{
    SDL_FPoint size = stack_size(window);
    return MIN((float)MAX(width, 1) / size.x, (float)MAX(height, 1) / size.y);
}

static void release_pane(struct pane *pane)
{
    glass_destroy(pane->glass);
    if (pane->texture)
        SDL_DestroyTexture(pane->texture);
    pane->glass = NULL;
    pane->texture = NULL;
}

static void release_panes(struct window *window)
{
    for (size_t i = 0; i < window->pane_count; i++)
        release_pane(&window->panes[i]);
}

static void draw_pane(struct window *window, struct pane *pane)
{
    if (!pane->glass)
        pane->glass = glass_create(pane->grid, pane->display.theme, window->pitch);
    const struct picture *picture = glass_draw(pane->glass, &pane->display.shades);
    if (!pane->texture)
        pane->texture =
            SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB24, SDL_TEXTUREACCESS_STREAMING,
                              picture->width, picture->height);
    SDL_UpdateTexture(pane->texture, NULL, picture->pixels,
                      picture->width * (int)sizeof(struct colour));
    pane->area.w = picture->width;
    pane->area.h = picture->height;
}

static void draw(struct window *window)
{
    int width = 0, height = 0; /* in pixels, which HiDPI makes more than the window's size */
    SDL_GetRendererOutputSize(window->renderer, &width, &height);
    float pitch = pitch_to_fit(window, width, height);
    if (pitch != window->pitch)
        release_panes(window);
    window->pitch = pitch;

    SDL_SetRenderDrawColor(window->renderer, housing_backdrop.red, housing_backdrop.green,
                           housing_backdrop.blue, SDL_ALPHA_OPAQUE);
    SDL_RenderClear(window->renderer);
    int top = (height - (int)(stack_size(window).y * pitch)) / 2;
    for (size_t i = 0; i < window->pane_count; i++) {
        struct pane *pane = &window->panes[i];
        draw_pane(window, pane);
        pane->area.x = (width - pane->area.w) / 2;
        pane->area.y = top;
        top += pane->area.h;
        SDL_RenderCopy(window->renderer, pane->texture, NULL, &pane->area);
    }
    SDL_RenderPresent(window->renderer);
    window->stale = false;
}

static void handle(struct window *window, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        window->quit = true;
        break;
    case SDL_KEYDOWN:
        window->quit |= event->key.keysym.sym == SDLK_ESCAPE || event->key.keysym.sym == SDLK_q;
        break;
    case SDL_RENDER_DEVICE_RESET:
        release_panes(window);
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
    for (int got = SDL_WaitEventTimeout(&event, milliseconds); got; got = SDL_PollEvent(&event))
        handle(window, &event);
}

static void read_displays(struct window *window, const struct run *run)
{
    for (size_t i = 0; i < window->pane_count; i++) {
        struct pane *pane = &window->panes[i];
        window->stale |= live_display_update(&pane->display, run, i);
        if (pane->grid.cell_height != pane->display.shades.grid.cell_height)
            release_pane(pane);
        pane->grid = pane->display.shades.grid;
    }
}

static bool on_frame(struct run_observer *observer, struct run *run)
{
    struct window *window = CONTAINER_OF(observer, struct window, observer);
    if (!window->pace.started)
        SDL_ShowWindow(window->frame); /* not before, as the firmware may fail to build */
    int32_t wait;
    do {
        wait = pace_wait(&window->pace, run_time(run));
        handle_events(window, wait);
    } while (wait > 0 && !window->quit);
    read_displays(window, run);
    if (window->stale)
        draw(window);
    return !window->quit;
}

static bool create_frame(struct window *window, const char *path, struct error *error)
{
    SDL_FPoint size = stack_size(window);
    SDL_Rect room;
    float pitch = OPENING_PITCH;
    if (SDL_GetDisplayUsableBounds(0, &room) == 0)
        pitch = MIN(pitch, 0.9F * pitch_to_fit(window, room.w, room.h));

    struct text title = {0};
    text_add_printable(&title, path ? path_name(path) : "");
    text_add(&title, path ? " - lcdsim" : "lcdsim");
    window->frame = SDL_CreateWindow(
        title.bytes, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, (int)(size.x * pitch),
        (int)(size.y * pitch), SDL_WINDOW_HIDDEN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    text_free(&title);
    if (window->frame)
        window->renderer = SDL_CreateRenderer(window->frame, -1, 0);
    if (!window->renderer)
        return FAIL(error, "%s", SDL_GetError());
    SDL_SetWindowMinimumSize(window->frame, (int)size.x, (int)size.y);
    return true;
}

void window_begin(struct window *window, const struct scenario *scenario)
{
    release_panes(window);
    memset(window->panes, 0, sizeof window->panes);
    window->pace = (struct pace){0};
    window->pane_count = scenario->display_count;
    for (size_t i = 0; i < window->pane_count; i++) {
        const struct geometry *geometry = scenario->displays[i].geometry;
        window->panes[i].grid = (struct grid){geometry->columns, geometry->rows, CELL_HEIGHT};
    }
}

struct window *window_open(const struct scenario *scenario, struct error *error)
{
    struct window *window = allocate(1, sizeof *window);
    window->observer = (struct run_observer){.interval = LIVE_FRAME, .on_frame = on_frame};
    window_begin(window, scenario);
    if (start_video(error) && create_frame(window, scenario->path, error))
        return window;
    error_prefix(error, "cannot open a window: ");
    window_close(window);
    return NULL;
}

struct run_observer *window_observer(struct window *window)
{
    return &window->observer;
}

void window_set_interrupt(struct window *window, bool (*interrupted)(void *context), void *context)
{
    window->interrupted = interrupted;
    window->interrupt_context = context;
}

bool window_pump(struct window *window, int32_t milliseconds)
{
    if (window->stale && window->pace.started)
        draw(window);
    handle_events(window, milliseconds);
    return !window->quit;
}

void window_linger(struct window *window)
{
    while (window->pace.started && !window->quit &&
           !(window->interrupted && window->interrupted(window->interrupt_context)))
        window_pump(window, 100);
}

void window_close(struct window *window)
{
    if (!window)
        return;
    release_panes(window);
    /* Not at exit: once SDL unloads the graphics driver, what that keeps would count as leaked. */
    IF_SANITIZED(__lsan_do_leak_check());
    if (window->renderer)
        SDL_DestroyRenderer(window->renderer);
    if (window->frame)
        SDL_DestroyWindow(window->frame);
    SDL_Quit();
    free(window);
}

void window_log(void *context, sim_time time, const char *source, const char *line)
{
    (void)context, (void)time, (void)source, (void)line;
}

void window_show_inspector(struct window *window, bool shown)
{
    (void)window, (void)shown;
}

void window_show_message(struct window *window, const char *text)
{
    (void)window, (void)text;
}
