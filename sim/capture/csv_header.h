/* What the lines above the samples say about a CSV export. */
#pragma once

#include "capture/csv_lines.h"

enum { CSV_MAX_COLUMNS = 1024 };

enum csv_clock {
    CSV_ROW_PER_SAMPLE, /* no time column */
    CSV_SAMPLE_NUMBERS,
    CSV_STATED_UNIT,
    CSV_UNSTATED_UNIT,
};

struct csv_header {
    char separator;
    uint64_t lines; /* before the first sample */
    size_t columns;
    enum csv_clock clock;
    size_t time_column;
    int unit_exponent; /* -6 for microseconds */
    double sample_hz;  /* 0 if the file states none */
};

/* Adds a name to `channels` for each column but the time. */
bool csv_header_read(struct csv_header *header, struct csv_lines *lines, struct strings *channels,
                     struct error *error);
