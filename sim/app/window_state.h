/* What the window's own files share. */
#pragma once

#include "app/window.h"
#include "app/window_clock.h"
#include "app/window_frame.h"
#include "app/window_inspector.h"
#include "app/window_sdl.h"

/* The state of one of the scenario's `keys`. */
struct button {
    bool held, driven;
    uint32_t presses_due; /* typed, and not yet seen by the pin */
    sim_time steady_until;
};

struct window {
    struct run_observer observer;
    struct run *run; /* only while it is calling its observer */
    bool (*interrupted)(void *context);
    void *interrupt_context;
    bool shown, stale, ended, quit;

    struct frame *frame;
    struct scene scene;
    struct window_clock clock;
    uint64_t transfers; /* of all displays, when a step was last counted */
    bool stepped;       /* since the run last played freely */

    struct inspector inspector;
    bool inspecting;
    struct text message, help, status;
    char *note; /* what the latest key did, or NULL */
    sim_time note_until;

    struct button *buttons;
    bool key_was_taken, key_repeats; /* of the key press whose text is yet to come */
};

void window_take_key_event(struct window *window, const SDL_Event *event);
void window_drive_buttons(struct window *window);
