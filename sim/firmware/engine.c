/* Firmware runs ahead of the board for as long as its budget lasts, which is until
 * the board next acts; then, and at each register, the board catches up. */
#include "firmware/engine.h"

#include "firmware/registers.h"

#include <stdio.h>

#define LONGEST_BUDGET SECONDS(1000000)

/* The simulator's own functions run on the firmware's stack too. */
enum { STACK_RESERVE = 256 << 10, INTERRUPT_CYCLES = 8 };

/* One cycle of the program runs between any two interrupts. */
static sim_time earliest_interrupt(const struct machine *machine)
{
    return machine->board->now + (machine->interrupt_pending ? machine_cycles(machine, 1) : 0);
}

static OUT_OF_LINE void pass_eventful_time(struct firmware *firmware, sim_time time,
                                           bool interruptible)
{
    struct machine *machine = &firmware->machine;
    struct board *board = machine->board;
    sim_time earliest = interruptible ? MIN(time, earliest_interrupt(machine)) : NEVER;
    do {
        while (board->attention || (board->now >= firmware->until && time > board->now))
            fiber_pause(&firmware->fiber);
        sim_time next = MIN(MIN(time, firmware->until), board->next_timer);
        if (machine->interrupt_pending)
            next = MIN(next, earliest);
        board_advance(board, MAX(board->now, next));
        if (machine->interrupt_pending && board->now >= earliest) {
            sim_time before = board->now;
            machine->mcu->take_interrupt(machine);
            time += board->now - before;
            earliest = MIN(time, earliest_interrupt(machine));
        }
    } while (board->now < time);
}

static inline void pass_time(struct firmware *firmware, sim_time time, bool interruptible)
{
    struct board *board = firmware->machine.board;
    if (time > firmware->until || time >= board->next_timer || board->attention ||
        firmware->machine.interrupt_pending)
        pass_eventful_time(firmware, time, interruptible);
    else
        board->now = MAX(board->now, time);
}

/* The firmware's time, as its budget tells it. */
static inline sim_time read_clock(struct firmware *firmware)
{
    core_ticks overrun = -firmware->core->budget;
    firmware->fraction = overrun & (CORE_TICKS_PER_NS - 1);
    return firmware->deadline + (overrun >> __builtin_ctz(CORE_TICKS_PER_NS)); /* rounds down */
}

/* The next hook after `deadline` calls `on_spent_budget`. */
static inline void set_deadline(struct firmware *firmware, sim_time deadline)
{
    firmware->deadline = deadline;
    firmware->core->budget =
        (deadline - firmware->machine.board->now) * CORE_TICKS_PER_NS - firmware->fraction;
}

static inline void catch_board_up(struct firmware *firmware, bool interruptible)
{
    sim_time time = read_clock(firmware);
    if (firmware->stored_size > 0) {
        size_t size = firmware->stored_size;
        firmware->stored_size = 0;
        registers_commit(&firmware->machine, firmware->core, firmware->stored_offset, size);
    }
    pass_time(firmware, time, interruptible);
}

static void enter(struct machine *machine)
{
    catch_board_up(firmware_of(machine), false);
}

static inline void leave(struct machine *machine)
{
    struct firmware *firmware = firmware_of(machine);
    const struct board *board = machine->board;
    if (machine->interrupt_pending || board->attention)
        set_deadline(firmware, board->now - 1);
    else
        set_deadline(firmware,
                     MIN(MIN(firmware->until, board->next_timer - 1), board->now + LONGEST_BUDGET));
}

static void delay(struct machine *machine, sim_time duration)
{
    pass_time(firmware_of(machine), machine->board->now + duration, true);
}

static void halt(struct machine *machine)
{
    struct firmware *firmware = firmware_of(machine);
    firmware->machine.host.ended = true;
    fiber_pause(&firmware->fiber);
}

/* Its frame is compared along with the firmware's, so it must have no guard zones. */
__attribute__((noinline, no_sanitize_address)) static void call(struct firmware *firmware,
                                                                firmware_function *function)
{
    const uint8_t *stack_top = firmware->stack_top;
    unsigned outermost_call = firmware->outermost_call;
    firmware->stack_top = __builtin_frame_address(0);
    firmware->outermost_call = firmware->core->depth;
    leave(&firmware->machine);
    function();
    enter(&firmware->machine);
    firmware->stack_top = stack_top;
    firmware->outermost_call = outermost_call;
}

static void interrupt(struct machine *machine, uint32_t vector)
{
    struct firmware *firmware = firmware_of(machine);
    if (!firmware->image.vectors[vector])
        machine_fail(machine,
                     "the firmware crashed: it enabled interrupt %u, which came and has "
                     "no handler",
                     vector);
    core_address pc = firmware->core->pc;
    pass_time(firmware, machine->board->now + machine_cycles(machine, INTERRUPT_CYCLES), false);
    call(firmware, firmware->image.vectors[vector]);
    firmware->core->pc = pc;
    machine_event(machine);
}

static core_ticks ticks_of(const struct machine *machine, uint32_t cycles)
{
    return (SECONDS(cycles * machine->mcu->clocks_per_cycle) * CORE_TICKS_PER_NS +
            machine->clock_hz - 1) /
           machine->clock_hz;
}

static struct core_costs costs_of(const struct machine *machine)
{
    const struct costs *costs = &machine->mcu->costs;
    return (struct core_costs){.cycle = ticks_of(machine, 1),
                               .block = ticks_of(machine, costs->block),
                               .turn = ticks_of(machine, costs->turn),
                               .call = ticks_of(machine, costs->call),
                               .memory = ticks_of(machine, costs->memory),
                               .io = ticks_of(machine, costs->io)};
}

static void set_clock(struct machine *machine, uint32_t hertz)
{
    machine->clock_hz = hertz;
    firmware_of(machine)->core->costs = costs_of(machine);
}

const struct engine firmware_engine = {enter, leave, delay, interrupt, halt, set_clock};

static void on_spent_budget(struct machine *machine, bool between_statements)
{
    catch_board_up(firmware_of(machine), between_statements);
    leave(machine);
}

/* The hook has just checked the budget, so up to here the board has nothing to do. */
static OUT_OF_LINE void load_from_model(struct machine *machine, size_t offset, size_t size)
{
    struct firmware *firmware = firmware_of(machine);
    machine->board->now = read_clock(firmware);
    registers_fill(machine, firmware->core, offset, size);
    leave(machine);
}

static void on_load(struct machine *machine, core_address offset, core_address size)
{
    if (!registers_fill_plain(machine, firmware_of(machine)->core, offset, size))
        load_from_model(machine, offset, size);
}

/* The store itself comes after this, so it is acted on at the next hook, as of now. */
static void on_store(struct machine *machine, core_address offset, core_address size)
{
    struct firmware *firmware = firmware_of(machine);
    machine->board->now = read_clock(firmware);
    firmware->stored_offset = offset;
    firmware->stored_size = size;
    set_deadline(firmware, machine->board->now - 1);
    if (!registers_fill_plain(machine, firmware->core, offset, size))
        registers_prepare(machine, firmware->core, offset, size);
}

static void on_turn(struct machine *machine, const void *frame, bool endless)
{
    struct firmware *firmware = firmware_of(machine);
    struct core *core = firmware->core;
    enter(machine);
    struct turn turn = {core->pc,          frame, firmware->stack_top, endless, machine->board->now,
                        firmware->fraction};
    core_ticks period = loops_look(&firmware->loops, machine, &firmware->image, turn);
    leave(machine);
    if (period > 0 && core->budget > period) {
        core_ticks skipped = (core->budget - 1) / period * period;
        core->budget -= skipped;
        loops_skipped(&firmware->loops, skipped);
    }
}

static void on_stray(struct machine *machine, core_address address, bool store)
{
    const char *verb = store ? "wrote" : "read";
    enter(machine);
    /* Other addresses differ from run to run, so they are not printed. */
    if (address <= UINT16_MAX)
        machine_fail(machine, "the firmware crashed: it %s through a null or wild pointer (0x%X)",
                     verb, (unsigned)address);
    machine_fail(machine,
                 "the firmware crashed: it %s through a wild pointer, or far past the "
                 "end of an array",
                 verb);
}

static void on_overflow(struct machine *machine)
{
    enter(machine);
    machine_fail(machine, "the firmware crashed: its stack overflowed");
}

static void on_assembly(struct machine *machine, const char *text)
{
    char consequence[200];
    snprintf(consequence, sizeof consequence, "'%.150s' was skipped", text);
    machine_call_lacks(machine, "assembly code", consequence);
}

static bool on_empty_loop(struct machine *machine)
{
    bool deleted = firmware_of(machine)->deletes_empty_loops;
    enter(machine);
    struct board *board = machine->board;
    struct place place = {0};
    board_locate(board, &place);
    place.depth = MIN(place.depth, 1); /* one warning for the loop, whoever calls it */
    struct finding *finding =
        findings_add(&board->findings, RULE_NOT_MODELLED, "an empty loop", board->now, &place);
    if (finding) {
        FINDING_SAY(finding->summary, "avr-gcc deletes this empty loop when it optimises");
        FINDING_SAY(finding->detail, "%s",
                    deleted ? "it took no time, as at any level but -O0"
                            : "it was given time all the same; --corner worst gives it none");
        FINDING_SAY(finding->cure, "wait with _delay_us, _delay_ms or delayMicroseconds, or make "
                                   "the counter volatile");
    }
    leave(machine);
    return deleted;
}

static void on_print(struct machine *machine, unsigned char byte)
{
    enter(machine);
    machine_event(machine);
    serial_put(&machine->serial, machine->board, byte);
    leave(machine);
}

static const struct core_services services = {
    on_spent_budget, on_load,     on_store,      on_turn,  on_stray,
    on_overflow,     on_assembly, on_empty_loop, on_print,
};

static void start(struct fiber *fiber)
{
    struct firmware *firmware = CONTAINER_OF(fiber, struct firmware, fiber);
    pass_time(firmware, firmware->machine.started, false);
    for (size_t i = 0; i < firmware->image.constructor_count; i++)
        call(firmware, firmware->image.constructors[i]);
    call(firmware, firmware->image.main);
    halt(&firmware->machine);
}

void engine_restart(struct firmware *firmware)
{
    struct machine *machine = &firmware->machine;
    struct core *core = firmware->core;
    *core = (struct core){
        .costs = costs_of(machine),
        .image = firmware->image.base,
        .image_size = firmware->image.size,
        .stack = (core_address)firmware->fiber.stack,
        .stack_size = firmware->fiber.stack_size,
        .stack_limit = (core_address)firmware->fiber.stack + STACK_RESERVE,
        .machine = machine,
        .services = &services,
        .platform = machine->mcu->calls,
    };
    loops_reset(&firmware->loops, core);
    fiber_restart(&firmware->fiber, start);
    firmware->fraction = 0;
    firmware->stored_size = 0;
    firmware->outermost_call = 0;
}
