/* Reads a waveform file as a stream of changes: open it, select channels, then ask for instants.
 * Memory does not grow with the file's length. Errors start with the path. */
#pragma once

#include "board/sim_time.h"
#include "support/text.h"

enum { CAPTURE_MAX_SELECTED = 64, CAPTURE_QUEUE = 256 };

/* Bit i of each mask is the i-th selected channel. */
struct capture_instant {
    sim_time time; /* 0 at the first sample; changes within one nanosecond share a time */
    uint64_t levels;
    uint64_t unknown; /* x, z or no data; their bits in `levels` are 0 */
};

struct capture_instants {
    const struct capture_instant *items;
    size_t count;
};

enum capture_step { CAPTURE_INSTANT, CAPTURE_END, CAPTURE_ERROR };

struct capture;

bool capture_is_named(const char *path); /* by its extension */
/* A `sample_hz` of 0 takes the rate from the file. */
struct capture *capture_open(const char *path, uint32_t sample_hz, struct error *error);
void capture_close(struct capture *capture); /* accepts NULL */

/* In the file's order. A VCD channel has its scopes in front ("top.lcd.rs"), and each bit of a
 * vector is a channel ("top.db[3]"); sigrok's own scope is left out. */
const struct strings *capture_channels(const struct capture *capture);
/* The channel that `name` means, or -1: in any case, with or without scopes, "db3" for "db[3]". An
 * exact match wins, then the outermost scope. */
int capture_find(const struct capture *capture, const char *name);
/* Call once, before capture_next, with indices into capture_channels. */
void capture_select(struct capture *capture, const size_t *channels, size_t count);

/* Whether every fault of the file shows with no channel selected, which reads much faster. */
bool capture_checks_itself(const struct capture *capture);

/* Gives the first sample, then each instant at which a selected channel changes: one or more at a
 * time, which last until the next call. */
enum capture_step capture_next(struct capture *capture, struct capture_instants *instants,
                               struct error *error);

sim_time capture_sample_period(const struct capture *capture); /* 0 if unknown or exact */
sim_time capture_end_time(const struct capture *capture);      /* known after CAPTURE_END */
double capture_progress(const struct capture *capture);        /* 0 to 1 */

/* What follows is for the readers. Each is a row of the table in capture.c, which puts the path
 * before their errors and drops the instants that change nothing. */
struct capture_format {
    const char *extension;
    /* Reads the header: sets `reader`, `channels`, `size` and, if it is 0, `sample_hz`. */
    bool (*open)(struct capture *capture, struct error *error);
    void (*select)(struct capture *capture); /* may be NULL */
    /* Gives one instant, or else sets `queued` to their number, from 0 to CAPTURE_QUEUE. Keeps
     * `position` current, and sets `end_time` if that is later than the last instant. */
    enum capture_step (*next)(struct capture *capture, struct capture_instant *instants,
                              struct error *error);
    void (*close)(struct capture *capture); /* whenever `reader` is set, even if open failed */
};

struct capture {
    const struct capture_format *format;
    void *reader;
    char *path;
    struct strings channels;
    size_t selected[CAPTURE_MAX_SELECTED], selected_count;
    double sample_hz; /* the user's, else the file's, else 0 */
    sim_time end_time;
    uint64_t position, size; /* in bytes */
    struct capture_instant queue[CAPTURE_QUEUE], last;
    size_t queued;
    bool started;
};

extern const struct capture_format vcd_format, sigrok_format, csv_format;

/* Reads a rate as sigrok writes it ("200 kHz", "1.5 MHz", "100"); 0 if it is none. */
double capture_parse_rate(const char *words);
/* The time of a sample by its number; NEVER if it is beyond simulated time. */
sim_time capture_time_of(const struct capture *capture, uint64_t sample);
/* The same, or false with an error. */
bool capture_sample_time(const struct capture *capture, uint64_t sample, sim_time *time,
                         struct error *error);
