/* The findings about a whole display that only hindsight gives. */
#include "chips/content.h"
#include "chips/display_ports.h"
#include "chips/smart.h"

#include <stdio.h>

struct hint {
    char text[200];
};

static const char *board_with_strobe_on(enum display_bus bus, int8_t bit)
{
    for (size_t i = 0; i < backpack_count(); i++)
        if (backpack_at(i)->bus == bus && backpack_at(i)->e == bit)
            return backpack_at(i)->name;
    return NULL;
}

/* Empty unless the host strobes another bit of the backpack than E. */
static struct hint wiring_hint(const struct display *display)
{
    struct hint hint = {""};
    const struct display_config *config = &display->config;
    if (!bus_is_backpack(config->bus))
        return hint;
    int8_t strobed = expander_strobed_bit(&display->ports->expander);
    if (strobed == NO_BIT || strobed == config->backpack.e)
        return hint;
    const char *board = board_with_strobe_on(config->bus, strobed);
    snprintf(
        hint.text, sizeof hint.text,
        "; but first check the backpack's wiring: the code pulses P%d%s%s%s, and this board has "
        "E on P%d",
        strobed, board ? " (as for the board \"" : "", board ? board : "", board ? "\")" : "",
        config->backpack.e);
    return hint;
}

static void report_never_on(const struct display *display, const struct controller *controller,
                            const struct hint *hint, struct findings *findings)
{
    struct moment moment = {.time = display->board->now};
    if (controller->watch.wrote_text)
        moment = controller->watch.first_text;
    else if (hint->text[0])
        moment = display->ports->expander.first_pulse;
    struct finding *finding =
        findings_add(findings, RULE_NEVER_TURNED_ON, display, moment.time, &moment.place);
    if (!finding)
        return;
    bool untouched = controller->transfers <= 1 && controller->powering_up && !hint->text[0];
    FINDING_SAY(finding->summary, "the display was never turned on");
    if (controller->on && controller->follower_off) {
        FINDING_SAY(
            finding->detail,
            "D was set, but the voltage follower was off (Fon=0), so the glass stayed blank");
        FINDING_SAY(
            finding->cure,
            "send Function Set 0x39 and Follower Control 0x%02X, wait 200 ms, then send 0x38",
            controller->chip->follower_on);
        return;
    }
    FINDING_SAY(finding->detail, "%s",
                untouched ? "not one instruction had reached it"
                : controller->watch.wrote_text
                    ? "text went into its RAM, but the glass stayed blank"
                    : "no Display Control with D set had reached it");
    FINDING_SAY(finding->cure, "%s%s",
                untouched ? "check that the wiring names the pins that the code works"
                          : "send Display Control 0x0C after Function Set",
                hint->text);
}

void display_review(const struct display *display, bool firmware, struct findings *findings)
{
    if (display->ports->slave && i2c_slave_review(display->ports->slave, findings))
        return;
    const struct smart *smart = display->config.chip->smart;
    if (smart) {
        if (smart->review)
            smart->review(display, findings);
        return;
    }
    struct hint hint = wiring_hint(display);
    for (size_t i = 0; i < display->config.controller_count; i++) {
        const struct controller *controller = &display->controllers[i];
        bool meant_to_show = controller->watch.wrote_text || (i == 0 && (firmware || hint.text[0]));
        if (meant_to_show && !controller->watch.was_on)
            report_never_on(display, controller, &hint, findings);
        content_review(controller, display->config.lines, hint.text, findings);
    }
}
