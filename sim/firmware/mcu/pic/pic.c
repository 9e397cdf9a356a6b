/* The core: interrupts, reset, and which peripheral a register belongs to. */
#include "firmware/mcu/pic/pic.h"

#include <string.h>

enum { HIGH_VECTOR, LOW_VECTOR, NO_VECTOR };
enum { IPEN = 0x80, INTEDG = 0x40, ALU_FLAGS = 0x07, INT1_AND_2_ENABLES = 0x18 };
enum { OSCSTAT_READY = 0x5B, OSCCON2_READY = 0x83 };

/* Without priorities PEIE admits the peripherals; with them it admits the low priority. */
static uint32_t due_vector(const struct pic *chip)
{
    const uint8_t *sfr = chip->sfr;
    unsigned core = sfr[INTCON] & sfr[INTCON] >> 3 & (RBIF | INTF | TMR0IF);
    unsigned high = 0, low = 0;
    for (size_t i = 0; i <= PIR4 - PIR1; i++) {
        unsigned requests = sfr[PIR1 + i] & sfr[PIE1 + i];
        high |= requests & sfr[IPR1 + i];
        low |= requests & (uint8_t)~sfr[IPR1 + i];
    }
    bool peie = sfr[INTCON] & PEIE;
    if (!(sfr[INTCON] & GIE))
        return NO_VECTOR;
    if (!(sfr[RCON] & IPEN))
        return core || (peie && (high || low)) ? HIGH_VECTOR : NO_VECTOR;
    if (high || (core & (sfr[OPTION] | INTF)))
        return HIGH_VECTOR;
    return peie && (low || core) ? LOW_VECTOR : NO_VECTOR;
}

void pic_update_interrupts(struct pic *chip)
{
    chip->machine->interrupt_pending = due_vector(chip) != NO_VECTOR;
}

void pic_raise(struct pic *chip, struct field flag)
{
    if (!(chip->sfr[flag.address] & flag.mask))
        machine_event(chip->machine);
    chip->sfr[flag.address] |= flag.mask;
    pic_update_interrupts(chip);
}

void pic_take_interrupt(struct machine *machine)
{
    struct pic *chip = machine->chip;
    uint32_t vector = due_vector(chip);
    if (vector != NO_VECTOR) {
        uint8_t enable = vector == HIGH_VECTOR ? GIE : PEIE;
        chip->sfr[INTCON] &= (uint8_t)~enable;
        pic_update_interrupts(chip);
        machine->engine->interrupt(machine, vector);
        chip->sfr[INTCON] |= enable;
    }
    pic_update_interrupts(chip);
}

void pic_pins_changed(struct machine *machine)
{
    struct pic *chip = machine->chip;
    bool level = pic_port_levels(chip, PORT_B) & 1, was = chip->int_pin;
    chip->int_pin = level;
    if (level != was && level == ((chip->sfr[OPTION] & INTEDG) != 0) && !machine->board->starting)
        pic_raise(chip, (struct field){INTCON, INTF});
}

static bool is_mssp(uint32_t address)
{
    return address >= MSSP1 && address < MSSP_END;
}

uint8_t pic_load(struct machine *machine, struct field field, bool latch)
{
    struct pic *chip = machine->chip;
    if (field.address < PORT_COUNT)
        return pic_load_port(chip, field, latch);
    if (is_mssp(field.address))
        return pic_load_mssp(&chip->mssp[field.address >= MSSP2], field.address % (MSSP2 - MSSP1),
                             latch);
    if (field.address >= TMR0L && field.address <= TMR2) {
        pic_update_timers(chip);
        machine_event(machine);
    }
    if (field.address == STATUS && !latch && !(field.mask & ~ALU_FLAGS))
        machine_lacks(machine, "the effect of arithmetic on C, DC and Z",
                      "the flag holds what was last stored in it");
    return chip->sfr[field.address];
}

static void store_control(struct pic *chip, uint32_t address, uint8_t value)
{
    if ((address == INTCON && (value & RBIE)) ||
        (address == INTCON3 && (value & INT1_AND_2_ENABLES)))
        machine_lacks(chip->machine, "any pin's interrupt but RB0's", "it never comes");
    pic_update_timers(chip);
    chip->sfr[address] = value;
    chip->sfr[OSCCON] |= chip->family->osccon_ready;
    chip->sfr[OSCCON2] |= OSCCON2_READY;
    if (address == TXREG)
        pic_transmit(chip, value);
    pic_configure_timers(chip);
    pic_update_uart(chip);
    pic_update_adc(chip);
    pic_update_interrupts(chip);
}

void pic_store(struct machine *machine, uint32_t address, uint8_t value)
{
    struct pic *chip = machine->chip;
    if (address < PORT_COUNT)
        pic_store_port(chip, address, value);
    else if (is_mssp(address))
        pic_store_mssp(&chip->mssp[address >= MSSP2], address % (MSSP2 - MSSP1), value);
    else if (address >= INTCON && address < MSSP1)
        store_control(chip, address, value);
    else
        chip->sfr[address] = value;
    pic_drive_ports(chip);
}

bool pic_can_wake(const struct machine *machine)
{
    const struct pic *chip = machine->chip;
    for (size_t i = 0; i < TIMER_COUNT; i++)
        if (chip->timers[i].part.timer != NEVER)
            return true;
    struct field read = machine->activity.last_read;
    bool polls_input = read.address == INTCON && (read.mask & INTF);
    bool awaits_input = (chip->sfr[INTCON] & (INTE | RBIE)) || (chip->sfr[PIE1] & RCIF);
    return polls_input || awaits_input || chip->mssp[0].master.busy || chip->mssp[1].master.busy ||
           chip->unsent || chip->converter.timer != NEVER;
}

const char *pic_unmodelled(struct field field)
{
    static const struct {
        struct field field;
        const char *name;
    } lacking[] = {
        {{PIR1, RCIF}, "UART reception"},
        {{RCSTA, 0xFF}, "UART reception"},
        {{RCREG, 0xFF}, "UART reception"},
        {{PIR1, 0x04}, "the CCP module"},
        {{PIR2, 0x01}, "the CCP module"},
        {{PIR2, 0x02}, "timer 3"},
        {{PIR2, 0x10}, "the EEPROM"},
        {{EECON1, 0xFF}, "the EEPROM"},
        {{CMCON, 0xFF}, "the comparator"},
        {{INTCON, RBIF}, "interrupt-on-change"},
        {{INTCON3, 0xFF}, "any pin's interrupt but RB0's"},
    };
    for (size_t i = 0; i < COUNT(lacking); i++)
        if (field.address == lacking[i].field.address && !(field.mask & ~lacking[i].field.mask))
            return lacking[i].name;
    bool only_holds = field.address > TRISA_16 + PORT_E && field.address < LATA_16;
    return only_holds ? "the peripheral of this register (CCP, timer 3 or the like)" : NULL;
}

void pic_attach(struct machine *machine)
{
    struct pic *chip = machine->chip;
    chip->machine = machine;
    chip->family = CONTAINER_OF(machine->mcu, const struct pic_part, mcu)->family;
    chip->sfr = machine->registers;
    pic_attach_timers(chip);
    pic_attach_uart(chip);
    pic_attach_adc(chip);
    for (size_t i = 0; i < MSSP_COUNT; i++)
        pic_attach_mssp(chip, i);
}

void pic_detach(struct machine *machine)
{
    struct pic *chip = machine->chip;
    board_detach(&chip->transmitter);
    board_detach(&chip->converter);
    for (size_t i = 0; i < TIMER_COUNT; i++)
        board_detach(&chip->timers[i].part);
    for (size_t i = 0; i < MSSP_COUNT; i++)
        board_detach(&chip->mssp[i].master.part);
}

void pic_reset(struct machine *machine)
{
    struct pic *chip = machine->chip;
    uint8_t *sfr = chip->sfr;
    sfr[OPTION] = sfr[T0CON] = sfr[PR2] = 0xFF;
    sfr[OSCSTAT] = OSCSTAT_READY;
    memset(&sfr[IPR1], 0xFF, PIR4 - PIR1 + 1);
    chip->unsent = 0;
    board_set_timer(&chip->transmitter, NEVER);
    for (size_t i = 0; i < TIMER_COUNT; i++)
        chip->timers[i].divider = chip->timers[i].value = 0;
    for (size_t i = 0; i < MSSP_COUNT; i++)
        i2c_master_reset(&chip->mssp[i].master);
    store_control(chip, OSCCON, chip->family->osccon);
    pic_reset_ports(chip);
}

static void delay(struct machine *machine, unsigned cycles)
{
    machine->engine->enter(machine);
    machine->engine->delay(machine, machine_cycles(machine, MIN(cycles, (unsigned)INT32_MAX)));
    machine->engine->leave(machine);
}

static void enter_sleep(struct machine *machine)
{
    machine_call_lacks(machine, "SLEEP", "the program goes on at once");
}

static void configure_portb_digital(struct machine *machine)
{
    pic_make_portb_digital(machine->chip);
}

const struct pic_calls pic_calls = {delay, enter_sleep, configure_portb_digital};
