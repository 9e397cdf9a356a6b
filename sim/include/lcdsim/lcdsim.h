/* liblcdsim: a simulated display for a driver's own unit test. Open a board, let the driver work
 * its pins through <lcdsim/gpio.h>, and assert on the screen and the findings.
 *
 * Rows and columns count from 0. A board belongs to one thread at a time. The library owns the
 * strings that it returns, and never prints. */
#ifndef LCDSIM_LCDSIM_H
#define LCDSIM_LCDSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

struct lcdsim;

/* Powers up a board with one display, and selects it. Each setting is a scenario's key and its
 * value, with dots between levels; a NULL ends them:
 *
 *     {"display=hd44780-16x2", "display.wiring.rs=0", "display.wiring.e=1",
 *      "display.wiring.db=4,5,6,7", "corner=worst", NULL}
 *
 * Returns NULL if they are wrong. */
struct lcdsim *lcdsim_open(const char *const *settings);
void lcdsim_close(struct lcdsim *board); /* NULL is ignored */
/* From now on, this thread's <lcdsim/gpio.h> calls work this board. */
void lcdsim_select(struct lcdsim *board);
/* Why this thread's latest lcdsim_open or lcdsim_screenshot failed; empty if it did not. */
const char *lcdsim_last_error(void);

/* Simulated time. It passes only in lcdsim_wait_ns and in the calls of <lcdsim/gpio.h>. */
uint64_t lcdsim_elapsed_ns(const struct lcdsim *board);
void lcdsim_wait_ns(struct lcdsim *board, uint64_t time);

size_t lcdsim_rows(const struct lcdsim *board);
size_t lcdsim_columns(const struct lcdsim *board);
/* What the glass shows, as UTF-8 without trailing blanks; NULL if there is no such row. It lasts
 * until the same row is asked for again. */
const char *lcdsim_row_text(struct lcdsim *board, size_t row);
/* The RAM behind a cell, even with the display off; -1 if there is no such cell. */
int32_t lcdsim_code(const struct lcdsim *board, size_t row, size_t column);
/* Dot row `y` of a cell, from the top, with the underline and without the blink. Bit 4 is the
 * leftmost dot. -1 if there is no such row of dots. */
int32_t lcdsim_dots(const struct lcdsim *board, size_t row, size_t column, size_t y);
uint8_t lcdsim_address(const struct lcdsim *board); /* the address counter */
/* The cursor's cell, whether or not it is drawn. False, with nothing stored, if it is off the
 * glass. */
bool lcdsim_cursor(const struct lcdsim *board, size_t *row, size_t *column);

enum lcdsim_flag { LCDSIM_DISPLAY_ON, LCDSIM_BACKLIGHT, LCDSIM_UNDERLINE, LCDSIM_BLINK };

bool lcdsim_is_set(const struct lcdsim *board, enum lcdsim_flag flag);

/* Saves a PNG file. `look` is "flat" or "glass". */
bool lcdsim_screenshot(const struct lcdsim *board, const char *path, const char *look);

/* The findings so far, in order of time, without those that the setting "allow" names. */
bool lcdsim_passed(struct lcdsim *board); /* none is an error */
size_t lcdsim_finding_count(struct lcdsim *board);
const char *lcdsim_finding_rule(struct lcdsim *board, size_t index); /* NULL past the last */
/* All of them as the command line prints them; empty if there are none. It lasts until it is asked
 * for again. */
const char *lcdsim_report(struct lcdsim *board);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
