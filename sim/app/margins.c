#include "app/margins.h"

#include <math.h>

static void gather_bus(const struct margins *bus, struct display_margins *margins)
{
    for (size_t i = 0; bus->limits && i < TIMING_COUNT; i++)
        if (bus->shortest[i] != NEVER)
            margins->items[margins->count++] =
                (struct margin){&timings[i], bus->shortest[i], bus->limits->least[i]};
}

void margins_gather(const struct display *display, struct display_margins *margins)
{
    margins->count = 0;
    gather_bus(&display->margins_parallel, margins);
    gather_bus(&display->margins_i2c, margins);
    margins->slowest_oscillator_hz = (uint64_t)ceil(MAX(
        display->controllers[0].slowest_working_hz, display->controllers[1].slowest_working_hz));
}

static void add_time_column(sim_time time, struct text *text)
{
    enum { WIDTH = 12 };
    struct words words = time_words(time);
    text_printf(text, "%*s%s", WIDTH - (int)utf8_length(words.text), "", words.text);
}

static void add_oscillator(const struct display *display, uint64_t slowest_hz, struct text *text)
{
    const struct chip *chip = display->config.chip;
    if (slowest_hz == 0) {
        text_add(text, "  no wait depends on the oscillator\n");
        return;
    }
    text_printf(text,
                "  the waits need an oscillator of at least %s; this one runs at %s, and the "
                "slowest %s at %s\n",
                rate_words((double)slowest_hz).text, rate_words(display->config.oscillator_hz).text,
                chip->name, rate_words(chip->slowest_hz).text);
}

void margins_add_text(const struct run *run, struct text *text)
{
    for (size_t i = 0; i < run_scenario(run)->display_count; i++) {
        const struct display *display = run_display(run, i);
        struct display_margins margins;
        margins_gather(display, &margins);
        text_printf(text, "margins of %s:\n  %-8s%12s%12s%12s\n", display->config.name, "timing",
                    "shortest", "limit", "slack");
        for (const struct margin *m = margins.items; m < margins.items + margins.count; m++) {
            text_printf(text, "  %-8s", m->timing->name);
            add_time_column(m->shortest, text);
            add_time_column(m->limit, text);
            add_time_column(m->shortest - m->limit, text);
            text_printf(text, "  %s\n", m->timing->meaning);
        }
        add_oscillator(display, margins.slowest_oscillator_hz, text);
    }
}
