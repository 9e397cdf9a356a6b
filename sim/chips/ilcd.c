/* The SMBus layer is that of demmel's "I2C Application Note" 1.1, which gives no times. */
#include "chips/ilcd.h"

#include <stdlib.h>

#define STRETCH MICROSECONDS(50)
#define COMMAND_TIME MICROSECONDS(500)

enum { DATA_WAITING = 1, RECEIVE_OVERRUN = 2, TRANSMIT_OVERRUN = 4, DUMMY = 0xFF };

static struct ilcd *ilcd_of(struct i2c_slave *slave)
{
    return CONTAINER_OF(slave, struct ilcd, slave);
}

static void push(struct ilcd_queue *queue, uint8_t byte)
{
    queue->bytes[(queue->first + queue->count++) % COUNT(queue->bytes)] = byte;
}

static uint8_t pop(struct ilcd_queue *queue)
{
    uint8_t byte = queue->bytes[queue->first];
    queue->first = (queue->first + 1) % COUNT(queue->bytes);
    queue->count--;
    return byte;
}

static void drive_alert(struct ilcd *ilcd)
{
    board_open_drain(&ilcd->processor, ilcd->display->config.nets[PIN_ALERT],
                     ilcd->replies.count > 0);
}

static struct finding *blame_block(struct ilcd *ilcd, enum rule rule, const void *subject)
{
    struct board *board = ilcd->display->board;
    return findings_add(&board->findings, rule, subject, board->now, &ilcd->block_write.place);
}

void ilcd_not_modelled(struct ilcd *ilcd, const char *what, const char *name, const char *outcome)
{
    struct finding *finding = blame_block(ilcd, RULE_NOT_MODELLED, what);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the iLCD's %s%s is not modelled", what, name ? name : "");
    FINDING_SAY(finding->detail, "%s", outcome);
    FINDING_SAY(finding->cure, "try this on a real panel: only DT text and erasing are simulated");
}

static void report_overrun(struct ilcd *ilcd, const struct ilcd_queue *queue, const char *summary)
{
    struct finding *finding = blame_block(ilcd, RULE_BUFFER_OVERFLOW, queue);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "%s", summary);
    FINDING_SAY(finding->detail, "it already held %zu bytes", queue->count);
    FINDING_SAY(finding->cure, "after each command, wait for ALERT or bit 0 of the status, and "
                               "fetch the reply with a block read (0x04)");
}

void ilcd_reply(struct ilcd *ilcd, uint8_t byte)
{
    if (ilcd->replies.count == ILCD_REPLY_SIZE) {
        ilcd->overruns |= TRANSMIT_OVERRUN;
        report_overrun(ilcd, &ilcd->replies, "a reply was lost: the iLCD's reply buffer is full");
        return;
    }
    push(&ilcd->replies, byte);
    drive_alert(ilcd);
}

/* The real panel of a capture may be quicker than this one. */
void ilcd_acknowledge_when_done(struct ilcd *ilcd)
{
    const struct board *board = ilcd->display->board;
    if (board->forced & ilcd->slave.sda)
        ilcd_reply(ilcd, ILCD_ACK);
    else
        board_set_timer(&ilcd->processor, board->now + COMMAND_TIME);
}

static void work(struct ilcd *ilcd)
{
    while (ilcd->input.count > 0 && ilcd->processor.timer == NEVER)
        ilcd_parse(ilcd, pop(&ilcd->input));
}

static void finish_command(struct part *part)
{
    struct ilcd *ilcd = CONTAINER_OF(part, struct ilcd, processor);
    ilcd_reply(ilcd, ILCD_ACK);
    work(ilcd);
}

static void take_input(struct ilcd *ilcd, uint8_t byte)
{
    if (ilcd->input.count == ILCD_INPUT_SIZE) {
        ilcd->overruns |= RECEIVE_OVERRUN;
        report_overrun(ilcd, &ilcd->input, "a byte was lost: the iLCD's input buffer is full");
        return;
    }
    push(&ilcd->input, byte);
    work(ilcd);
}

static void report_strange_message(struct ilcd *ilcd, const char *what, const char *cure)
{
    struct finding *finding = board_report(ilcd->display->board, RULE_NOT_MODELLED, what);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the iLCD got %s", what);
    FINDING_SAY(finding->detail,
                "the SMBus code was 0x%02X; what a real panel does then is not "
                "documented",
                ilcd->code);
    FINDING_SAY(finding->cure, "%s", cure);
}

static bool asks_to_read(uint8_t code)
{
    return code >= SMBUS_STATUS && code <= SMBUS_BLOCK_READ;
}

static void end_write(struct ilcd *ilcd)
{
    if (ilcd->code == SMBUS_BLOCK_WRITE && ilcd->written >= 2 &&
        ilcd->written - 2 != ilcd->block_size)
        report_strange_message(ilcd, "a block whose length differs from its count",
                               "after 0x05, send the number of bytes that follow, with a doubled "
                               "0xAA counted twice");
    ilcd->written = 0;
}

static void on_select(struct i2c_slave *slave, bool read)
{
    struct ilcd *ilcd = ilcd_of(slave);
    end_write(ilcd);
    ilcd->read = 0;
    if (read && (ilcd->stopped || !asks_to_read(ilcd->code)))
        report_strange_message(ilcd, "a read that does not directly follow a read code",
                               "write a code from 0x01 to 0x04, then read after a repeated START");
    ilcd->stopped = false;
}

static void on_stop(struct i2c_slave *slave)
{
    struct ilcd *ilcd = ilcd_of(slave);
    end_write(ilcd);
    ilcd->stopped = true;
}

static void receive(struct i2c_slave *slave, uint8_t byte)
{
    struct ilcd *ilcd = ilcd_of(slave);
    size_t index = ilcd->written++;
    if (index == 0)
        ilcd->code = byte;
    if (ilcd->code != SMBUS_BLOCK_WRITE) {
        if (index == (asks_to_read(ilcd->code) ? 1 : 0))
            report_strange_message(ilcd, "bytes outside a block write",
                                   "send commands after the code 0x05 and a count");
    } else if (index == 1) {
        ilcd->block_size = byte;
        board_mark(ilcd->display->board, &ilcd->block_write);
    } else if (index >= 2 && index - 2 < ilcd->block_size) {
        take_input(ilcd, byte);
    }
}

static uint8_t take_status(struct ilcd *ilcd)
{
    uint8_t status = (uint8_t)(ilcd->overruns | (ilcd->replies.count > 0 ? DATA_WAITING : 0));
    ilcd->overruns = 0;
    return status;
}

/* A reply that comes during the read waits for the next one, since the count has gone out. */
static uint8_t next_of_block(struct ilcd *ilcd, size_t index)
{
    if (index == 0)
        return ilcd->block_size = (uint8_t)ilcd->replies.count;
    if (index > ilcd->block_size)
        return DUMMY;
    uint8_t byte = pop(&ilcd->replies);
    drive_alert(ilcd);
    return byte;
}

static uint8_t transmit(struct i2c_slave *slave)
{
    struct ilcd *ilcd = ilcd_of(slave);
    size_t index = ilcd->read++;
    bool info = ilcd->code == SMBUS_INFO;
    if (ilcd->code == SMBUS_BLOCK_READ)
        return next_of_block(ilcd, index);
    if (index == 0 && (info || ilcd->code == SMBUS_STATUS))
        return take_status(ilcd);
    if (info ? index == 1 : index == 0 && ilcd->code == SMBUS_SIZE)
        return (uint8_t)ilcd->replies.count;
    return DUMMY;
}

static void *create(struct display *display, struct i2c_slave **slave)
{
    struct ilcd *ilcd = allocate(1, sizeof *ilcd);
    ilcd->display = display;
    ilcd->slave = (struct i2c_slave){
        .on_select = on_select,
        .receive = receive,
        .transmit = transmit,
        .on_stop = on_stop,
        .stretch = STRETCH,
    };
    ilcd->processor.on_timer = finish_command;
    board_attach(display->board, &ilcd->processor);
    *slave = &ilcd->slave;
    return ilcd;
}

static void destroy(struct display *display)
{
    struct ilcd *ilcd = display->processor;
    board_detach(&ilcd->processor);
    free(ilcd);
}

static void power_up(struct display *display)
{
    struct ilcd *ilcd = display->processor;
    *ilcd = (struct ilcd){.slave = ilcd->slave, .processor = ilcd->processor, .display = display};
    board_set_timer(&ilcd->processor, NEVER);
    drive_alert(ilcd);
}

/* Of the command under way; others may wait behind it. */
static sim_time ready_at(const struct display *display)
{
    const struct ilcd *ilcd = display->processor;
    return ilcd->processor.timer == NEVER ? display->board->now : ilcd->processor.timer;
}

static const struct smart operations = {
    .create = create,
    .destroy = destroy,
    .power_up = power_up,
    .ready_at = ready_at,
    .initialise = ilcd_initialise,
    .write = ilcd_write,
    .move_to = ilcd_move_to,
};

static const struct rom_choice roms[] = {{"A02", "hd44780-a02"}, {0}};

/* The oscillator and the line modes serve the controllers that keep the cells. */
const struct chip demmel_ilcd = {
    .name = "ilcd",
    .caveats = "A graphic panel, of which only text on a character grid is modelled. Its times, "
               "its font, CR, LF and erasing are unconfirmed.",
    .sizes = "20x4 40x4 16x2 20x2 40x2",
    .roms = roms,
    .buses = BUS_BIT(BUS_I2C),
    .usual_bus = BUS_I2C,
    .first_address = 0x44,
    .last_address = 0x44,
    .any_address = true,
    .smart = &operations,
    .has_alert = true,
    .least_millivolts = 3000,
    .most_millivolts = 5500,
    .slowest_hz = 270000,
    .typical_hz = 270000,
    .fastest_hz = 270000,
    .blink_clocks = 102400,
    .i2c = &i2c_fast_mode,
    .glyph_count = 8,
    .lines_by_mode = {1, 1, 2, 2},
};
