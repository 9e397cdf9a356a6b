/* The functions that the compiler's instrumentation calls. They charge time and check addresses,
 * and turn to the simulator only for registers and when the budget is spent. */
#include "../lcdsim_core.h"

#define state __lcdsim_core
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define INLINE static inline __attribute__((always_inline))
#define QUOTE(text) #text
#define VIEW(name, offset)                                                                         \
    __asm__(".globl " #name "\n.hidden " #name "\n.set " #name ", __lcdsim_core + " QUOTE(offset))

/* Compilers cut one loop into different numbers of blocks; the cost of a turn covers this many. */
enum { BLOCKS_IN_A_TURN = 3 };
/* An empty loop that outlasts these may be endless, and then no compiler deletes it. */
enum { MOST_FREE_TURNS = 1 << 26 };

struct core state;
__attribute__((visibility("default"))) struct core *const __lcdsim_core_address = &state;

VIEW(__lcdsim_io, 0);
VIEW(__lcdsim_latches, CORE_IO_SIZE);
VIEW(__lcdsim_bits, CORE_IO_SIZE + CORE_LATCH_COUNT);

/* A store to a register is acted on in here, so `pc` and `callers` change only afterwards. */
INLINE void charge(core_ticks cost, _Bool between_statements, core_address pc)
{
    state.budget -= cost;
    if (UNLIKELY(state.budget < 0))
        state.services->catch_up(state.machine, between_statements);
    state.pc = pc;
}

INLINE void access(const void *pointer, core_address size, _Bool store, core_address pc)
{
    core_address address = (core_address)pointer;
    core_address offset = address - (core_address)&state;
    state.touches++;
    if (offset < __builtin_offsetof(struct core, budget)) {
        charge(state.costs.io, 0, pc);
        (store ? state.services->store : state.services->load)(state.machine, offset, size);
        return;
    }
    charge(state.costs.memory * (core_ticks)size, 0, pc);
    _Bool owned =
        address - state.image < state.image_size || address - state.stack < state.stack_size;
    if (UNLIKELY(!owned || (store && offset < sizeof state)))
        state.services->stray(state.machine, address, store);
}

INLINE void turn(core_ticks cost, const void *frame, _Bool endless, core_address pc)
{
    charge(cost, 1, pc);
    state.prepaid_blocks = BLOCKS_IN_A_TURN;
    if (UNLIKELY(--state.turns_unwatched == 0 || (core_address)frame >= state.watched_frame))
        state.services->turn(state.machine, frame, endless);
}

#define ACCESS_HOOK(name, size, store)                                                             \
    void name(const void *address)                                                                 \
    {                                                                                              \
        access(address, size, store, CORE_CALLER);                                                 \
    }
#define ACCESS_HOOKS(size)                                                                         \
    ACCESS_HOOK(__tsan_read##size, size, 0)                                                        \
    ACCESS_HOOK(__tsan_write##size, size, 1)                                                       \
    ACCESS_HOOK(__tsan_unaligned_read##size, size, 0)                                              \
    ACCESS_HOOK(__tsan_unaligned_write##size, size, 1)

ACCESS_HOOKS(1)
ACCESS_HOOKS(2)
ACCESS_HOOKS(4)
ACCESS_HOOKS(8)
ACCESS_HOOKS(16)
ACCESS_HOOK(__tsan_vptr_read, sizeof(void *), 0)
ACCESS_HOOK(__tsan_vptr_update, sizeof(void *), 1)

void __tsan_read_range(const void *address, core_address size)
{
    access(address, size, 0, CORE_CALLER);
}

void __tsan_write_range(const void *address, core_address size)
{
    access(address, size, 1, CORE_CALLER);
}

void __tsan_init(void)
{
}

void __tsan_func_entry(void *caller)
{
    charge(state.costs.call / 2, 0, (core_address)caller);
    if (UNLIKELY(state.depth >= CORE_CALL_DEPTH ||
                 (core_address)__builtin_frame_address(0) < state.stack_limit))
        state.services->overflow(state.machine);
    state.callers[state.depth++] = (core_address)caller;
    state.pc = CORE_CALLER;
}

void __tsan_func_exit(void)
{
    charge(state.costs.call / 2, 1, CORE_CALLER);
    if (state.depth > 0)
        state.pc = state.callers[--state.depth];
}

void __sanitizer_cov_trace_pc(void)
{
    if (state.prepaid_blocks > 0)
        state.prepaid_blocks--;
    else
        charge(state.costs.block, 1, CORE_CALLER);
}

void __lcdsim_loop(void)
{
    turn(state.costs.turn, __builtin_dwarf_cfa(), 0, CORE_CALLER);
}

void __lcdsim_priced_loop(unsigned cycles)
{
    turn(state.costs.cycle * cycles, __builtin_dwarf_cfa(), 0, CORE_CALLER);
}

void __lcdsim_empty_loop(unsigned cycles)
{
    if (state.free_turns > 0)
        state.free_turns--;
    else
        turn(state.costs.cycle * cycles, __builtin_dwarf_cfa(), 0, CORE_CALLER);
}

void __lcdsim_endless_loop(void)
{
    turn(state.costs.turn, __builtin_dwarf_cfa(), 1, CORE_CALLER);
}

void __lcdsim_spend(unsigned cycles)
{
    charge(state.costs.cycle * cycles, 1, CORE_CALLER);
}

void __lcdsim_begin_empty_loop(unsigned cycles)
{
    charge(0, 1, CORE_CALLER);
    _Bool deleted = state.services->empty_loop(state.machine);
    charge(deleted ? 0 : state.costs.cycle * cycles, 1, CORE_CALLER);
    state.free_turns = deleted ? MOST_FREE_TURNS : 0;
}

void __lcdsim_nop(void)
{
    charge(state.costs.cycle, 1, CORE_CALLER);
}

void __lcdsim_assembly(const char *text)
{
    charge(state.costs.cycle, 1, CORE_CALLER);
    state.services->assembly(state.machine, text);
}

void __lcdsim_enter(core_address caller, unsigned cycles)
{
    state.touches++;
    charge(state.costs.cycle * cycles, 1, caller);
}
