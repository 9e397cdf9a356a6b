#include "app/terminal.h"

#include "app/report.h"
#include "app/terminal_art.h"
#include "app/terminal_mode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, USUAL_LINES = 24, PLAIN_FRAME_LIMIT = 5 };

#define PLAIN_INTERVAL SECONDS(1)
#define TALLY_INTERVAL MILLISECONDS(500)

struct terminal {
    struct run_observer observer;
    bool live, with_log;
    struct text log; /* waiting for the next frame */
    enum art_colours colours;
    struct pace pace;
    struct live_display displays[SCENARIO_DISPLAYS];
    size_t display_count;
    sim_time time;
    struct text tallies; /* of the findings and failures so far */
    sim_time tally_at;

    bool unprinted; /* the displays differ from the last plain frame */
    size_t plain_frames;
    sim_time plain_frame_at;
};

static bool is_set_to(const char *variable, const char *value)
{
    const char *actual = getenv(variable);
    return actual && strcmp(actual, value) == 0;
}

static enum art_colours colours_available(void)
{
    if (getenv("NO_COLOR") && !is_set_to("NO_COLOR", ""))
        return ART_PLAIN;
    bool all = is_set_to("COLORTERM", "truecolor") || is_set_to("COLORTERM", "24bit");
    return all ? ART_TRUE_COLOUR : ART_256_COLOURS;
}

static enum art_style style_to_fit(const struct terminal *terminal)
{
    struct winsize size = {.ws_col = USUAL_COLUMNS, .ws_row = UINT16_MAX};
    if (terminal->live && (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0))
        size = (struct winsize){.ws_col = USUAL_COLUMNS, .ws_row = USUAL_LINES};
    return art_style_to_fit(terminal->displays, terminal->display_count, size.ws_col,
                            size.ws_row - 1);
}

static void add_displays(const struct terminal *terminal, struct text *frame)
{
    enum art_style style = style_to_fit(terminal);
    for (size_t i = 0; i < terminal->display_count; i++)
        art_add(frame, &terminal->displays[i], style, terminal->colours);
}

/* Prints the log so far, then the frame, which it frees. */
static void print(struct terminal *terminal, const char *before, struct text *frame)
{
    struct text all = {0};
    text_add(&all, before);
    text_add_printable(&all, text_string(&terminal->log));
    text_add(&all, text_string(frame));
    fputs(text_string(&all), stdout);
    fflush(stdout);
    text_free(&all);
    text_free(&terminal->log);
    text_free(frame);
}

static void print_still_frame(struct terminal *terminal)
{
    struct text frame = {0};
    add_displays(terminal, &frame);
    print(terminal, "", &frame);
}

/* The cursor rests at the frame's top left, where the next frame or line of the log starts. Lines
 * must not wrap, as it gets back there by counting them. */
static void print_live_frame(struct terminal *terminal, bool clear)
{
    struct text frame = {0};
    text_add(&frame, "\033[?7l");
    add_displays(terminal, &frame);
    size_t lines = 0;
    for (const char *at = text_string(&frame); *at; at++)
        lines += *at == '\n';
    text_add(&frame, "q quits");
    if (terminal->tallies.length > 0)
        text_printf(&frame, " and shows the report%s", terminal->tallies.bytes);
    text_printf(&frame, "\033[J\033[?7h\r\033[%zuA", lines);
    const char *erase = terminal->with_log ? "\r\033[J" : "\033[H\033[J";
    print(terminal, clear ? erase : "", &frame);
}

static bool read_displays(struct terminal *terminal, const struct run *run)
{
    bool changed = false;
    terminal->time = run_time(run);
    terminal->display_count = run_scenario(run)->display_count;
    for (size_t i = 0; i < terminal->display_count; i++)
        changed |= live_display_update(&terminal->displays[i], run, i);
    return changed;
}

static bool read_tallies(struct terminal *terminal, struct run *run)
{
    if (run_time(run) < terminal->tally_at)
        return false;
    terminal->tally_at = run_time(run) + TALLY_INTERVAL;
    struct result result;
    struct text before = terminal->tallies;
    terminal->tallies = (struct text){0};
    run_judge(run, &result);
    report_add_tallies(&result, &terminal->tallies);
    bool changed = strcmp(text_string(&before), text_string(&terminal->tallies)) != 0;
    text_free(&before);
    result_free(&result);
    return changed;
}

static bool on_live_frame(struct run_observer *observer, struct run *run)
{
    struct terminal *terminal = CONTAINER_OF(observer, struct terminal, observer);
    bool first = !terminal->pace.started, go_on;
    if (first) {
        fflush(stdout);
        terminal_mode_show(terminal->with_log ? SCREEN_ORDINARY : SCREEN_ALTERNATE);
    }
    int32_t wait;
    do {
        wait = pace_wait(&terminal->pace, run_time(run));
        go_on = terminal_mode_wait(wait);
    } while (wait > 0 && go_on);

    enum art_style style = style_to_fit(terminal);
    bool changed = read_displays(terminal, run);
    changed |= read_tallies(terminal, run);
    bool clear = terminal_mode_needs_redraw() || first || style != style_to_fit(terminal);
    clear |= terminal->log.length > 0;
    if (changed || clear)
        print_live_frame(terminal, clear);
    return go_on;
}

static void print_plain_frame(struct terminal *terminal)
{
    printf("at %s\n", time_words(terminal->time).text);
    print_still_frame(terminal);
    terminal->unprinted = false;
    terminal->plain_frames++;
}

/* Frames come at ever longer intervals, so that a few cover a long run. */
static bool on_plain_frame(struct run_observer *observer, struct run *run)
{
    struct terminal *terminal = CONTAINER_OF(observer, struct terminal, observer);
    terminal->unprinted |= read_displays(terminal, run);
    if (terminal->unprinted && terminal->time >= terminal->plain_frame_at &&
        terminal->plain_frames < PLAIN_FRAME_LIMIT) {
        print_plain_frame(terminal);
        terminal->plain_frame_at = 2 * terminal->time;
    }
    return true;
}

struct terminal *terminal_open(bool with_log)
{
    struct terminal *terminal = allocate(1, sizeof *terminal);
    terminal->with_log = with_log;
    terminal->live = isatty(STDOUT_FILENO) && !is_set_to("TERM", "dumb");
    if (terminal->live) {
        terminal->observer = (struct run_observer){2 * LIVE_FRAME, on_live_frame};
        terminal->colours = colours_available();
    } else {
        terminal->observer = (struct run_observer){PLAIN_INTERVAL, on_plain_frame};
        terminal->plain_frame_at = PLAIN_INTERVAL;
    }
    return terminal;
}

struct run_observer *terminal_observer(struct terminal *terminal)
{
    return &terminal->observer;
}

bool terminal_is_live(const struct terminal *terminal)
{
    return terminal->live;
}

void terminal_log(void *context, sim_time time, const char *source, const char *line)
{
    struct terminal *terminal = context;
    if (terminal->pace.started)
        report_add_traffic(time, source, line, &terminal->log);
    else
        report_traffic(stdout, time, source, line);
}

void terminal_end_run(struct terminal *terminal)
{
    if (terminal->pace.started) {
        terminal_mode_show(SCREEN_UNUSED);
        print_still_frame(terminal);
    } else if (terminal->unprinted) {
        print_plain_frame(terminal);
    }
    memset(terminal->displays, 0, sizeof terminal->displays);
    terminal->pace = (struct pace){0};
    terminal->tally_at = 0;
    terminal->plain_frames = 0;
    terminal->plain_frame_at = PLAIN_INTERVAL;
}

void terminal_close(struct terminal *terminal)
{
    if (!terminal)
        return;
    terminal_mode_leave();
    text_free(&terminal->log);
    text_free(&terminal->tallies);
    free(terminal);
}
