/* The recorder sets no timer, as that would cut the firmware's turns differently. What changes by
 * itself, busy and the address counter, is written when the next event shows that its time came. */
#include "app/vcd.h"

#include "capture/vcd_writer.h"
#include "scenario/rig.h"

#include <stdlib.h>
#include <strings.h>

enum { CONTROLLERS = 2 * SCENARIO_DISPLAYS, NETS_WORD = CONTROLLERS, WORDS };
enum { ADDRESS_BITS = 7, BUSY_BIT = 1 << ADDRESS_BITS };

/* A controller's latest operation. Its word is what a status read would give. */
struct status_track {
    const struct controller *controller;
    sim_time busy_until, address_steps_at;
    uint8_t address, address_before;
};

/* Stands between a display and the run that listens to it. */
struct tap {
    struct vcd *vcd;
    void (*on_change)(void *context);
    void *context;
};

struct vcd {
    struct vcd_writer *writer;
    struct part probe;
    struct tap taps[SCENARIO_DISPLAYS];
    struct status_track tracks[CONTROLLERS];
    size_t track_count;
    sim_time recorded_until;
    bool finished;
};

static void write_statuses(struct vcd *vcd, sim_time time)
{
    for (size_t i = 0; i < vcd->track_count; i++) {
        const struct status_track *track = &vcd->tracks[i];
        uint8_t address = time < track->address_steps_at ? track->address_before : track->address;
        vcd_writer_set(vcd->writer, time, i, address | (time < track->busy_until ? BUSY_BIT : 0U));
    }
    vcd->recorded_until = time;
}

static sim_time next_status_change(const struct vcd *vcd)
{
    sim_time next = NEVER;
    for (size_t i = 0; i < vcd->track_count; i++) {
        const struct status_track *track = &vcd->tracks[i];
        if (track->busy_until > vcd->recorded_until)
            next = MIN(next, track->busy_until);
        if (track->address_steps_at > vcd->recorded_until)
            next = MIN(next, track->address_steps_at);
    }
    return next;
}

static void record(struct vcd *vcd)
{
    if (vcd->finished)
        return;
    const struct board *board = vcd->probe.board;
    /* A replay cuts power-up short, unannounced. */
    for (size_t i = 0; i < vcd->track_count; i++) {
        struct status_track *track = &vcd->tracks[i];
        track->busy_until = MIN(track->busy_until, track->controller->busy_until);
    }
    write_statuses(vcd, vcd->recorded_until);
    while (next_status_change(vcd) < board->now)
        write_statuses(vcd, next_status_change(vcd));

    for (size_t i = 0; i < vcd->track_count; i++) {
        const struct controller *controller = vcd->tracks[i].controller;
        vcd->tracks[i] =
            (struct status_track){controller, controller->busy_until, controller->address_steps_at,
                                  controller->address, controller->address_before};
    }
    write_statuses(vcd, board->now);
    vcd_writer_set(vcd->writer, board->now, NETS_WORD, board->level);
}

static void notice_nets(struct part *part, net_mask changed)
{
    (void)changed;
    record(CONTAINER_OF(part, struct vcd, probe));
}

static void notice_display(void *context)
{
    struct tap *tap = context;
    record(tap->vcd);
    tap->on_change(tap->context);
}

/* `owner` is NULL for a name that needs no prefix. */
static void declare(struct vcd *vcd, const char *owner, const char *name, size_t word, uint64_t bit)
{
    char *whole = owner ? string_format("%s_%s", owner, name) : string_copy(name);
    vcd_writer_declare(vcd->writer, whole, word, bit);
    free(whole);
}

/* Whether several displays have the pin, all on one net. */
static bool is_shared(const struct rig *rig, enum display_pin pin)
{
    net_mask nets = 0;
    size_t users = 0;
    for (size_t i = 0; i < rig->scenario->display_count; i++) {
        nets |= rig->displays[i]->config.nets[pin];
        users += rig->displays[i]->config.nets[pin] != 0;
    }
    return users > 1 && (nets & (nets - 1)) == 0;
}

static const char *prefix_of(const struct rig *rig, const struct display *display)
{
    return rig->scenario->display_count > 1 ? display->config.name : NULL;
}

static void declare_pin(struct vcd *vcd, const struct rig *rig, enum display_pin pin)
{
    bool shared = is_shared(rig, pin);
    for (size_t i = 0; i < rig->scenario->display_count; i++) {
        const struct display *display = rig->displays[i];
        net_mask net = display->config.nets[pin];
        if (!net)
            continue;
        declare(vcd, shared ? NULL : prefix_of(rig, display), pin_names[pin], NETS_WORD, net);
        vcd->probe.watch |= net;
        if (shared)
            return;
    }
}

static bool is_display_pin_name(const char *name)
{
    for (size_t pin = 0; pin < PIN_COUNT; pin++)
        if (strcasecmp(name, pin_names[pin]) == 0)
            return true;
    return false;
}

static void declare_nets(struct vcd *vcd, const struct rig *rig)
{
    for (size_t i = 0; i < PIN_COUNT; i++) /* the data pins last */
        declare_pin(vcd, rig, (enum display_pin)((PIN_RS + i) % PIN_COUNT));
    for (size_t i = WIRE_VCC + 1; i < rig->scenario->wire_count; i++) {
        const char *name = rig->scenario->wires[i].name;
        if (!(vcd->probe.watch & rig->nets[i]))
            declare(vcd, is_display_pin_name(name) ? "mcu" : NULL, name, NETS_WORD, rig->nets[i]);
        vcd->probe.watch |= rig->nets[i];
    }
}

/* GTKWave joins ac[6] to ac[0] into one vector. */
static void track_controller(struct vcd *vcd, const char *owner, const struct display *display,
                             size_t index)
{
    size_t word = vcd->track_count++;
    vcd->tracks[word].controller = &display->controllers[index];
    declare(vcd, owner, index ? "busy2" : "busy", word, BUSY_BIT);
    for (int32_t bit = ADDRESS_BITS - 1; bit >= 0; bit--) {
        char *name = string_format("%s[%d]", index ? "ac2" : "ac", bit);
        declare(vcd, owner, name, word, 1U << bit);
        free(name);
    }
}

struct vcd *vcd_open(const char *path, struct error *error)
{
    struct vcd_writer *writer = vcd_writer_open(path, WORDS, error);
    if (!writer)
        return NULL;
    struct vcd *vcd = allocate(1, sizeof *vcd);
    vcd->writer = writer;
    vcd->probe.on_change = notice_nets;
    return vcd;
}

void vcd_attach(struct vcd *vcd, struct run *run)
{
    struct rig *rig = run_rig(run);
    board_attach(&rig->board, &vcd->probe);
    declare_nets(vcd, rig);
    for (size_t i = 0; i < rig->scenario->display_count; i++) {
        struct display *display = rig->displays[i];
        for (size_t index = 0; index < display->config.controller_count; index++)
            track_controller(vcd, prefix_of(rig, display), display, index);
        vcd->taps[i] = (struct tap){vcd, display->on_change, display->context};
        display->on_change = notice_display;
        display->context = &vcd->taps[i];
    }
    record(vcd);
}

bool vcd_finish(struct vcd *vcd, struct error *error)
{
    record(vcd);
    vcd->finished = true;
    return vcd_writer_commit(vcd->writer, vcd->probe.board->now, error);
}

void vcd_close(struct vcd *vcd)
{
    if (!vcd)
        return;
    vcd_writer_close(vcd->writer);
    free(vcd);
}
