/* Which of a capture's channels is which pin of a display. */
#include "scenario/read/parts.h"
#include "support/files.h"

#include <stdio.h>
#include <string.h>

enum { NO_CHANNEL = -1, LONGEST_NAME = 160, MOST_LISTED = 40 };

/* Beside the pin's own name. A data pin's are followed by its number. */
static const char *const *other_names(enum display_pin pin)
{
    static const char *const data[] = {"db", "data", "db_", "data_", NULL};
    static const char *const others[PIN_COUNT][6] = {
        [PIN_RW] = {"r/w", "r_w", "rnw", "r/~w"},
        [PIN_E] = {"en", "enable", "e1", "en1"},
        [PIN_E2] = {"en2", "enable2"},
        [PIN_BACKLIGHT] = {"bl"},
    };
    return pin < PIN_RS ? data : others[pin];
}

static int find_spelling(const struct capture *capture, const char *prefix, const char *name,
                         const char *suffix)
{
    char whole[LONGEST_NAME];
    snprintf(whole, sizeof whole, "%s%.100s%s", prefix, name, suffix);
    return capture_find(capture, whole);
}

static int find_with_prefix(const struct capture *capture, const char *prefix, enum display_pin pin)
{
    int channel = find_spelling(capture, prefix, pin_names[pin], "");
    for (const char *const *name = other_names(pin); *name && channel == NO_CHANNEL; name++)
        channel = find_spelling(capture, prefix, *name, pin < PIN_RS ? pin_names[pin] + 1 : "");
    return channel;
}

static int find_named_like(const struct capture *capture, const struct display_spec *display,
                           enum display_pin pin)
{
    char scope[LONGEST_NAME / 4];
    snprintf(scope, sizeof scope, "%.38s.", display->name);
    int channel = NO_CHANNEL;
    const char *const *prefix = NAMES(scope, "", "lcd_", "lcd ", "lcd", "i2c_");
    for (; *prefix && channel == NO_CHANNEL; prefix++)
        channel = find_with_prefix(capture, *prefix, pin);
    return channel;
}

/* A list of pins is split at spaces, so "3" also stands for Saleae's "Channel 3". */
static int find_wired(const struct capture *capture, const char *name)
{
    int channel = capture_find(capture, name);
    return channel != NO_CHANNEL ? channel : find_spelling(capture, "channel ", name, "");
}

static bool is_wired_by_user(const struct scenario *scenario, const struct capture *capture,
                             int channel)
{
    for (size_t i = WIRE_VCC + 1; i < scenario->wire_count; i++)
        if (scenario->wires[i].named_by_user &&
            find_wired(capture, scenario->wires[i].name) == channel)
            return true;
    return false;
}

/* A vector of four bits is DB7-4, though it counts from 0. */
static bool has_nibble_vector(const struct capture *capture, const struct display_spec *display)
{
    int channel = find_named_like(capture, display, PIN_D4 - 1);
    return channel != NO_CHANNEL && strchr(capture_channels(capture)->items[channel], '[') &&
           find_named_like(capture, display, PIN_D4) == NO_CHANNEL;
}

int channel_of_pin(const struct scenario *scenario, const struct capture *capture,
                   const struct display_spec *display, enum display_pin pin)
{
    int32_t wire = display->wires[pin];
    if (wire != WIRE_NONE && scenario->wires[wire].named_by_user)
        return find_wired(capture, scenario->wires[wire].name);
    if (pin < PIN_RS && has_nibble_vector(capture, display)) {
        if (pin < PIN_D4)
            return NO_CHANNEL;
        pin -= PIN_D4;
    }
    int channel = find_named_like(capture, display, pin);
    return is_wired_by_user(scenario, capture, channel) ? NO_CHANNEL : channel;
}

static bool has_pins(const struct scenario *scenario, const struct capture *capture,
                     const struct display_spec *display, enum display_pin first,
                     enum display_pin last)
{
    for (enum display_pin pin = first; pin <= last; pin++)
        if (pin != PIN_RW && display->wires[pin] == WIRE_NONE &&
            channel_of_pin(scenario, capture, display, pin) == NO_CHANNEL)
            return false;
    return true;
}

enum display_bus bus_of_channels(const struct scenario *scenario, const struct capture *capture,
                                 const struct display_spec *display)
{
    bool is_parallel =
        any_wired(display, PIN_RS, PIN_E2) || has_pins(scenario, capture, display, PIN_D4, PIN_E);
    if (!is_parallel && has_pins(scenario, capture, display, PIN_SCL, PIN_SDA))
        return i2c_bus_of(display->chip);
    return has_pins(scenario, capture, display, PIN_D0, PIN_D4 - 1) ? BUS_PARALLEL8 : BUS_PARALLEL4;
}

static bool refuse_pin(const struct scenario *scenario, const struct value *place,
                       const struct capture *capture, const struct display_spec *display,
                       enum display_pin pin)
{
    const struct wire *wire = &scenario->wires[display->wires[pin]];
    const struct strings *channels = capture_channels(capture);
    struct text text = {0};
    if (wire->named_by_user)
        text_printf(&text, "\"%.60s\", to which %s is wired", wire->name, pin_names[pin]);
    else
        text_printf(&text, "for the display's %s", pin_names[pin]);
    text_add(&text, "; its channels are: ");
    for (size_t i = 0; i < MIN(channels->count, MOST_LISTED); i++)
        text_printf(&text, "%s%.100s", i ? ", " : "", channels->items[i]);
    if (channels->count > MOST_LISTED)
        text_printf(&text, " and %zu more", channels->count - MOST_LISTED);
    value_error(place, "%s has no channel %s. Say which is which: %s", path_name(capture->path),
                text_string(&text),
                place->line ? "\"wiring\": {\"rs\": CHANNEL, \"e\": CHANNEL, \"db\": [4 or 8 "
                              "CHANNELS]}, or {\"scl\": CHANNEL, \"sda\": CHANNEL}"
                            : "--wire rs=CHANNEL,e=CHANNEL,db=A:B:C:D (lowest first), or --wire "
                              "scl=CHANNEL,sda=CHANNEL");
    text_free(&text);
    return false;
}

static void add_probe(struct replay *replay, int32_t wire, size_t channel)
{
    for (size_t i = 0; i < replay->count; i++)
        if (replay->wires[i] == wire)
            return;
    replay->wires[replay->count] = wire;
    replay->channels[replay->count++] = channel;
}

bool match_channels(const struct scenario *scenario, const struct value *place,
                    const struct capture *capture, const struct display_spec *display,
                    struct replay *replay)
{
    for (size_t i = 0; i < PIN_ALERT; i++) {
        enum display_pin pin = (PIN_RS + i) % PIN_ALERT; /* a missing RS says more than a D4 */
        int32_t wire = display->wires[pin];
        if (wire <= WIRE_VCC)
            continue;
        int channel = channel_of_pin(scenario, capture, display, pin);
        bool can_be_absent =
            (pin == PIN_RW || pin == PIN_BACKLIGHT) && !scenario->wires[wire].named_by_user;
        if (channel != NO_CHANNEL)
            add_probe(replay, wire, (size_t)channel);
        else if (!can_be_absent)
            return refuse_pin(scenario, place, capture, display, pin);
    }
    return true;
}
