#include "firmware/traps.h"

#include "firmware/fiber.h"

#include <signal.h>

static const int trapped[] = {SIGSEGV, SIGBUS, SIGILL, SIGTRAP, SIGFPE};
static struct sigaction previous[NSIG];

#ifdef __x86_64__
/* Of a ModRM byte and what follows it. */
static size_t operand_length(const uint8_t *operand)
{
    unsigned mode = operand[0] >> 6, base = operand[0] & 7;
    if (mode == 3)
        return 1;
    size_t length = base == 4 ? 2 : 1;
    if (base == 4)
        base = operand[1] & 7;
    return length + (mode == 1 ? 1 : mode == 2 || base == 5 ? 4 : 0);
}

/* Steps over DIV or IDIV with what a shift-and-subtract routine gives: a quotient of all ones, and
 * the dividend as the remainder. */
static bool skip_division(ucontext_t *context)
{
    greg_t *registers = context->uc_mcontext.gregs;
    const uint8_t *code = (const uint8_t *)registers[REG_RIP]; // NOLINT(performance-no-int-to-ptr)
    size_t prefixes = 0;
    while (code[prefixes] == 0x66 || (code[prefixes] & 0xF0) == 0x40)
        prefixes++;
    bool wide = prefixes > 0 && (code[prefixes - 1] & 0xF8) == 0x48;
    if (code[prefixes] == 0xF6) {
        registers[REG_RAX] = (registers[REG_RAX] & 0xFF) << 8 | 0xFF;
    } else if (code[prefixes] == 0xF7) {
        registers[REG_RDX] = registers[REG_RAX];
        registers[REG_RAX] = wide ? -1 : (greg_t)UINT32_MAX;
    } else {
        return false;
    }
    registers[REG_RIP] += (greg_t)(prefixes + 1 + operand_length(code + prefixes + 1));
    return true;
}
#else
static bool skip_division(ucontext_t *context)
{
    (void)context; /* Arm and RISC-V do not trap */
    return false;
}
#endif

static void on_trap(int signal, siginfo_t *info, void *context)
{
    if (fiber_is_running()) {
        if (signal == SIGFPE && skip_division(context))
            return;
        fiber_abort(signal);
    }
    const struct sigaction *action = &previous[signal];
    if (action->sa_flags & SA_SIGINFO) {
        action->sa_sigaction(signal, info, context);
    } else {
        sigaction(signal, action, NULL);
        raise(signal);
    }
}

void traps_install(void)
{
    static _Thread_local uint8_t spare_stack[64 << 10];
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE))
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);

    struct sigaction action = {.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    for (size_t i = 0; i < COUNT(trapped); i++) {
        struct sigaction old;
        if (sigaction(trapped[i], &action, &old) == 0 && old.sa_sigaction != on_trap)
            previous[trapped[i]] = old;
    }
}
