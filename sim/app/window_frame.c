#include "app/window_frame.h"

#include "app/window_sdl.h"
#include "app/window_text.h"
#include "panel/glass.h"
#include "panel/housing.h"
#include "support/installation.h"

#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IF_SANITIZED(call) call
#else
#define IF_SANITIZED(call) (void)0
#endif

enum { OPENING_PITCH = 7, TEXT_SCALE = 2, FEWEST_COLUMNS = 40 };

struct pane {
    struct glass *glass; /* made for the three below; NULL until it is needed */
    struct grid grid;
    const struct theme *theme;
    float pitch;
    SDL_Texture *texture;
};

struct frame {
    SDL_Window *window;
    SDL_Renderer *renderer;
    struct pane panes[SCENARIO_DISPLAYS];
    SDL_Texture *inspector, *overlay, *status;
    SDL_Point suggested_size;
};

const struct sdl *sdl;

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

static bool screen_is_named(void)
{
    return is_set("SDL_VIDEODRIVER") || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
}

/* When X11 does not answer, SDL tries Wayland, whose library complains if it is not set up. */
static void rule_out_wayland(void)
{
    const char *wayland = getenv("WAYLAND_DISPLAY");
    bool wayland_is_set_up = getenv("XDG_RUNTIME_DIR") || (wayland && *wayland == '/');
    if (is_set("DISPLAY") && !wayland_is_set_up && !is_set("SDL_VIDEODRIVER"))
        setenv("SDL_VIDEODRIVER", "x11", true);
}

/* With no screen, SDL falls back on drivers that show nothing or take over the console. */
static bool start_video(struct error *error)
{
    static const char *const not_screens[] = {"offscreen", "dummy", "evdev", "KMSDRM"};
    if (!sdl)
        sdl = module_load("liblcdsim-window.so", "lcdsim_sdl", error);
    if (!sdl)
        return false;
    rule_out_wayland();
    sdl->SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl->SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    IF_SANITIZED(__lsan_disable()); /* D-Bus leaks as SDL starts it */
    int status = sdl->Init(SDL_INIT_VIDEO);
    IF_SANITIZED(__lsan_enable());
    if (status != 0)
        return FAIL(error, "%s", sdl->GetError());
    for (size_t i = 0; i < COUNT(not_screens) && !is_set("SDL_VIDEODRIVER"); i++)
        if (strcmp(sdl->GetCurrentVideoDriver(), not_screens[i]) == 0)
            return FAIL(error, "the screen does not answer");
    return true;
}

/* Where only the module is lacking, the user is better served by frame_open's error. */
bool frame_available(void)
{
    struct error error;
    if (!screen_is_named())
        return false;
    if (start_video(&error) || !sdl)
        return true;
    sdl->Quit();
    return false;
}

struct frame *frame_open(struct error *error)
{
    struct frame *frame = allocate(1, sizeof *frame);
    if (start_video(error)) {
        frame->window =
            sdl->CreateWindow("lcdsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, 1, 1,
                              SDL_WINDOW_HIDDEN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
        if (frame->window)
            frame->renderer = sdl->CreateRenderer(frame->window, -1, 0);
        if (frame->renderer) {
            sdl->SetWindowMinimumSize(frame->window, 128, 48);
            return frame;
        }
        error_set(error, "%s", sdl->GetError());
    }
    frame_close(frame);
    return NULL;
}

void frame_close(struct frame *frame)
{
    if (!frame)
        return;
    for (size_t i = 0; i < COUNT(frame->panes); i++)
        glass_destroy(frame->panes[i].glass);
    /* Not at exit: once SDL unloads the graphics driver, what that keeps would count as leaked. */
    IF_SANITIZED(__lsan_do_leak_check());
    if (frame->renderer)
        sdl->DestroyRenderer(frame->renderer);
    if (frame->window)
        sdl->DestroyWindow(frame->window);
    if (sdl)
        sdl->Quit();
    free(frame);
}

void frame_set_title(struct frame *frame, const char *title)
{
    sdl->SetWindowTitle(frame->window, title);
}

static void forget(SDL_Texture **texture)
{
    if (*texture)
        sdl->DestroyTexture(*texture);
    *texture = NULL;
}

void frame_forget_textures(struct frame *frame)
{
    for (size_t i = 0; i < COUNT(frame->panes); i++)
        forget(&frame->panes[i].texture);
    forget(&frame->inspector);
    forget(&frame->overlay);
    forget(&frame->status);
}

/* The size of all displays, one above another, in dot pitches. */
static SDL_FPoint stack_size(const struct scene *scene)
{
    SDL_FPoint size = {0};
    for (size_t i = 0; i < scene->display_count; i++) {
        size.x = MAX(size.x, glass_width(scene->displays[i].shades.grid));
        size.y += glass_height(scene->displays[i].shades.grid);
    }
    return size;
}

static float pitch_to_fit(const struct scene *scene, int width, int height)
{
    SDL_FPoint size = stack_size(scene);
    return MIN((float)MAX(width, 1) / size.x, (float)MAX(height, 1) / size.y);
}

/* Whole, to keep its dots sharp, and leaving the displays a good third of the width. */
static int inspector_scale(const struct picture *inspector, int width, int height)
{
    if (!inspector->pixels)
        return 0;
    return MAX(1, MIN(width * 5 / 8 / inspector->width, height / inspector->height));
}

static SDL_Rect screen_room(const struct frame *frame)
{
    SDL_Rect room = {0, 0, 1280, 720};
    sdl->GetDisplayUsableBounds(MAX(sdl->GetWindowDisplayIndex(frame->window), 0), &room);
    return room;
}

static SDL_Point suitable_size(const struct frame *frame, const struct scene *scene)
{
    SDL_Rect room = screen_room(frame);
    int width = room.w * 19 / 20, height = room.h * 19 / 20;
    int scale = MIN(TEXT_SCALE, inspector_scale(&scene->inspector, width, height));
    SDL_Point beside = {scene->inspector.width * scale, scene->inspector.height * scale};
    SDL_FPoint stack = stack_size(scene);
    float pitch = MIN(OPENING_PITCH, pitch_to_fit(scene, width - beside.x, height));
    return (SDL_Point){MAX((int)(stack.x * pitch) + beside.x, beside.x * 8 / 5 + 2),
                       MAX((int)(stack.y * pitch), beside.y)};
}

/* A size that the user chose stays until there is a reason for another. */
static void adopt_size(struct frame *frame, const struct scene *scene)
{
    SDL_Point size = suitable_size(frame, scene);
    if (size.x == frame->suggested_size.x && size.y == frame->suggested_size.y)
        return;
    frame->suggested_size = size;
    uint32_t flags = sdl->GetWindowFlags(frame->window);
    if (flags & (SDL_WINDOW_MAXIMIZED | SDL_WINDOW_FULLSCREEN))
        return;
    sdl->SetWindowSize(frame->window, size.x, size.y);
    SDL_Rect room = screen_room(frame);
    SDL_Point spare = {room.w - size.x, room.h - size.y};
    SDL_Point at = {room.x + spare.x / 2, room.y + spare.y / 2};
    if (flags & SDL_WINDOW_SHOWN)
        sdl->GetWindowPosition(frame->window, &at.x, &at.y);
    sdl->SetWindowPosition(frame->window, MIN(at.x, room.x + spare.x), MIN(at.y, room.y + spare.y));
    sdl->ShowWindow(frame->window);
}

static void put(struct frame *frame, SDL_Texture **texture, const struct picture *picture, int x,
                int y, int scale)
{
    int width = 0, height = 0;
    if (*texture)
        sdl->QueryTexture(*texture, NULL, NULL, &width, &height);
    if (width != picture->width || height != picture->height) {
        forget(texture);
        *texture = sdl->CreateTexture(frame->renderer, SDL_PIXELFORMAT_RGB24,
                                      SDL_TEXTUREACCESS_STREAMING, picture->width, picture->height);
    }
    sdl->UpdateTexture(*texture, NULL, picture->pixels,
                       picture->width * (int)sizeof(struct colour));
    SDL_Rect area = {x, y, picture->width * scale, picture->height * scale};
    sdl->RenderCopy(frame->renderer, *texture, NULL, &area);
}

static void fill(struct frame *frame, SDL_Rect area, struct colour colour)
{
    sdl->SetRenderDrawColor(frame->renderer, colour.red, colour.green, colour.blue,
                            SDL_ALPHA_OPAQUE);
    sdl->RenderFillRect(frame->renderer, &area);
}

static const struct picture *draw_glass(struct pane *pane, const struct live_display *display,
                                        float pitch)
{
    if (pitch != pane->pitch || display->theme != pane->theme ||
        memcmp(&display->shades.grid, &pane->grid, sizeof pane->grid) != 0) {
        glass_destroy(pane->glass);
        pane->grid = display->shades.grid;
        pane->theme = display->theme;
        pane->pitch = pitch;
        pane->glass = glass_create(pane->grid, pane->theme, pitch);
    }
    return glass_draw(pane->glass, &display->shades);
}

static void draw_displays(struct frame *frame, const struct scene *scene, SDL_Rect area)
{
    fill(frame, area, housing_backdrop);
    float pitch = MAX(0.25F, pitch_to_fit(scene, area.w, area.h));
    int top = (area.h - (int)(stack_size(scene).y * pitch)) / 2;
    for (size_t i = 0; i < scene->display_count; i++) {
        struct pane *pane = &frame->panes[i];
        const struct picture *picture = draw_glass(pane, &scene->displays[i], pitch);
        put(frame, &pane->texture, picture, (area.w - picture->width) / 2, top, 1);
        top += picture->height;
    }
}

/* The columns and lines of text that an area has room for. */
static SDL_Point text_room(SDL_Rect area, int scale)
{
    return (SDL_Point){MAX(1, (area.w / scale - 2 * SHEET_MARGIN) / LETTER_WIDTH),
                       MAX(1, (area.h / scale - 2 * SHEET_MARGIN) / LINE_HEIGHT)};
}

/* Across the top or the bottom of the area, in letters that shrink if the text would not fit. */
static void draw_text(struct frame *frame, SDL_Texture **texture, const char *text, SDL_Rect area,
                      int scale, bool at_bottom)
{
    SDL_Point room;
    int32_t lines;
    for (;; scale--) {
        room = text_room(area, scale);
        lines = sheet_print_wrapped(NULL, 0, room.x, 0, text);
        if ((lines <= room.y && room.x >= FEWEST_COLUMNS) || scale == 1)
            break;
    }
    lines = MIN(lines, room.y);
    struct picture sheet = sheet_create(room.x, lines);
    sheet_print_wrapped(&sheet, SHEET_MARGIN + 1, room.x, lines, text);
    area.y = at_bottom ? area.h - sheet.height * scale : 0;
    area.h = sheet.height * scale;
    fill(frame, area, inks[INK_PAPER]);
    put(frame, texture, &sheet, 0, area.y, scale);
    picture_free(&sheet);
}

void frame_draw(struct frame *frame, const struct scene *scene)
{
    adopt_size(frame, scene);
    SDL_Rect area = {0};
    int points = 0; /* HiDPI has several pixels to each */
    sdl->GetRendererOutputSize(frame->renderer, &area.w, &area.h);
    sdl->GetWindowSize(frame->window, &points, NULL);
    int text_scale = TEXT_SCALE * MAX(1, area.w / MAX(points, 1));

    fill(frame, area, inks[INK_PAPER]);
    int scale = inspector_scale(&scene->inspector, area.w, area.h);
    area.w = MAX(area.w - scene->inspector.width * scale, area.w / 4);
    draw_displays(frame, scene, area);
    if (scale > 0)
        put(frame, &frame->inspector, &scene->inspector, area.w, 0, scale);
    if (scene->overlay)
        draw_text(frame, &frame->overlay, scene->overlay, area, text_scale, false);
    if (*scene->status)
        draw_text(frame, &frame->status, scene->status, area, text_scale, true);
    sdl->RenderPresent(frame->renderer);
}
