/* Edges a CPU second: one stream of pin changes into our display, and into simavr's hd44780 part.
 * Prints "BUS;OURS;PEER" for each race, or fails if either side ends with the wrong screen.
 *
 * The stream rewrites both rows of a 16x2 with legal timing and RW low: RS and the data change, E
 * rises, E falls. The arguments of every call are worked out beforehand.
 *
 * - We get one `board_output` for each instant, whatever changes in it, as from a port write.
 * - On four bits the peer races twice, with IRQ_HD44780_ALL for each instant and with one IRQ for
 *   each edge, and the race in which it was faster counts. On eight bits it has only the latter.
 * - A last race on eight bits gives us one call for each edge too, as from a bit-banging driver.
 *
 * Before each call, each side moves its clock on and serves its timers only if one is due. No AVR
 * instruction runs, and the peer's logging is not even formatted. All our checks are on. */
#include "chips/display.h"

#include <sim_avr.h>

#include <hd44780.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { COLUMNS = 16, ROWS = 2, ROW_STRIDE = 0x40, MOST_CALLS = 1024 };
enum { ROUNDS = 41, SCREENS_A_ROUND = 2000, PEER_MEGAHERTZ = 16 };

static const char *const screens[][ROWS] = {{"Sphinx of black ", "quartz, judge my"},
                                            {"Temp 21.5 C  48%", "12:34:56 Mon 7th"}};

struct call {
    int32_t nanoseconds, cycles; /* since the call before */
    uint32_t irq, value;
    net_mask nets, levels;
};

enum grouping { BY_EDGE, BY_INSTANT };

struct stream {
    bool eight_bits;
    enum grouping grouping;
    uint32_t pins; /* by `enum display_pin` */
    int32_t waited_microseconds;
    size_t edges, count;
    struct call calls[MOST_CALLS];
};

static net_mask nets_of(uint32_t pins)
{
    return (net_mask)pins << 2;
}

static void add_call(struct stream *stream, uint32_t changed, uint32_t irq, uint32_t value)
{
    if (stream->count == MOST_CALLS)
        abort();
    stream->pins ^= changed;
    stream->edges += (size_t)__builtin_popcount(changed);
    stream->calls[stream->count++] = (struct call){
        .nanoseconds = (int32_t)MICROSECONDS(stream->waited_microseconds),
        .cycles = stream->waited_microseconds * PEER_MEGAHERTZ,
        .irq = irq,
        .value = value,
        .nets = nets_of(changed),
        .levels = nets_of(stream->pins),
    };
    stream->waited_microseconds = 0;
}

static uint32_t irq_of(uint32_t pin)
{
    if (pin < PIN_RS)
        return IRQ_HD44780_D0 + pin;
    return pin == PIN_RS ? IRQ_HD44780_RS : IRQ_HD44780_E;
}

static void add_instant(struct stream *stream, uint32_t pins)
{
    uint32_t changed = pins ^ stream->pins;
    if (stream->grouping == BY_EDGE) {
        for (uint32_t pin = 0; pin <= PIN_E; pin++)
            if (changed >> pin & 1)
                add_call(stream, 1U << pin, irq_of(pin), pins >> pin & 1);
    } else if (changed) {
        uint32_t e_rs_data = (pins >> PIN_E & 1) << 5 | (pins >> PIN_D4 & 0x1F);
        add_call(stream, changed, IRQ_HD44780_ALL, e_rs_data);
    }
    stream->waited_microseconds++;
}

static void add_pulse(struct stream *stream, bool rs, uint32_t data)
{
    uint32_t pins = (uint32_t)rs << PIN_RS | data;
    add_instant(stream, pins);
    add_instant(stream, pins | 1U << PIN_E);
    add_instant(stream, pins);
}

static void add_byte(struct stream *stream, bool rs, uint8_t byte)
{
    stream->waited_microseconds += 50;
    add_pulse(stream, rs, stream->eight_bits ? byte : byte & 0xF0U);
    if (!stream->eight_bits)
        add_pulse(stream, rs, byte << 4 & 0xF0);
}

static void add_initialisation(struct stream *stream)
{
    static const uint8_t wake_up[] = {0x30, 0x30, 0x30, 0x20};
    for (size_t i = 0; i < (stream->eight_bits ? 3 : 4); i++) {
        stream->waited_microseconds += 50000;
        add_pulse(stream, false, wake_up[i]);
    }
    add_byte(stream, false, stream->eight_bits ? 0x38 : 0x28);
    add_byte(stream, false, 0x0C);
    add_byte(stream, false, 0x06);
    add_instant(stream, 0);
}

/* It leaves the pins low, as it finds them, so that it can be played over and over. */
static void add_screens(struct stream *stream)
{
    for (size_t screen = 0; screen < COUNT(screens); screen++)
        for (size_t row = 0; row < ROWS; row++) {
            add_byte(stream, false, (uint8_t)(0x80 + row * ROW_STRIDE));
            for (size_t column = 0; column < COLUMNS; column++)
                add_byte(stream, true, (uint8_t)screens[screen][row][column]);
        }
    add_instant(stream, 0);
}

struct script {
    struct stream initialisation, text;
};

static struct script script_for(bool eight_bits, enum grouping grouping)
{
    struct stream empty = {.eight_bits = eight_bits, .grouping = grouping};
    struct script script = {empty, empty};
    add_initialisation(&script.initialisation);
    add_screens(&script.text);
    return script;
}

struct ours {
    struct board board;
    struct part host;
    struct display *display;
    uint32_t characters[256];
};

static void start_ours(struct ours *ours, bool eight_bits)
{
    for (uint32_t code = 0; code < COUNT(ours->characters); code++)
        ours->characters[code] = code;
    const struct chip *chip = chip_find("hd44780");
    struct display_config config = {
        .name = "lcd",
        .chip = chip,
        .bus = eight_bits ? BUS_PARALLEL8 : BUS_PARALLEL4,
        .oscillator_hz = chip->typical_hz,
        .supply_millivolts = 5000,
        .lines = ROWS,
        .columns = COLUMNS,
        .rows = ROWS,
        .controller_count = 1,
        .characters = ours->characters,
    };
    board_init(&ours->board);
    board_attach(&ours->board, &ours->host);
    for (size_t pin = 0; pin <= PIN_E; pin++) {
        net_mask net = board_add_net(&ours->board);
        board_output(&ours->host, net, 0);
        config.nets[pin] = eight_bits || pin >= PIN_D4 ? net : 0;
    }
    ours->display = display_create(&ours->board, &config);
}

static void play_to_ours(struct ours *ours, const struct stream *stream)
{
    for (const struct call *call = stream->calls; call < stream->calls + stream->count; call++) {
        board_advance(&ours->board, ours->board.now + call->nanoseconds);
        board_output(&ours->host, call->nets, call->levels);
    }
}

static void start_peer(hd44780_t *peer)
{
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (!avr || avr_init(avr) != 0)
        abort();
    avr->frequency = PEER_MEGAHERTZ * 1000000;
    hd44780_init(avr, peer, COLUMNS, ROWS);
}

static void play_to_peer(hd44780_t *peer, const struct stream *stream)
{
    avr_t *avr = peer->avr;
    for (const struct call *call = stream->calls; call < stream->calls + stream->count; call++) {
        avr->cycle += (avr_cycle_count_t)call->cycles;
        if (avr->cycle_timers.timer && avr->cycle_timers.timer->when <= avr->cycle)
            avr_cycle_timer_process(avr);
        avr_raise_irq(peer->irq + call->irq, call->value);
    }
}

static bool shows_last_screen(const uint8_t *ram, size_t row_stride)
{
    for (size_t row = 0; row < ROWS; row++)
        if (memcmp(ram + row * row_stride, screens[COUNT(screens) - 1][row], COLUMNS) != 0)
            return false;
    return true;
}

static const char *fault_of(const struct ours *ours, const hd44780_t *peer)
{
    if (ours->board.findings.count)
        return ours->board.findings.items[0].summary;
    if (!shows_last_screen(ours->display->controllers[0].ddram, DDRAM_SIZE / ROWS))
        return "our screen is wrong";
    return shows_last_screen(peer->vram, ROW_STRIDE) ? NULL : "the peer's screen is wrong";
}

static double cpu_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int compare_seconds(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double median(double seconds[ROUNDS])
{
    qsort(seconds, ROUNDS, sizeof *seconds, compare_seconds);
    return seconds[ROUNDS / 2];
}

struct rates {
    double ours, peer;
};

static struct rates run_rounds(struct ours *ours, const struct stream *our_text, hd44780_t *peer,
                               const struct stream *peer_text)
{
    size_t plays = SCREENS_A_ROUND / COUNT(screens);
    double our_seconds[ROUNDS], peer_seconds[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        double start = cpu_seconds();
        for (size_t i = 0; i < plays; i++)
            play_to_ours(ours, our_text);
        double middle = cpu_seconds();
        for (size_t i = 0; i < plays; i++)
            play_to_peer(peer, peer_text);
        our_seconds[round] = middle - start;
        peer_seconds[round] = cpu_seconds() - middle;
    }
    return (struct rates){(double)(our_text->edges * plays) / median(our_seconds),
                          (double)(peer_text->edges * plays) / median(peer_seconds)};
}

static struct rates race(bool eight_bits, enum grouping for_us, enum grouping for_peer)
{
    struct script our_script = script_for(eight_bits, for_us);
    struct script peer_script = script_for(eight_bits, for_peer);
    struct ours ours = {0};
    hd44780_t peer;
    start_ours(&ours, eight_bits);
    start_peer(&peer);
    play_to_ours(&ours, &our_script.initialisation);
    play_to_peer(&peer, &peer_script.initialisation);

    struct rates rates = run_rounds(&ours, &our_script.text, &peer, &peer_script.text);
    const char *fault = fault_of(&ours, &peer);
    if (fault) {
        fprintf(stderr, "%d-bit: %s\n", eight_bits ? 8 : 4, fault);
        exit(EXIT_FAILURE);
    }
    avr_terminate(peer.avr);
    display_destroy(ours.display);
    board_free(&ours.board);
    return rates;
}

/* Not with printf, which a fortified build would turn into the silent one. */
static void print_rates(const char *bus, struct rates rates)
{
    fprintf(stdout, "%s;%.0f;%.0f\n", bus, rates.ours, rates.peer);
}

int main(void)
{
    struct rates together = race(false, BY_INSTANT, BY_INSTANT);
    struct rates apart = race(false, BY_INSTANT, BY_EDGE);
    print_rates("4-bit", together.peer > apart.peer ? together : apart);
    print_rates("8-bit", race(true, BY_INSTANT, BY_EDGE));
    print_rates("8-bit, one pin at a time", race(true, BY_EDGE, BY_EDGE));
    return EXIT_SUCCESS;
}
