/* The module's entry: makes a simavr core for the part, and runs it as the board's host. */
#include "binary/simavr/chip.h"
#include "binary/simavr/rom.h"

#include <avr_eeprom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* simavr makes a wild access before it stops, so its memories span all that can be addressed. */
enum { DATA_SPACE = 1 << 16, PROGRAM_SPACE = (1 << 24) + (1 << 16) };

static void restart(struct chip *chip, sim_time delay)
{
    struct board *board = chip->machine.board;
    avr_reset(chip->avr);
    chip->avr->run = avr_callback_run_raw;
    chip->origin = board->now + delay;
    chip->first_cycle = chip->avr->cycle;
    chip->instruction = 0;
    chip->call_count = 0;
    chip->machine.host.ended = false;
    chip->machine.host.fault[0] = '\0';

    bool starting = board->starting;
    board->starting = true;
    peripherals_reset(chip);
    board->starting = starting;
}

static void reset(struct host *host, sim_time delay)
{
    restart(CHIP_OF(host, machine.host), delay);
}

static void run(struct host *host, sim_time until)
{
    struct chip *chip = CHIP_OF(host, machine.host);
    struct board *board = chip->machine.board;
    while (board->now < until && !board->attention && !host->fault[0]) {
        sim_time horizon = MIN(until, board->next_timer), due = MIN(core_time(chip), horizon);
        if (due > board->now || horizon <= board->now) {
            board_advance(board, MAX(board->now, due));
        } else if (chip->ports_written) {
            peripherals_drive_ports(chip);
        } else if (chip->avr->run != avr_callback_run_raw) { /* how the watchdog asks */
            BOARD_LOG(board, "mcu", "the watchdog resets it");
            restart(chip, 0);
        } else {
            core_run(chip, horizon);
            if (host->fault[0])
                board_advance(board, MAX(board->now, MIN(core_time(chip), horizon)));
        }
    }
}

static void finish(struct host *host)
{
    struct machine *machine = &CHIP_OF(host, machine.host)->machine;
    serial_flush(&machine->serial, machine->board);
}

static void describe(struct host *host, const struct place *place, struct strings *stack)
{
    lines_describe(&CHIP_OF(host, machine.host)->machine.lines, place, stack);
}

static void destroy_core(avr_t *avr)
{
    avr_terminate(avr);
    free(avr);
}

static void destroy(struct host *host)
{
    struct chip *chip = CHIP_OF(host, machine.host);
    if (chip->machine.board->locate_context == chip)
        chip->machine.board->locate = NULL;
    board_detach(&chip->machine.pins.part);
    twi_destroy(chip->twi);
    destroy_core(chip->avr);
    lines_free(&chip->machine.lines);
    free(chip);
}

/* Letters after the number mark revisions of one core: atmega328p, atmega8a. */
static int core_length(const char *part)
{
    size_t letters = strcspn(part, "0123456789"), digits = strspn(part + letters, "0123456789");
    const char *suffix = part + letters + digits;
    return (int)(suffix[strspn(suffix, "apl")] ? strlen(part) : letters + digits);
}

static void widen(uint8_t **memory, size_t used, size_t size)
{
    uint8_t *wide = allocate(size, 1);
    memcpy(wide, *memory, used);
    free(*memory);
    *memory = wide;
}

/* Setting up a part that lacks a port prints a line, past the logger. */
static void init_quietly(avr_t *avr)
{
    char ignored[256];
    FILE *real = stdout, *sink = fmemopen(ignored, sizeof ignored, "w");
    stdout = sink ? sink : real;
    avr_init(avr);
    stdout = real;
    if (sink)
        fclose(sink);
}

static avr_t *make_core(const char *part, const struct rom *rom, struct error *error)
{
    int length = core_length(part);
    if (rom->device[0] &&
        (core_length(rom->device) != length || strncmp(rom->device, part, (size_t)length) != 0)) {
        error_set(error, "it was built for the %s, not the %s", rom->device, part);
        return NULL;
    }
    char name[DEVICE_NAME_BYTES];
    snprintf(name, sizeof name, "%.*s", length, part);
    avr_global_logger_set(core_hear_log);
    avr_t *avr = avr_make_mcu_by_name(name);
    if (!avr) {
        error_set(error, "this libsimavr does not know the %s", part);
        return NULL;
    }
    init_quietly(avr);
    if (rom->flash_size > avr->flashend + 1 || rom->eeprom_size > avr->e2end + 1) {
        error_set(error, "it needs %u bytes of flash and %u of EEPROM; the %s has %u and %u",
                  rom->flash_size, rom->eeprom_size, part, avr->flashend + 1, avr->e2end + 1);
        destroy_core(avr);
        return NULL;
    }
    widen(&avr->data, avr->ramend + 1U, DATA_SPACE);
    widen(&avr->flash, avr->flashend + 1, PROGRAM_SPACE);
    return avr;
}

static void program(avr_t *avr, struct rom *rom)
{
    memcpy(avr->flash, rom->flash, rom->flash_size);
    avr_eeprom_desc_t content = {.ee = rom->eeprom, .size = rom->eeprom_size};
    if (content.size > 0)
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &content);
}

/* Bits that simavr does not describe. */
static void find_bits(struct chip *chip)
{
    enum { SFIOR = 0x50, SMCR = 0x53, MCUCR = 0x55 };
    const char *name = chip->avr->mmcu;
    bool mega16 = strcmp(name, "atmega16") == 0;
    bool classic = mega16 || strcmp(name, "atmega8") == 0 || strcmp(name, "atmega32") == 0;
    chip->pins_toggle = !classic;
    chip->pull_ups_off = classic ? (struct field){SFIOR, 0x04} : (struct field){MCUCR, 0x10};
    chip->sleep_enable =
        classic ? (struct field){MCUCR, mega16 ? 0x40 : 0x80} : (struct field){SMCR, 0x01};
}

static struct host *attach(avr_t *avr, struct board *board, const struct binary_spec *spec)
{
    struct chip *chip = allocate(1, sizeof *chip);
    chip->machine.host = (struct host){
        .run = run, .reset = reset, .finish = finish, .describe = describe, .destroy = destroy};
    chip->machine.board = board;
    chip->machine.mcu = spec->mcu;
    chip->machine.clock_hz = avr->frequency = spec->clock_hz;
    chip->machine.lines = (struct lines){.program = string_copy(spec->path), .avr_binary = true};
    chip->avr = avr;
    avr->custom.data = chip;
    find_bits(chip);
    peripherals_attach(chip, spec);
    board_attach(board, &chip->machine.pins.part);
    board->locate = core_locate;
    board->locate_context = chip;
    return &chip->machine.host;
}

static struct host *open_binary(struct board *board, const struct binary_spec *spec,
                                struct error *error)
{
    struct rom *rom = rom_read(spec->path, error);
    avr_t *avr = rom ? make_core(spec->mcu->target.name, rom, error) : NULL;
    if (avr)
        program(avr, rom);
    else if (rom)
        error_prefix(error, "%s: ", spec->path);
    free(rom);
    return avr ? attach(avr, board, spec) : NULL;
}

static bool inspect(const char *path, char device[DEVICE_NAME_BYTES], struct error *error)
{
    struct rom *rom = rom_read(path, error);
    if (!rom)
        return false;
    memcpy(device, rom->device, DEVICE_NAME_BYTES);
    free(rom);
    return true;
}

const struct binary_module lcdsim_binary_module = {inspect, open_binary};
