/* <lcdsim/gpio.h> for a program that links the library and keeps its own main. */
#include "firmware/machine.h"
#include "firmware/mcu/generic/calls.h"

#include <execinfo.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>

struct native {
    struct machine machine;
    const void *caller; /* of the call in progress, or NULL */
    uintptr_t program_base, program_start, program_end;
};

static _Thread_local struct native *selected;

static struct native *native_of(struct machine *machine)
{
    return CONTAINER_OF(machine, struct native, machine);
}

static void do_nothing(struct machine *machine)
{
    (void)machine;
}

static void leave(struct machine *machine)
{
    native_of(machine)->caller = NULL;
}

static void delay(struct machine *machine, sim_time duration)
{
    board_advance(machine->board, machine->board->now + duration);
}

static const struct engine engine = {
    .enter = do_nothing, .leave = leave, .delay = delay, .halt = do_nothing};

static void locate(void *context, struct place *place)
{
    const struct native *native = native_of(context);
    void *frames[64];
    int count = native->caller ? backtrace(frames, COUNT(frames)) : 0, i = 0;
    while (i < count && frames[i] != native->caller)
        i++;
    for (place->depth = 0; i < count && place->depth < PLACE_DEPTH; i++) {
        uintptr_t pc = (uintptr_t)frames[i];
        if (pc >= native->program_start && pc < native->program_end)
            place->frames[place->depth++] = (uint32_t)(pc - native->program_base);
    }
}

/* The first object listed is the program itself. */
static int find_program(struct dl_phdr_info *object, size_t size, void *context)
{
    (void)size;
    struct native *native = context;
    native->program_base = object->dlpi_addr;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        if (object->dlpi_phdr[i].p_type == PT_LOAD && (object->dlpi_phdr[i].p_flags & PF_X)) {
            native->program_start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
            native->program_end = native->program_start + object->dlpi_phdr[i].p_memsz;
        }
    }
    return 1;
}

static void reset(struct host *host, sim_time boot)
{
    machine_reset(MACHINE_OF(host), boot);
}

static void destroy(struct host *host)
{
    struct native *native = native_of(MACHINE_OF(host));
    if (selected == native)
        selected = NULL;
    machine_detach(&native->machine);
    free(native);
}

struct host *firmware_open_native(struct board *board)
{
    struct native *native = allocate(1, sizeof *native);
    struct machine *machine = &native->machine;
    machine->engine = &engine;
    machine->host = (struct host){.run = machine_idle, .reset = reset, .destroy = destroy};
    char *program = realpath("/proc/self/exe", NULL);
    machine->lines.program = program ? program : string_copy("");
    dl_iterate_phdr(find_program, native);
    machine_attach(machine, board, &mcu_generic, 0);
    board->locate = locate;
    selected = native;
    return &machine->host;
}

void firmware_select_native(struct host *host)
{
    selected = host ? native_of(MACHINE_OF(host)) : NULL;
}

static struct machine *begin_call(const void *caller)
{
    if (!selected) {
        fputs("lcdsim: <lcdsim/gpio.h> was used with no simulation open on this thread\n", stderr);
        abort();
    }
    struct machine *machine = &selected->machine;
    sim_time boot_left = MAX(0, machine->started - machine->board->now);
    delay(machine, boot_left + machine_cycles(machine, GENERIC_CALL_CYCLES));
    selected->caller = caller;
    return machine;
}

#define CALLS ((const struct generic_calls *)mcu_generic.calls)
#define MACHINE begin_call(__builtin_return_address(0))
#define EXPORTED __attribute__((visibility("default"), noinline))
#include "firmware/mcu/generic/gpio_functions.h"
