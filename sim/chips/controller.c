#include "chips/controller.h"

#include "chips/busy.h"
#include "chips/content.h"
#include "chips/instructions.h"

#include <string.h>

enum { ADDRESSES = 0x80, BLANK = 0x20, SET_R_BLANK = 0xA0 };

/* `lines` is 1, 2 or 4, so these divisions are shifts. */
static int32_t line_stride(uint8_t lines)
{
    return ADDRESSES >> (lines / 2);
}

static int32_t line_length(uint8_t lines)
{
    return DDRAM_SIZE >> (lines / 2);
}

uint8_t ddram_index(uint8_t lines, uint8_t address)
{
    int32_t line = address * lines / ADDRESSES;
    int32_t index = line * line_length(lines) + (address & (line_stride(lines) - 1));
    return (uint8_t)(index < DDRAM_SIZE ? index : index - DDRAM_SIZE);
}

uint8_t ddram_address(uint8_t lines, uint8_t index)
{
    int32_t line = index * lines / DDRAM_SIZE;
    return (uint8_t)(index + line * (line_stride(lines) - line_length(lines)));
}

static uint8_t cgram_mask(const struct controller *controller)
{
    return (uint8_t)(controller->chip->glyph_count * 8 - 1);
}

static uint8_t *addressed_ram(struct controller *controller)
{
    if (controller->in_cgram)
        return &controller->cgram[controller->address];
    return &controller->ddram[ddram_index(controller->lines, controller->address)];
}

static uint8_t step_in_ring(uint8_t index, bool forward)
{
    return (uint8_t)((index + (forward ? 1 : DDRAM_SIZE - 1)) % DDRAM_SIZE);
}

static inline void step_address(struct controller *controller, bool forward)
{
    uint8_t lines = controller->lines, address = controller->address;
    if (controller->in_cgram)
        controller->address = (uint8_t)((address + (forward ? 1 : -1)) & cgram_mask(controller));
    else if (controller->short_line)
        controller->address = step_in_ring(address, forward) % controller_line_length(controller);
    else if (forward && (address & (line_stride(lines) - 1)) + 1 < line_length(lines))
        controller->address++;
    else
        controller->address =
            ddram_address(lines, step_in_ring(ddram_index(lines, address), forward));
}

static void load_register(struct controller *controller)
{
    controller->data_register = *addressed_ram(controller);
    controller->register_loaded = true;
}

static void go_home(struct controller *controller)
{
    controller->address = controller->shift = 0;
    controller->in_cgram = controller->in_icons = controller->register_loaded = false;
}

static void clear(struct controller *controller)
{
    memset(controller->ddram, BLANK, sizeof controller->ddram);
    controller->increment = true;
    go_home(controller);
}

static void shift(struct controller *controller, uint8_t byte)
{
    if (byte & SHIFT_DISPLAY) {
        controller->shift = step_in_ring(controller->shift, !(byte & SHIFT_RIGHT));
        return;
    }
    step_address(controller, byte & SHIFT_RIGHT);
    controller->register_loaded = false;
    if (controller->chip->cursor_shift_loads_register && !controller->in_cgram)
        load_register(controller);
}

static void set_function(struct controller *controller, uint8_t byte)
{
    const struct chip *chip = controller->chip;
    bool eight_bits = byte & FUNCTION_EIGHT_BITS || controller->on_i2c;
    content_note_function_set(controller, eight_bits != controller->eight_bits);
    controller->eight_bits = eight_bits;
    controller->lines = chip->lines_by_mode[byte >> 2 & 3];
    /* Double height needs one-line mode, whereas the PCF2119's SL overrides M. */
    controller->short_line = byte & chip->short_line_bit &&
                             !(chip->short_line_is_double_height && controller->lines > 1);
    if (controller->short_line)
        controller->lines = 1;
    controller->extended = chip->extended && byte & FUNCTION_EXTENDED;
    controller->tall_font =
        chip->has_tall_font && byte & FUNCTION_TALL_FONT && controller->lines == 1;
}

/* The instruction carries six bits. A chip with 16 glyphs keeps the seventh that the counter had,
 * or that Set DDRAM Address has just given it, even as part of an address that does not exist. */
static void set_cgram_address(struct controller *controller, uint8_t byte)
{
    const struct transfer *latest = &controller->latest;
    uint8_t before =
        !latest->rs && latest->byte & SET_DDRAM_ADDRESS ? latest->byte : controller->address;
    controller->address = ((before & 0x40) | (byte & 0x3F)) & cgram_mask(controller);
    controller->in_cgram = true;
    controller->in_icons = false;
    load_register(controller);
}

static void set_ddram_address(struct controller *controller, uint8_t address)
{
    controller->address = ddram_address(controller->lines, ddram_index(controller->lines, address));
    controller->in_cgram = controller->in_icons = false;
    load_register(controller);
}

static const struct extended_instruction *find_extended(const struct controller *controller,
                                                        uint8_t byte)
{
    if (!controller->extended)
        return NULL;
    for (const struct extended_instruction *row = controller->chip->extended; row->name; row++)
        if (byte >= row->first && byte <= row->last)
            return row;
    return NULL;
}

const char *controller_instruction_name(const struct controller *controller, uint8_t byte)
{
    const struct extended_instruction *extended = find_extended(controller, byte);
    return extended ? extended->name : instruction_name(byte);
}

uint8_t controller_blank(const struct controller *controller)
{
    return controller->characters[BLANK] == ' ' ? BLANK : SET_R_BLANK;
}

/* Returns how long it takes. */
static uint16_t execute(struct controller *controller, uint8_t byte)
{
    const struct execution *execution = &controller->chip->execution;
    const struct extended_instruction *extended = find_extended(controller, byte);
    controller->latest_name = controller_instruction_name(controller, byte);
    if (extended) {
        if (extended->execute)
            extended->execute(controller, byte);
        return execution->instruction;
    }
    switch (instruction_of(byte)) {
    case CLEAR:
        clear(controller);
        return execution->clear;
    case HOME:
        go_home(controller);
        return execution->home;
    case ENTRY_MODE:
        controller->increment = byte & ENTRY_INCREMENT;
        controller->shift_on_write = byte & ENTRY_SHIFT;
        break;
    case DISPLAY_CONTROL:
        controller->on = byte & CONTROL_ON;
        controller->underline = byte & CONTROL_UNDERLINE;
        controller->blink = byte & CONTROL_BLINK;
        break;
    case SHIFT:
        shift(controller, byte);
        break;
    case FUNCTION_SET:
        set_function(controller, byte);
        break;
    case SET_CGRAM_ADDRESS:
        set_cgram_address(controller, byte);
        break;
    case SET_DDRAM_ADDRESS:
        set_ddram_address(controller, byte & 0x7F);
        break;
    default:
        return execution->nop;
    }
    return execution->instruction;
}

/* The byte passes through the data register, so a read straight after gets it back. */
static void write_data(struct controller *controller, uint8_t byte)
{
    uint8_t *ram = addressed_ram(controller);
    step_address(controller, controller->increment);
    *ram = controller->data_register = byte;
    controller->register_loaded = false;
    if (controller->shift_on_write && !controller->in_cgram)
        controller->shift = step_in_ring(controller->shift, controller->increment);
}

static OUT_OF_LINE void log_transfer(struct controller *controller, const struct transfer *transfer,
                                     bool lost)
{
    struct board *board = controller->board;
    const char *fate = lost ? " (lost: busy)" : "";
    uint8_t byte = transfer->read ? controller->data_register : transfer->byte;
    if (!transfer->rs) {
        board_log_line(board, controller->name, "command %02X  %s%s", byte,
                       controller_instruction_name(controller, byte), fate);
        return;
    }
    if (controller->in_icons) {
        board_log_line(board, controller->name, "data    %02X  to the icons%s", byte, fate);
        return;
    }
    uint32_t character = controller->in_cgram ? 0 : controller->characters[byte];
    board_log_line(board, controller->name, "%s %02X  %s at %s %02X%s",
                   transfer->read ? "read   " : "data   ", byte, data_words(byte, character).text,
                   controller->in_cgram ? "CGRAM" : "DDRAM", controller->address, fate);
}

static OUT_OF_LINE uint16_t perform_instruction(struct controller *controller,
                                                const struct transfer *transfer)
{
    uint16_t tenths = execute(controller, transfer->byte);
    controller->watch.was_on |= controller_shows(controller);
    if (!transfer->stray && transfer->byte & SET_DDRAM_ADDRESS &&
        !find_extended(controller, transfer->byte))
        content_check_address(controller, transfer->byte & 0x7F);
    return tenths;
}

static OUT_OF_LINE void read_data(struct controller *controller)
{
    step_address(controller, controller->increment);
    load_register(controller);
}

static uint16_t perform_data(struct controller *controller, const struct transfer *transfer)
{
    if (!transfer->stray && !controller->in_icons)
        content_check(controller, transfer);
    if (transfer->read)
        read_data(controller);
    else if (!controller->in_icons)
        write_data(controller, transfer->byte);
    else if (transfer->byte)
        content_report_unmodelled(controller, "the icon row");
    return controller->chip->execution.data;
}

static void perform(struct controller *controller, const struct transfer *transfer)
{
    controller->address_before = controller->address;
    uint16_t tenths = transfer->rs ? perform_data(controller, transfer)
                                   : perform_instruction(controller, transfer);
    /* Start-up code cannot know of a stray pulse, and real modules forgive it. */
    busy_begin(controller, transfer, transfer->stray ? 0 : tenths);
}

void controller_transfer(struct controller *controller, const struct transfer *transfer)
{
    if (transfer->read && !transfer->rs)
        return;
    controller->transfers++;
    bool accepted = busy_admit(controller, transfer);
    if (controller->board->log)
        log_transfer(controller, transfer, !accepted);
    if (accepted)
        perform(controller, transfer);
    if (controller->on_change)
        controller->on_change(controller->context);
}

uint8_t controller_peek(struct controller *controller, bool rs, sim_time *until)
{
    if (rs)
        return controller->data_register;
    sim_time now = controller->board->now;
    bool busy = now < controller->busy_until, stepped = now >= controller->address_steps_at;
    if (until && (busy || !stepped))
        *until = busy ? controller->busy_until : controller->address_steps_at;
    controller->seen_ready |= !busy;
    return (uint8_t)((busy ? BUSY_FLAG : 0) |
                     (stepped ? controller->address : controller->address_before));
}

/* Reset leaves CGRAM as it happens to be. This junk is the same in every run. */
static void fill_with_junk(uint8_t *ram, size_t size)
{
    uint32_t state = 44780;
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525U + 1013904223U;
        ram[i] = (uint8_t)(state >> 27);
    }
}

void controller_power_up(struct controller *controller)
{
    clear(controller);
    fill_with_junk(controller->cgram, sizeof controller->cgram);
    controller->lines = 1;
    controller->eight_bits = true;
    controller->shift_on_write = controller->tall_font = false;
    controller->on = controller->underline = controller->blink = false;
    controller->short_line = controller->extended = false;
    controller->follower_off = controller->chip->follower_on != 0;
    controller->contrast = MIDDLE_CONTRAST;
    controller->data_register = BLANK;
    content_note_power_up(controller);
    busy_begin_power_up(controller);
}

void controller_end_busy(struct controller *controller)
{
    controller->busy_until = MIN(controller->busy_until, controller->board->now);
    controller->seen_ready = true;
}

void controller_assume_initialised(struct controller *controller, uint8_t lines, bool eight_bits)
{
    go_home(controller);
    controller->lines = lines;
    controller->eight_bits = eight_bits;
    controller->follower_off = false;
    controller->on = controller->watch.was_on = true;
    if (!controller->watch.wrote_text)
        memset(controller->ddram, controller_blank(controller), sizeof controller->ddram);
    controller->watch.glyphs_defined = UINT16_MAX;
    controller->powering_up = false;
    controller_end_busy(controller);
}
