/* Steps simavr one instruction at a time, follows its calls, and skips what it spends idle. */
#include "binary/simavr/chip.h"

#include <sim_core.h>
#include <stdio.h>
#include <string.h>

enum { RET = 0x9508, RETI = 0x9518, SLEEP = 0x9588, JUMP_TO_SELF = 0xCFFF, ERASED = 0xFFFF };
enum { JUMP_CYCLES = 2, WAKE_CYCLES = 4 };
static const uint64_t second = SECONDS(1);

sim_time core_time(const struct chip *chip)
{
    uint64_t cycles = chip->avr->cycle - chip->first_cycle, hertz = chip->machine.clock_hz;
    return chip->origin + (sim_time)(cycles / hertz * second + cycles % hertz * second / hertz);
}

static avr_cycle_count_t first_cycle_from(const struct chip *chip, sim_time time)
{
    uint64_t span = (uint64_t)(time - chip->origin), hertz = chip->machine.clock_hz;
    return chip->first_cycle + span / second * hertz +
           (span % second * hertz + second - 1) / second;
}

void core_locate(void *context, struct place *place)
{
    const struct chip *chip = context;
    place->depth = 0;
    place->frames[place->depth++] = chip->instruction;
    for (size_t i = chip->call_count; i > 0 && place->depth < PLACE_DEPTH; i--)
        place->frames[place->depth++] = chip->calls[i - 1].instruction;
}

static void crash_with(struct chip *chip, const char *cause)
{
    struct host *host = &chip->machine.host;
    chip->last_cycle = 0;
    if (host->fault[0])
        return;
    snprintf(host->fault, sizeof host->fault, "the firmware crashed: the instruction at 0x%04X %s",
             chip->instruction, cause);
    core_locate(chip, &host->fault_place);
}

/* The log is the only place where simavr says what went wrong. */
void core_hear_log(avr_t *avr, int level, const char *format, va_list arguments)
{
    static const struct {
        const char *sign, *cause;
    } causes[] = {
        {"Invalid Opcode", "is not one that this AVR has"},
        {"Invalid write", "wrote to an address outside RAM"},
        {"Invalid read", "read from an address outside RAM"},
    };
    (void)level, (void)arguments;
    for (size_t i = 0; i < COUNT(causes) && avr && avr->custom.data; i++)
        if (strstr(format, causes[i].sign))
            crash_with(avr->custom.data, causes[i].cause);
}

static void drop_calls_below(struct chip *chip, uint32_t stack_pointer)
{
    while (chip->call_count > 0 && chip->calls[chip->call_count - 1].stack_pointer < stack_pointer)
        chip->call_count--;
}

static void note_call(struct chip *chip)
{
    uint16_t stack_pointer = _avr_sp_get(chip->avr);
    drop_calls_below(chip, stack_pointer + 1U);
    if (chip->call_count < CHIP_CALLS)
        chip->calls[chip->call_count++] = (struct call){chip->instruction, stack_pointer};
    if (stack_pointer + chip->avr->address_size <= chip->avr->ioend)
        crash_with(chip, "overflowed the stack");
}

/* `rcall .` only makes room on the stack. */
static bool is_call(uint16_t opcode)
{
    bool relative = (opcode & 0xF000) == 0xD000 && opcode != 0xD000;
    return relative || (opcode & 0xFE0E) == 0x940E || (opcode & 0xFFEF) == 0x9509;
}

/* Moves on, in whole steps, to where one of the chip's timers or the board may end the wait. */
static void skip_idle(struct chip *chip, uint32_t step)
{
    avr_t *avr = chip->avr;
    const avr_cycle_timer_slot_t *timer = avr->cycle_timers.timer;
    if (avr->sreg[S_I] && avr->interrupt_state)
        return;
    chip->machine.host.ended = !avr->sreg[S_I] && !timer;
    avr_cycle_count_t end = timer ? MIN(timer->when, chip->last_cycle) : chip->last_cycle;
    if (end > avr->cycle)
        avr->cycle += (end - avr->cycle + step - 1) / step * step;
}

static void execute(struct chip *chip)
{
    avr_t *avr = chip->avr;
    const uint8_t *code = avr->flash + MIN(avr->pc, avr->flashend + 1);
    if (avr->pc > avr->flashend || (code[0] | code[1] << 8) == ERASED) {
        if (is_call(chip_opcode(chip)) && chip->call_count > 0)
            chip->call_count--;
        crash_with(chip, "led to an address where there is no code");
        return;
    }
    chip->instruction = avr->pc;
    uint16_t opcode = chip_opcode(chip);
    avr->pc = avr_run_one(avr);
    if (is_call(opcode))
        note_call(chip);
    else if (opcode == RET || opcode == RETI)
        drop_calls_below(chip, _avr_sp_get(avr));
    else if (opcode == JUMP_TO_SELF)
        skip_idle(chip, JUMP_CYCLES);
    if (opcode == RETI)
        peripherals_update_twi(chip);

    if (avr->state == cpu_Sleeping &&
        !(avr->data[chip->sleep_enable.address] & chip->sleep_enable.mask))
        avr->state = cpu_Running;
    else if (avr->state != cpu_Running && avr->state != cpu_Sleeping)
        crash_with(chip, "stopped the core");
}

static bool take_interrupt(struct chip *chip)
{
    avr_t *avr = chip->avr;
    if (!avr->interrupt_state || !avr->sreg[S_I])
        return false;
    avr_cycle_count_t before = avr->cycle;
    avr_service_interrupts(avr);
    if (avr->sreg[S_I])
        return false;
    /* By the datasheets, entering takes 4 cycles, or 5 with a three-byte address. */
    bool slept = chip_opcode(chip) == SLEEP;
    avr->cycle = before + 2 + avr->address_size + (slept ? WAKE_CYCLES : 0);
    avr->state = cpu_Running;
    note_call(chip);
    return true;
}

void core_run(struct chip *chip, sim_time until)
{
    avr_t *avr = chip->avr;
    chip->last_cycle = first_cycle_from(chip, until);
    while (avr->cycle < chip->last_cycle && avr->run == avr_callback_run_raw) {
        if (!take_interrupt(chip)) {
            if (avr->state == cpu_Sleeping) {
                avr->cycle++;
                skip_idle(chip, 1);
            } else {
                execute(chip);
            }
        }
        const avr_cycle_timer_slot_t *timer = avr->cycle_timers.timer;
        if (timer && timer->when <= avr->cycle)
            avr_cycle_timer_process(avr);
    }
}
