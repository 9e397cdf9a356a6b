/* Checks on what a controller is told: things that it accepts, and that nobody means. */
#pragma once

#include "chips/controller.h"

void content_note_power_up(struct controller *controller);
void content_note_function_set(struct controller *controller, bool width_changes);
void content_check_address(struct controller *controller, uint8_t address); /* once it is set */
/* For a data read or write, before it takes effect. */
void content_check(struct controller *controller, const struct transfer *transfer);
void content_report_unmodelled(struct controller *controller, const char *feature);
void content_report_impossible_read(struct controller *controller);
/* Adds undefined-glyph and line-mode as they stand now. */
void content_review(const struct controller *controller, uint8_t glass_lines, const char *hint,
                    struct findings *findings);
