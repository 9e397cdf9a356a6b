/* The window on the screen: lays out the displays and the sheets of text, and presents them. */
#pragma once

#include "app/live.h"

struct frame;

/* Everything that the window shows. */
struct scene {
    struct live_display displays[SCENARIO_DISPLAYS];
    size_t display_count;
    struct picture inspector; /* beside the displays; empty while it is hidden */
    const char *overlay;      /* text over the displays, or NULL */
    const char *status;       /* a line below them, or "" */
};

bool frame_available(void);                    /* ask before frame_open */
struct frame *frame_open(struct error *error); /* hidden until it is first drawn */
void frame_close(struct frame *frame);         /* NULL is fine */

void frame_set_title(struct frame *frame, const char *title);
/* It takes a size to suit whenever the modules or the inspector's presence have changed. */
void frame_draw(struct frame *frame, const struct scene *scene);
void frame_forget_textures(struct frame *frame); /* after the graphics device has lost them */
