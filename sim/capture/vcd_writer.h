/* Writes a Value Change Dump as its values come. Every signal is one bit of a word that the caller
 * sets, because sigrok reads no vectors. */
#pragma once

#include "board/sim_time.h"
#include "support/base.h"

struct vcd_writer;

/* The words start as 0, at time 0. */
struct vcd_writer *vcd_writer_open(const char *path, size_t word_count, struct error *error);
/* Before the first `vcd_writer_set`. A name that is taken or is not fit for the format is mended.
 */
void vcd_writer_declare(struct vcd_writer *writer, const char *name, size_t word, uint64_t bit);
/* `time` never goes back. Of the values set in one instant, the last is written. */
void vcd_writer_set(struct vcd_writer *writer, sim_time time, size_t word, uint64_t value);
bool vcd_writer_commit(struct vcd_writer *writer, sim_time end, struct error *error);
void vcd_writer_close(struct vcd_writer *writer); /* without a commit, it leaves no file */
