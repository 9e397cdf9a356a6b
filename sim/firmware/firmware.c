/* Built firmware as a board's host: opened, reset, run and destroyed. */
#include "firmware/engine.h"
#include "firmware/traps.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static void add_frame(const struct image *image, struct place *place, core_address pc)
{
    if (pc - image->base < image->size)
        place->frames[place->depth++] = (uint32_t)(pc - image->base);
}

static void locate(void *context, struct place *place)
{
    enum { INNER = PLACE_DEPTH / 2, OUTER = PLACE_DEPTH - 1 - INNER };
    const struct firmware *firmware = firmware_of(context);
    const struct core *core = firmware->core;
    unsigned depth = MIN(core->depth, CORE_CALL_DEPTH), first = firmware->outermost_call + 1;
    place->depth = 0;
    add_frame(&firmware->image, place, core->pc);
    for (unsigned i = depth; i > first; i--) {
        if (depth - i == INNER)
            i = MIN(i, first + OUTER);
        add_frame(&firmware->image, place, core->callers[i - 1]);
    }
}

static void report_signal(struct firmware *firmware)
{
    struct host *host = &firmware->machine.host;
    int signal = firmware->fiber.signal;
    snprintf(host->fault, sizeof host->fault, "the firmware crashed: %s",
             signal == SIGSEGV || signal == SIGBUS
                 ? "it followed a wild pointer, or overran an array or the stack"
                 : "it aborted, or ran into what is not code");
    locate(&firmware->machine, &host->fault_place);
    firmware->machine.host.ended = true;
}

static void run(struct host *host, sim_time until)
{
    struct firmware *firmware = firmware_of(MACHINE_OF(host));
    if (!firmware->machine.host.ended) {
        firmware->until = until;
        fiber_resume(&firmware->fiber);
        if (firmware->fiber.signal)
            report_signal(firmware);
        if (!firmware->machine.host.ended || host->fault[0])
            return;
    }
    machine_idle(host, until);
}

static void reset(struct host *host, sim_time boot)
{
    struct firmware *firmware = firmware_of(MACHINE_OF(host));
    traps_install();
    image_restore(&firmware->image);
    engine_restart(firmware);
    firmware->machine.host.ended = false;
    machine_reset(&firmware->machine, boot);
}

static void finish(struct host *host)
{
    struct firmware *firmware = firmware_of(MACHINE_OF(host));
    serial_flush(&firmware->machine.serial, firmware->machine.board);
    if (!firmware->machine.host.ended)
        loops_judge(&firmware->loops, &firmware->machine);
}

static void destroy(struct host *host)
{
    struct firmware *firmware = firmware_of(MACHINE_OF(host));
    machine_detach(&firmware->machine);
    loops_free(&firmware->loops);
    fiber_destroy(&firmware->fiber);
    image_free(&firmware->image);
    free(firmware);
}

static bool build_and_load(struct firmware *firmware, const struct firmware_spec *spec,
                           struct strings *inputs, struct error *error)
{
    struct lines *lines = &firmware->machine.lines;
    lines->program = firmware_build(spec, &spec->mcu->target, &lines->own_files, error);
    for (size_t i = 0; inputs && i < lines->own_files.count; i++)
        if (!strings_contain(inputs, lines->own_files.items[i]))
            strings_add(inputs, lines->own_files.items[i]);
    if (!lines->program || !image_load(&firmware->image, lines->program, error))
        return false;
    if (fiber_create(&firmware->fiber, error))
        return true;
    image_free(&firmware->image);
    return false;
}

struct host *firmware_open(struct board *board, const struct firmware_spec *spec,
                           struct strings *inputs, struct error *error)
{
    struct firmware_spec clocked = *spec;
    if (!spec->clock_hz && spec->mcu->target.dialects & DIALECT_AVR)
        clocked.clock_hz = firmware_stated_clock(spec, spec->mcu->target.clock_macro);
    if (!spec->clock_hz && spec->mcu->target.dialects & DIALECT_XC8)
        clocked.clock_hz = firmware_stated_clock(spec, "_XTAL_FREQ");
    spec = &clocked;
    struct firmware *firmware = allocate(1, sizeof *firmware);
    struct machine *machine = &firmware->machine;
    if (!build_and_load(firmware, spec, inputs, error)) {
        lines_free(&machine->lines);
        free(firmware);
        return NULL;
    }
    firmware->core = firmware->image.core;
    firmware->deletes_empty_loops = spec->worst_corner;
    machine->engine = &firmware_engine;
    machine->host = (struct host){.run = run, .reset = reset, .finish = finish, .destroy = destroy};
    machine_attach(machine, board, spec->mcu, spec->clock_hz);
    machine->i2c_not_wired = spec->i2c_not_wired;
    board->locate = locate;
    return &machine->host;
}
