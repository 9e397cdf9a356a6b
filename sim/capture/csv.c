/* Reads the CSV exports of sigrok, Saleae and Kingst. */
#include "capture/capture.h"
#include "capture/csv_header.h"
#include "capture/csv_time.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { LOOK_AHEAD_ROWS = 4096 };

struct csv {
    struct csv_lines lines;
    struct csv_header header;
    char *cells[CSV_MAX_COLUMNS];
    int64_t ticks_per_sample; /* 0 if the time column is not a count of samples */
    uint64_t rows;
    struct decimal first, previous;
    bool dated;
};

static bool at_line(const struct csv *csv, struct error *error)
{
    error_prefix(error, "line %" PRIu64 ": ", MAX(csv->lines.number, 1));
    return false;
}

static bool fail_cut_off(struct error *error)
{
    return FAIL(error, "the file is cut off in this row; remove the row to play the rest");
}

static bool check_cell_count(const struct csv *csv, struct csv_count count, struct error *error)
{
    size_t columns = csv->header.columns;
    if (csv->lines.unterminated && (count.cells < columns || count.open_quote))
        return fail_cut_off(error);
    if (count.open_quote)
        return FAIL(error, "a quote is not closed");
    if (count.filled <= columns && columns <= count.cells)
        return true;
    bool comma = count.filled == columns + 1 && csv->header.separator == ',';
    return FAIL(error, "the row has %zu value%s, but there are %zu columns%s", count.filled,
                count.filled == 1 ? "" : "s", columns,
                comma ? "; a decimal comma needs quotes, or semicolons between the columns" : "");
}

/* Puts the next row that is not empty into `cells`. */
static enum capture_step read_row(struct csv *csv, struct error *error)
{
    for (;;) {
        char *line;
        if (!csv_lines_next(&csv->lines, &line, error))
            return CAPTURE_ERROR;
        if (!line)
            return CAPTURE_END;
        if (csv->lines.number <= csv->header.lines || strcmp(line, "\x1A") == 0)
            continue;
        struct csv_count count =
            csv_split(line, csv->header.separator, csv->cells, COUNT(csv->cells));
        if (count.filled > 0)
            return check_cell_count(csv, count, error) ? CAPTURE_INSTANT : CAPTURE_ERROR;
    }
}

/* sigrok counts in the largest of s, ms, us, ns and ps that is no longer than a sample. Its
 * version 0.5 starts at one sample and adds a period that is rounded down to that unit: at 24 MHz
 * 41 ns, so its times are right only as a count of samples. Times from 0 are taken as they are. */
static void adopt_sigrok_unit(struct csv *csv, double sample_hz, bool starts_at_zero)
{
    int64_t hz = (int64_t)(sample_hz + 0.5), ticks_per_second = 1;
    int exponent = 0;
    for (; ticks_per_second < hz; exponent -= 3)
        ticks_per_second *= 1000;
    if (csv->header.clock == CSV_STATED_UNIT && csv->header.unit_exponent != exponent)
        return;
    csv->header.unit_exponent = exponent;
    csv->ticks_per_sample = starts_at_zero ? 0 : ticks_per_second / hz;
}

/* Works out from the first row's time what the column counts. */
static bool choose_clock(struct capture *capture, const char *cell, struct error *error)
{
    struct csv *csv = capture->reader;
    enum csv_clock clock = csv->header.clock;
    struct decimal value;
    csv->dated = decimal_parse_date(cell, &value);
    if (csv->dated)
        return true;
    double hz = csv->header.sample_hz;
    if (hz == 0 && clock != CSV_STATED_UNIT) {
        hz = capture->sample_hz;
        if (hz == 0)
            return FAIL(error, "the times have no unit; title their column \"Time [s]\" (or ms, "
                               "us, ns) or, if sigrok wrote them, give --sample-rate");
    }
    if (clock == CSV_SAMPLE_NUMBERS)
        csv->ticks_per_sample = 1;
    else if (hz > 0)
        adopt_sigrok_unit(csv, hz, decimal_parse(cell, 0, &value) && value.whole == 0);
    return true;
}

static bool parse_time(const struct csv *csv, const char *cell, struct decimal *value,
                       struct error *error)
{
    int shift = csv->ticks_per_sample ? 0 : csv->header.unit_exponent;
    if (!(csv->dated ? decimal_parse_date(cell, value) : decimal_parse(cell, shift, value)))
        return FAIL(error, "\"%.40s\" is not a time; expected %s", cell,
                    csv->dated ? "an ISO 8601 date, as in the first row"
                               : "a number without thousands separators, or an ISO 8601 date");
    bool counted = csv->ticks_per_sample || (csv->header.clock == CSV_UNSTATED_UNIT && !csv->dated);
    struct decimal ticks;
    if (counted && (!decimal_parse(cell, 0, &ticks) || ticks.trillionths != 0 ||
                    ticks.whole % MAX(csv->ticks_per_sample, 1) != 0))
        return FAIL(error,
                    "the time %.40s is not a whole number of samples, as sigrok writes it; if it "
                    "is in seconds, title the column \"Time [s]\"",
                    cell);
    return true;
}

static bool check_order(const struct csv *csv, struct decimal value, const char *cell,
                        struct error *error)
{
    int order = decimal_compare(value, csv->previous);
    if (order < 0)
        return FAIL(error, "the time %.40s is earlier than the row before", cell);
    if (order == 0)
        return FAIL(error,
                    "the time %.40s is that of the row before; if a spreadsheet has rounded the "
                    "times, use the original export",
                    cell);
    return true;
}

static bool read_time(struct capture *capture, sim_time *time, struct error *error)
{
    struct csv *csv = capture->reader;
    bool is_first = csv->rows++ == 0;
    if (csv->header.clock == CSV_ROW_PER_SAMPLE)
        return capture_sample_time(capture, csv->rows - 1, time, error);

    const char *cell = csv->cells[csv->header.time_column];
    struct decimal value;
    if ((is_first && !choose_clock(capture, cell, error)) || !parse_time(csv, cell, &value, error))
        return false;
    if (is_first)
        csv->first = value;
    else if (!check_order(csv, value, cell, error))
        return false;
    csv->previous = value;
    if (!csv->ticks_per_sample)
        return decimal_elapsed(csv->first, value, time) ||
               FAIL(error, "the time %.40s is decades after the first", cell);
    int64_t sample = (value.whole - csv->first.whole) / csv->ticks_per_sample;
    return capture_sample_time(capture, (uint64_t)sample, time, error);
}

enum level { LOW, HIGH, NO_DATA, NOT_A_LEVEL };

static enum level parse_level(const char *cell)
{
    if ((cell[0] == '0' || cell[0] == '1') && !cell[1])
        return cell[0] == '1' ? HIGH : LOW;
    if (strcasecmp(cell, "x") == 0 || strcasecmp(cell, "z") == 0)
        return NO_DATA;
    struct decimal value;
    if (!decimal_parse(cell, 0, &value) || value.trillionths || value.whole < 0 || value.whole > 1)
        return NOT_A_LEVEL;
    return value.whole ? HIGH : LOW;
}

static bool read_levels(const struct capture *capture, struct capture_instant *instant,
                        struct error *error)
{
    const struct csv *csv = capture->reader;
    bool timed = csv->header.clock != CSV_ROW_PER_SAMPLE;
    instant->levels = instant->unknown = 0;
    for (size_t i = 0; i < capture->selected_count; i++) {
        size_t channel = capture->selected[i];
        const char *cell = csv->cells[channel + (timed && channel >= csv->header.time_column)];
        enum level level = parse_level(cell);
        if (!*cell && csv->lines.unterminated)
            return fail_cut_off(error);
        if (level == NOT_A_LEVEL)
            return FAIL(error,
                        "channel %.40s has \"%.40s\", which is not a digital level (0, 1 or X)",
                        capture->channels.items[channel], cell);
        instant->levels |= (uint64_t)(level == HIGH) << i;
        instant->unknown |= (uint64_t)(level == NO_DATA) << i;
    }
    return true;
}

static enum capture_step csv_next(struct capture *capture, struct capture_instant *instant,
                                  struct error *error)
{
    struct csv *csv = capture->reader;
    enum capture_step step = read_row(csv, error);
    capture->position = csv->lines.bytes_read;
    if (step == CAPTURE_INSTANT &&
        !(read_time(capture, &instant->time, error) && read_levels(capture, instant, error)))
        step = CAPTURE_ERROR;
    if (step == CAPTURE_ERROR)
        at_line(csv, error);
    return step;
}

/* Reads the first rows for their sample rate. The first interval is left out, since an export
 * may start between two samples. */
static bool look_ahead(struct capture *capture, struct error *error)
{
    struct csv *csv = capture->reader;
    struct rate_estimate estimate = {0};
    struct capture_instant instant = {0};
    enum capture_step step = CAPTURE_INSTANT;
    for (size_t row = 0; row < LOOK_AHEAD_ROWS && step == CAPTURE_INSTANT; row++) {
        sim_time before = instant.time;
        step = csv_next(capture, &instant, error);
        if (step == CAPTURE_INSTANT && row > 1)
            rate_estimate_add(&estimate, instant.time - before);
        /* Times under a title that is not known must not pass for a channel. */
        if (step == CAPTURE_INSTANT && csv->header.clock == CSV_ROW_PER_SAMPLE &&
            parse_level(csv->cells[0]) == NOT_A_LEVEL) {
            error_set(error,
                      "\"%.40s\" is not a digital level (0, 1 or X); if the first column holds "
                      "times, title it \"Time [s]\" (or ms, us, ns)",
                      csv->cells[0]);
            return at_line(csv, error);
        }
    }
    if (step == CAPTURE_ERROR)
        return false;
    if (capture->sample_hz == 0)
        capture->sample_hz = rate_estimate_hz(&estimate);
    csv->rows = 0;
    capture->position = 0;
    return csv_lines_rewind(&csv->lines, error);
}

static bool csv_open(struct capture *capture, struct error *error)
{
    struct csv *csv = capture->reader = allocate(1, sizeof *csv);
    struct stat status;
    csv->lines.file = fopen(capture->path, "rb");
    if (!csv->lines.file || fstat(fileno(csv->lines.file), &status) != 0)
        return FAIL(error, "cannot open it: %s", strerror(errno));
    capture->size = (uint64_t)status.st_size;
    if (!csv_lines_rewind(&csv->lines, error))
        return false;
    if (!csv_header_read(&csv->header, &csv->lines, &capture->channels, error))
        return at_line(csv, error);
    if (capture->sample_hz == 0)
        capture->sample_hz = csv->header.sample_hz;
    if (capture->sample_hz == 0 && csv->header.clock == CSV_ROW_PER_SAMPLE) {
        error_set(error, "there is neither a column titled \"Time [s]\" nor a sample rate; if "
                         "each row is one sample, give --sample-rate");
        return at_line(csv, error);
    }
    return csv_lines_rewind(&csv->lines, error) && look_ahead(capture, error);
}

static void csv_close(struct capture *capture)
{
    struct csv *csv = capture->reader;
    csv_lines_close(&csv->lines);
    free(csv);
}

const struct capture_format csv_format = {
    .extension = ".csv",
    .open = csv_open,
    .next = csv_next,
    .close = csv_close,
};
