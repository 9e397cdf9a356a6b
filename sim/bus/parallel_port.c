#include "bus/parallel_port.h"

#include "bus/parallel_checks.h"

static bool is_high(net_mask level, net_mask net)
{
    return (level & net) == net;
}

static OUT_OF_LINE void present(struct parallel_port *port)
{
    sim_time until = NEVER;
    uint8_t byte = port->peek(port, port->pulse_rs, &until);
    if (port->second_half)
        byte = (uint8_t)(byte << 4);
    board_set_timer(&port->part, until);
    board_output(&port->part, parallel_data_nets(port), bundle_nets(&port->data_wires, byte));
}

static OUT_OF_LINE void release(struct parallel_port *port)
{
    board_set_timer(&port->part, NEVER);
    board_drive(&port->part, (struct drive){0});
}

static inline void take_pulse(struct parallel_port *port, struct transfer pulse)
{
    struct transfer *transfer = &port->transfer;
    if (*port->eight_bits) {
        *transfer = pulse;
    } else if (!port->second_half) {
        *transfer = pulse;
        port->second_half = true;
        return;
    } else {
        transfer->byte = (uint8_t)((transfer->byte & 0xF0) | pulse.byte >> 4);
        transfer->stray |= pulse.stray;
        if (transfer->rs != pulse.rs || transfer->read != pulse.read)
            parallel_check_unlike_halves(port);
        transfer->rs = pulse.rs;
        transfer->read = pulse.read;
        port->second_half = false;
    }
    port->on_transfer(port, transfer);
}

static inline void latch_control(struct parallel_port *port)
{
    net_mask level = port->part.board->level;
    port->pulse_rs = is_high(level, port->rs);
    port->pulse_reads = is_high(level, port->rw);
    if (port->pulse_reads)
        present(port);
    else if (port->part.drive.low | port->part.drive.high)
        release(port);
}

/* RS or RW changed while E was high. */
static void follow_control(struct parallel_port *port)
{
    if (port->kind == PULSE_CLEAN && port->pulse_reads &&
        !is_high(port->part.board->level, port->rw)) {
        port->kind = PULSE_TURNED;
        port->second_half = false;
    }
    if (port->kind != PULSE_CLEAN)
        latch_control(port);
}

static OUT_OF_LINE void begin_pulse(struct parallel_port *port)
{
    struct board *board = port->part.board;
    port->kind = board->starting ? PULSE_STRAY : PULSE_CLEAN;
    port->pulse_began = board->now;
    latch_control(port);
    if (port->kind == PULSE_STRAY) {
        port->rose_at = LONG_AGO;
        return;
    }
    timing_check(board, port->margins, T_CYC_E, port->rose_at);
    timing_check(board, port->margins, T_AS, port->control_changed_at);
    port->rose_at = board->now;
    if (!(board->driven & port->rs) || !(board->driven & port->rw))
        parallel_report_open_control(port);
    if (port->pulse_reads)
        parallel_check_contention(port);
}

static inline uint8_t data_before(const struct parallel_port *port, net_mask changed)
{
    const struct bundle *wires = &port->data_wires;
    return (uint8_t)(bundle_bits(wires, port->part.board->level ^ changed) | ~wires->wired);
}

static inline void check_end_of_pulse(struct parallel_port *port)
{
    timing_check(port->part.board, port->margins, PW_EH, port->rose_at);
    if (port->control_changed_at > port->rose_at)
        parallel_report_change_in_pulse(port);
    port->fell_at = port->part.board->now;
}

static inline void end_write(struct parallel_port *port, net_mask changed)
{
    struct board *board = port->part.board;
    net_mask driven = board->driven | board->driven_before;
    check_end_of_pulse(port);
    timing_check(board, port->margins, T_DSW, port->data_changed_at);
    port->held_data = parallel_data_nets(port);
    if (~driven & port->held_data || !port->low_nibble_nets & *port->eight_bits)
        parallel_check_data_driven(port, driven);
    take_pulse(port, (struct transfer){.rs = port->pulse_rs,
                                       .byte = data_before(port, changed),
                                       .began = board->now});
}

static OUT_OF_LINE void end_read(struct parallel_port *port)
{
    check_end_of_pulse(port);
    port->held_data = 0;
    release(port);
    take_pulse(port, (struct transfer){.rs = port->pulse_rs, .read = true, .began = port->fell_at});
}

static OUT_OF_LINE void end_stray_pulse(struct parallel_port *port, net_mask changed)
{
    port->kind = PULSE_STRAY;
    port->fell_at = LONG_AGO;
    port->held_data = 0;
    if (port->pulse_reads)
        release(port);
    /* The read that power-on levels make began during the chip's reset, and moves nothing. */
    sim_time began = port->pulse_reads ? port->pulse_began : port->part.board->now;
    take_pulse(port, (struct transfer){port->pulse_rs, port->pulse_reads, true,
                                       data_before(port, changed), began});
}

/* Some drivers park every pin high for their power-on wait, and mean nothing by lowering them. */
static bool was_parked_high(const struct parallel_port *port)
{
    return port->fell_at == LONG_AGO && port->part.board->now - port->rose_at >= MILLISECONDS(10);
}

static OUT_OF_LINE void end_pulse(struct parallel_port *port, net_mask changed)
{
    if (port->kind == PULSE_STRAY || port->part.board->starting || was_parked_high(port))
        end_stray_pulse(port, changed);
    else if (port->pulse_reads)
        end_read(port);
    else
        end_write(port, changed);
}

static bool reads_busy_flag(const struct parallel_port *port, net_mask level)
{
    return level & port->e && port->pulse_reads && !port->pulse_rs && port->kind != PULSE_STRAY &&
           !port->second_half;
}

bool parallel_port_shows_busy_flag(const struct parallel_port *port)
{
    return reads_busy_flag(port, port->part.board->level);
}

/* The flag counts as it stood when the read ended: at first DB7 still has its old level. */
static void follow_captured_flag(struct parallel_port *port, net_mask changed)
{
    net_mask before = port->part.board->level ^ changed;
    if (changed & (port->e | port->rw) && reads_busy_flag(port, before) &&
        !(before & port->data[7]))
        port->on_ready(port);
}

static inline void note_data(struct parallel_port *port, net_mask changed)
{
    struct board *board = port->part.board;
    if (changed & parallel_data_nets(port))
        port->data_changed_at = board->now;
    if (changed & port->held_data) {
        port->held_data = 0;
        timing_check(board, port->margins, T_H, port->fell_at);
    }
}

static OUT_OF_LINE void follow_all(struct parallel_port *port, net_mask changed)
{
    struct board *board = port->part.board;
    bool enabled = board->level & port->e;
    if (board->forced & port->data[7])
        follow_captured_flag(port, changed);
    if (changed & port->e && !enabled)
        end_pulse(port, changed);
    if (board->starting) {
        port->fell_at = LONG_AGO;
        port->kind = PULSE_STRAY;
    }
    note_data(port, changed);
    if (changed & (port->rs | port->rw)) {
        port->control_changed_at = board->now;
        timing_check(board, port->margins, T_AH, port->fell_at);
        if (enabled && !(changed & port->e))
            follow_control(port);
    }
    if (changed & port->e && enabled)
        begin_pulse(port);
}

/* Mostly only the data changes, or only E. */
static void on_change(struct part *part, net_mask changed)
{
    struct parallel_port *port = CONTAINER_OF(part, struct parallel_port, part);
    const struct board *board = part->board;
    if (!(changed & port->control_nets) && !board->starting)
        note_data(port, changed);
    else if (changed != port->e || board->starting || board->forced)
        follow_all(port, changed);
    else if (board->level & changed)
        begin_pulse(port);
    else
        end_pulse(port, changed);
}

/* The busy flag changes under a host that holds E high and watches it. */
static void on_timer(struct part *part)
{
    present(CONTAINER_OF(part, struct parallel_port, part));
}

static void on_sample(struct part *part)
{
    struct parallel_port *port = CONTAINER_OF(part, struct parallel_port, part);
    if (port->kind == PULSE_STRAY)
        return;
    timing_check(part->board, port->margins, T_DDR, port->rose_at);
    if (!port->contended)
        parallel_check_contention(port);
}

void parallel_port_attach(struct parallel_port *port, struct board *board)
{
    for (uint32_t bit = 0; bit < COUNT(port->data); bit++)
        bundle_connect(&port->data_wires, bit, port->data[bit]);
    port->low_nibble_nets = bundle_nets(&port->data_wires, 0x0F);
    port->high_nibble_nets = bundle_nets(&port->data_wires, 0xF0);
    port->control_nets = port->rs | port->rw | port->e;
    net_mask pulled_up = port->rs | port->rw | port->low_nibble_nets | port->high_nibble_nets;
    board_add_bias(board, pulled_up);
    port->part = (struct part){.on_change = on_change,
                               .on_timer = on_timer,
                               .on_sample = on_sample,
                               .watch = pulled_up | port->e};
    board_attach(board, &port->part);
}

void parallel_port_power_up(struct parallel_port *port)
{
    port->second_half = false;
    port->held_data = 0;
    port->rose_at = port->fell_at = port->control_changed_at = port->data_changed_at = LONG_AGO;
    port->kind = PULSE_STRAY;
    port->pulse_rs = port->pulse_reads = false;
    port->pulse_began = port->part.board->now;
    release(port);
    if (port->part.board->level & port->e)
        latch_control(port);
}
