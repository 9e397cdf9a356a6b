/* Checks an expectation, and again at each event that can change its answer. Every check takes
 * `why`: unless that is NULL, one that fails adds a line to it, after a newline. */
#include "scenario/run_state.h"
#include "scenario/screen_match.h"

#include <stdlib.h>
#include <string.h>

static bool flag_holds(const char *key, int32_t expected, bool actual, struct text *why)
{
    if (expected == ANY || expected == actual)
        return true;
    if (why)
        text_printf(why, "\n%s: expected %s but it is %s", key, expected ? "true" : "false",
                    actual ? "true" : "false");
    return false;
}

static bool address_holds(int32_t expected, uint8_t actual, struct text *why)
{
    if (expected == ANY || expected == actual)
        return true;
    if (why)
        text_printf(why, "\naddress: expected 0x%02X but it is 0x%02X", (uint32_t)expected, actual);
    return false;
}

static bool position_holds(const struct expectation *expect, const struct screen *screen,
                           struct text *why)
{
    if (expect->cursor_row == ANY ||
        (screen->cursor.on_glass && screen->cursor.row == expect->cursor_row &&
         screen->cursor.column == expect->cursor_column))
        return true;
    if (!why)
        return false;
    text_printf(why, "\ncursor.at: expected [%d, %d] but it is ", expect->cursor_row,
                expect->cursor_column);
    if (screen->cursor.on_glass)
        text_printf(why, "[%d, %d]", screen->cursor.row, screen->cursor.column);
    else
        text_printf(why, "off the glass, at address 0x%02X", screen->address);
    return false;
}

static bool screen_holds(const struct run *run, const struct step *step, struct text *why)
{
    const struct expectation *expect = step->expect;
    const struct font *font = run->scenario->displays[step->display].font;
    struct screen screen;
    run_screen(run, step->display, &screen);

    bool holds = screen_matches(&screen, font, expect);
    if (!holds && why)
        screen_explain_mismatch(&screen, run_display(run, step->display), font, expect, why);
    holds &= flag_holds("on", expect->on, screen.on, why);
    holds &= flag_holds("backlight", expect->backlight, screen.backlight, why);
    holds &= address_holds(expect->address, screen.address, why);
    holds &= position_holds(expect, &screen, why);
    holds &= flag_holds("cursor.underline", expect->underline, screen.cursor.underline, why);
    holds &= flag_holds("cursor.blink", expect->blink, screen.cursor.blink, why);
    return holds;
}

/* A range runs on as the address counter would: `size` bytes of `ram`, in a ring. */
static bool range_holds(const char *key, const struct memory_range *range, const uint8_t *ram,
                        size_t size, size_t start, struct text *why)
{
    uint8_t actual[MAX(DDRAM_SIZE, CGRAM_SIZE)];
    size_t count = MIN(range->bytes.count, size);
    for (size_t i = 0; i < count; i++)
        actual[i] = ram[(start + i) % size];
    if (count == range->bytes.count && (!count || memcmp(actual, range->bytes.items, count) == 0))
        return true;
    if (why) {
        text_printf(why, "\n%s at 0x%02X: ", key, range->address);
        add_bytes_difference(why, &range->bytes, actual, count);
    }
    return false;
}

static bool memory_holds(const struct expectation *expect, const struct controller *controller,
                         struct text *why)
{
    bool holds = true;
    for (size_t i = 0; i < expect->ddram_count; i++)
        holds &= range_holds("ddram", &expect->ddram[i], controller->ddram, DDRAM_SIZE,
                             ddram_index(controller->lines, expect->ddram[i].address), why);
    for (size_t i = 0; i < expect->cgram_count; i++)
        holds &= range_holds("cgram", &expect->cgram[i], controller->cgram,
                             (size_t)controller->chip->glyph_count * CELL_HEIGHT,
                             expect->cgram[i].address, why);
    return holds;
}

static bool pin_holds(const struct rig *rig, const struct pin_level *pin, struct text *why)
{
    static const char *const names[] = {
        [LEVEL_LOW] = "0", [LEVEL_HIGH] = "1", [LEVEL_RELEASED] = "z"};
    net_mask net = rig->nets[pin->wire];
    struct drive drive = board_drive_of_others(&rig->resistors);
    bool high = rig->board.level & net, released = !((drive.low | drive.high) & net);
    /* A net that floats has no level, although it keeps its last one. */
    bool floats = !((rig->board.driven | rig->board.bias) & net);
    if (pin->level == LEVEL_RELEASED ? released : !floats && high == (pin->level == LEVEL_HIGH))
        return true;
    if (why) {
        text_add(why, "\npin ");
        text_add_printable(why, rig->scenario->wires[pin->wire].name);
        text_printf(why, ": expected %s but it is %s", names[pin->level],
                    floats ? "floating" : names[high ? LEVEL_HIGH : LEVEL_LOW]);
    }
    return false;
}

static bool findings_hold(const struct run *run, rule_set expected, struct text *why)
{
    rule_set missing = expected ? expected & ~findings_rules(&run->rig.board.findings) : 0;
    if (missing) {
        struct findings hindsight = {0};
        run_review(run, &hindsight);
        missing &= ~findings_rules(&hindsight);
        findings_free(&hindsight);
    }
    for (size_t rule = 0; why && rule < RULE_COUNT; rule++)
        if (missing & RULE_BIT(rule))
            text_printf(why, "\nfinding: expected %s, which has not fired", rules[rule].name);
    return !missing;
}

static bool holds_now(const struct run *run, const struct step *step, struct text *why)
{
    const struct expectation *expect = step->expect;
    bool holds = screen_holds(run, step, why);
    holds &= memory_holds(expect, &run_display(run, step->display)->controllers[0], why);
    for (size_t i = 0; i < expect->pin_count; i++)
        holds &= pin_holds(&run->rig, &expect->pins[i], why);
    holds &= findings_hold(run, expect->findings, why);
    return holds;
}

/* Findings arise from traffic, so any edge may bring one. */
static net_mask nets_to_watch(const struct run *run, const struct expectation *expect)
{
    net_mask nets = expect->findings ? ~(net_mask)0 : 0;
    for (size_t i = 0; i < expect->pin_count; i++)
        nets |= run->rig.nets[expect->pins[i].wire];
    return nets;
}

/* Returns true as soon as the answer is `wanted`, and false once `time` is up or the run halts. */
static bool becomes(struct run *run, const struct step *step, bool wanted, sim_time time)
{
    sim_time until = run_time_after(run, time);
    while (holds_now(run, step, NULL) != wanted) {
        if (run_time(run) >= until || run_is_halted(run))
            return false;
        run_take_turn(run, until);
    }
    return true;
}

static bool await(struct run *run, const struct step *step)
{
    if (!becomes(run, step, true, step->time)) {
        if (run_is_halted(run))
            return false;
        text_add(&run->failure, "the expectation was not met");
        if (step->time > 0)
            text_printf(&run->failure, " within %s", time_words(step->time).text);
    } else {
        sim_time met_at = run_time(run);
        if (step->hold <= 0)
            return true;
        if (!becomes(run, step, false, step->hold))
            return !run_is_halted(run);
        text_printf(&run->failure, "the expectation held for only %s of %s",
                    time_words(run_time(run) - met_at).text, time_words(step->hold).text);
    }
    text_printf(&run->failure, "; at %s:", time_words(run_time(run)).text);
    holds_now(run, step, &run->failure);
    return false;
}

bool expectation_await(struct run *run, const struct step *step)
{
    run->excused |= step->expect->findings;
    run->watching = true;
    run->watcher.watch = nets_to_watch(run, step->expect);
    bool met = await(run, step);
    run->watching = false;
    run->watcher.watch = 0;
    return met;
}
