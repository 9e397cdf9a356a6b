/* Writes a looping GIF as it goes: of each frame, only what differs from the one before. */
#pragma once

#include "app/gif_palette.h"
#include "board/sim_time.h"
#include "support/files.h"

struct gif_file;

/* Takes over the output. The palette must outlive the file. */
struct gif_file *gif_file_begin(struct output output, int32_t width, int32_t height,
                                struct palette *palette);
/* The picture shows from `time` on. Of several within GIF_SHORTEST_FRAME, the last one stands. */
void gif_file_show(struct gif_file *file, const struct picture *picture, sim_time time);
/* Each frees the file. */
bool gif_file_commit(struct gif_file *file, sim_time end, struct error *error);
void gif_file_discard(struct gif_file *file);

/* Browsers stretch any frame that is shorter. */
#define GIF_SHORTEST_FRAME MILLISECONDS(20)
