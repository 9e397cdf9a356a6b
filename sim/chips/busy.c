#include "chips/busy.h"

#include "chips/instructions.h"

#include <stdio.h>

static sim_time duration(uint16_t tenths, uint32_t hertz)
{
    return tenths * (SECONDS(1) / 10) / hertz;
}

static struct words transfer_words(const struct controller *controller,
                                   const struct transfer *transfer)
{
    struct words words = {"a data read"};
    uint8_t byte = transfer->byte;
    if (!transfer->rs)
        snprintf(words.text, sizeof words.text, "%s (0x%02X)",
                 controller_instruction_name(controller, byte), byte);
    else if (!transfer->read)
        words = data_words(byte, controller->in_cgram ? 0 : controller->characters[byte]);
    return words;
}

static void report_loss(struct controller *controller, const struct transfer *transfer)
{
    struct finding *finding = board_report(controller->board, RULE_WRITE_WHILE_BUSY, controller);
    if (!finding)
        return;
    struct words since = time_words(MAX(transfer->began - controller->started.time, 0));
    struct words takes = time_words(controller->busy_until - controller->started.time);
    FINDING_SAY(finding->summary, "%s was lost: the display was still busy",
                transfer_words(controller, transfer).text);
    if (controller->powering_up) {
        FINDING_SAY(finding->detail, "%s after power-up, which takes %s", since.text, takes.text);
        FINDING_SAY(finding->cure, "wait %s after power-up before the first instruction",
                    time_words(4 * controller->chip->power_up).text);
        return;
    }
    const struct transfer *latest = &controller->latest;
    const char *operation = !latest->rs    ? controller->latest_name
                            : latest->read ? "a data read"
                                           : "a data write";
    uint32_t slowest_hz = MIN(controller->chip->slowest_hz, controller->oscillator_hz);
    finding->cause = controller->started.place;
    FINDING_SAY(finding->detail, "%s after %s" CAUSE_MARK ", which takes %s", since.text, operation,
                takes.text);
    FINDING_SAY(finding->cure, "wait %s to cover the slowest part%s",
                time_words(duration(controller->latest_tenths, slowest_hz)).text,
                controller->chip->write_only ? "" : ", or poll the busy flag");
}

bool busy_weigh(struct controller *controller, const struct transfer *transfer)
{
    sim_time began = transfer->began + controller->board->uncertainty;
    if (!controller->seen_ready && !transfer->stray) {
        sim_time waited = MAX(began - controller->started.time, 1);
        double needed_hz = controller->latest_tenths * 1e8 / (double)waited;
        controller->slowest_working_hz = MAX(controller->slowest_working_hz, needed_hz);
        if (!controller->powering_up)
            controller->ample_wait =
                MIN(controller->ample_wait, MAX(waited, controller->latest_takes));
    }
    if (began >= controller->busy_until)
        return true;
    if (!transfer->stray)
        report_loss(controller, transfer);
    return false;
}

void busy_set_length(struct controller *controller, uint16_t tenths)
{
    controller->latest_tenths = tenths;
    controller->latest_takes = duration(tenths, controller->oscillator_hz);
    controller->ample_wait = NEVER;
}

void busy_begin_power_up(struct controller *controller)
{
    controller->t_add = duration(controller->chip->execution.t_add, controller->oscillator_hz);
    busy_set_length(controller, 0);
    busy_begin(controller, &(struct transfer){0}, 0);
    controller->powering_up = true;
    controller->latest_name = instruction_name(0);
    controller->busy_until += controller->chip->power_up;
}
