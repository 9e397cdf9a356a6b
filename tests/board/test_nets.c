#include "board/bundle.h"
#include "suite.h"
#include "support/text.h"

#include <stdlib.h>

static struct board board;
static struct part first, second, probe;
static net_mask a, b;
static struct text trace; /* "time:ab " for each instant that the probe saw */

static void record(struct part *part, net_mask changed)
{
    (void)part, (void)changed;
    text_printf(&trace, "%ld:%d%d ", (long)board.now, !!(board.level & a), !!(board.level & b));
}

static void set_up(void)
{
    board_init(&board);
    a = board_add_net(&board);
    b = board_add_net(&board);
    first = second = (struct part){0};
    probe = (struct part){.on_change = record, .watch = a | b};
    board_attach(&board, &first);
    board_attach(&board, &second);
    board_attach(&board, &probe);
    text_free(&trace);
}

START_TEST(low_beats_high_beats_pull_up_beats_pull_down_beats_bias)
{
    struct drive drive = {.low = _i & 1 ? a : 0,
                          .high = _i & 2 ? a : 0,
                          .pull_up = _i & 4 ? a : 0,
                          .pull_down = _i & 8 ? a : 0};
    board_add_bias(&board, a);
    board_drive(&first, (struct drive){.low = drive.low, .pull_up = drive.pull_up});
    board_drive(&second, (struct drive){.high = drive.high, .pull_down = drive.pull_down});
    ck_assert_int_eq(board_sample(&board, a) != 0, _i % 2 == 0 && _i != 8);
    ck_assert_int_eq((board.driven & a) != 0, _i != 0);
}

START_TEST(a_floating_net_keeps_its_level)
{
    board_output(&first, a | b, a);
    board_detach(&first);
    ck_assert_uint_eq(board.level & (a | b), a);
    ck_assert_uint_eq(board.driven & (a | b), 0);
}

START_TEST(the_rails_cannot_be_moved)
{
    board_output(&first, NET_GND | NET_VCC, NET_GND);
    ck_assert_uint_eq(board.level, NET_VCC);
}

START_TEST(an_open_drain_net_rises_when_all_have_let_go)
{
    board_drive(&first, (struct drive){.pull_up = a});
    board_open_drain(&first, a, true);
    board_open_drain(&second, a, true);
    board_open_drain(&first, a, false);
    ck_assert_uint_eq(board_drive_of_others(&first).low & a, a);
    ck_assert_uint_eq(board_drive_of_others(&second).low & a, 0);
    board_advance(&board, 5);
    board_open_drain(&second, a, false);
    ck_assert_str_eq(trace.bytes, "0:10 0:00 5:10 ");
}

START_TEST(one_write_is_one_instant_and_no_change_is_none)
{
    board_output(&first, a | b, a | b);
    board_output(&first, a, a);
    board_output(&first, board_add_net(&board), ~(net_mask)0);
    board_output(&first, b, 0);
    ck_assert_str_eq(trace.bytes, "0:11 0:10 ");
}

static void copy_a_to_b(struct part *part, net_mask changed)
{
    (void)changed;
    text_add(&trace, "(");
    board_output(part, b, board.level & a ? b : 0);
    text_add(&trace, ") ");
}

START_TEST(an_answer_waits_until_all_have_seen_its_cause)
{
    struct part copier = {.on_change = copy_a_to_b, .watch = a | b};
    board_detach(&probe);
    board_attach(&board, &copier);
    board_attach(&board, &probe);
    board_output(&first, a, a);
    ck_assert_str_eq(trace.bytes, "() 0:10 () 0:11 ");
}

static void toggle_a_every_30(struct part *part)
{
    board_output(part, a, ~board.level);
    board_set_timer(part, board.now + 30);
}

static void raise_b(struct part *part)
{
    board_output(part, b, b);
}

START_TEST(timers_fire_in_order_at_their_own_times)
{
    first.on_timer = toggle_a_every_30;
    second.on_timer = raise_b;
    board_set_timer(&second, 5);
    board_set_timer(&second, 50);
    board_set_timer(&first, 10);
    board_advance(&board, 70);
    board_set_timer(&first, NEVER);
    board_advance(&board, SECONDS(3600));
    ck_assert_str_eq(trace.bytes, "10:10 40:00 50:01 70:11 ");
    ck_assert_int_eq(board.now, SECONDS(3600));
}

START_TEST(the_next_timer_is_always_the_earliest)
{
    static const sim_time times[] = {10, 20, NEVER};
    for (int32_t sequence = 0; sequence < 6 * 6 * 6; sequence++)
        for (int32_t rest = sequence, step = 0; step < 3; step++, rest /= 6) {
            board_set_timer(rest % 2 ? &first : &second, times[rest % 6 / 2]);
            ck_assert_int_eq(board.next_timer, MIN(first.timer, second.timer));
        }
    board_set_timer(&first, 5);
    board_detach(&first);
    ck_assert_int_eq(board.next_timer, second.timer);
}

START_TEST(a_slow_net_rises_late_unless_driven)
{
    board_drive(&first, (struct drive){.pull_up = a | b, .low = a | b});
    board.slow = a | b;
    board.rise_delay = 100;
    board_open_drain(&first, a | b, false);
    board_advance(&board, 60);
    board_open_drain(&first, b, true); /* b starts over */
    board_open_drain(&first, b, false);
    board_advance(&board, 200);
    board_output(&second, a, 0);
    board_output(&second, a, a);
    ck_assert_str_eq(trace.bytes, "100:10 160:11 200:01 200:11 ");
}

static void note_sample(struct part *part)
{
    (void)part;
    text_add(&trace, "sampled");
}

START_TEST(a_part_hears_of_samples_of_what_it_drives)
{
    first.on_sample = note_sample;
    board_output(&first, a, 0);
    board_sample(&board, b);
    board_sample(&board, a | b);
    ck_assert_str_eq(trace.bytes, "sampled");
}

/* `board_output` mostly skips resolving, so its outcome is held to the rule in board.h. */
START_TEST(any_run_of_drives_obeys_the_rule)
{
    uint32_t seed = (uint32_t)_i;
    net_mask level = 0, forced = 0, forced_high = 0;
    for (int step = 0; step < 2000; step++) {
        net_mask picks[4];
        for (size_t i = 0; i < COUNT(picks); i++)
            picks[i] = (net_mask)rand_r(&seed) & (a | b);
        struct part *part = rand_r(&seed) % 8 ? &first : &second;
        int action = rand_r(&seed) % 16;
        if (action == 0)
            board_force(&board, forced = picks[0] & picks[1],
                        forced_high = picks[0] & picks[1] & picks[2]);
        else if (action < 4)
            board_drive(
                part, (struct drive){picks[0] & picks[1], picks[0] & picks[2], picks[3], picks[2]});
        else
            board_output(part, picks[0], picks[1]);
        net_mask low = first.drive.low | second.drive.low;
        net_mask up =
            first.drive.high | second.drive.high | first.drive.pull_up | second.drive.pull_up;
        net_mask down = first.drive.pull_down | second.drive.pull_down;
        level = ((up | (level & ~down)) & ~low & ~forced) | forced_high;
        ck_assert_uint_eq(board.level & (a | b), level);
        if (action >= 4) {
            ck_assert_uint_eq(part->drive.high & picks[0], picks[0] & picks[1]);
            ck_assert_uint_eq(part->drive.low & picks[0], picks[0] & ~picks[1]);
        }
    }
}

START_TEST(a_bundle_maps_each_bit_to_its_own_net)
{
    uint32_t seed = (uint32_t)_i;
    struct bundle bundle = {0};
    net_mask nets[64] = {0};
    for (uint32_t net = 0; net < BOARD_NETS; net++) {
        uint32_t bit = (uint32_t)rand_r(&seed) % 64;
        nets[bit] |= (net_mask)1 << net;
        bundle_connect(&bundle, bit, (net_mask)1 << net);
    }
    for (uint32_t bit = 0; bit < 64; bit++) {
        uint64_t wired = nets[bit] ? (uint64_t)1 << bit : 0;
        ck_assert_uint_eq(bundle_nets(&bundle, (uint64_t)1 << bit), nets[bit]);
        ck_assert_uint_eq(bundle_bits(&bundle, nets[bit]), wired);
        ck_assert_uint_eq(bundle.wired & (uint64_t)1 << bit, wired);
    }
}

START_TEST(any_number_of_parts_fit)
{
    static struct part crowd[200];
    for (size_t i = 0; i < COUNT(crowd); i++) {
        board_attach(&board, &crowd[i]);
        board_drive(&crowd[i], (struct drive){.low = a, .pull_up = a});
    }
    for (size_t i = 0; i < COUNT(crowd); i++) {
        ck_assert_uint_eq(board.level & a, 0);
        board_open_drain(&crowd[i], a, false);
    }
    ck_assert_uint_eq(board.level & a, a);
}

START_TEST(there_are_64_nets)
{
    net_mask all = NET_GND | NET_VCC | a | b;
    for (int i = 4; i < 64; i++)
        all ^= board_add_net(&board);
    ck_assert_uint_eq(all, UINT64_MAX);
    ck_assert_uint_eq(board_add_net(&board), 0);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_loop_test(tests, low_beats_high_beats_pull_up_beats_pull_down_beats_bias, 0, 16);
    tcase_add_test(tests, a_floating_net_keeps_its_level);
    tcase_add_test(tests, the_rails_cannot_be_moved);
    tcase_add_test(tests, an_open_drain_net_rises_when_all_have_let_go);
    tcase_add_test(tests, one_write_is_one_instant_and_no_change_is_none);
    tcase_add_test(tests, an_answer_waits_until_all_have_seen_its_cause);
    tcase_add_test(tests, timers_fire_in_order_at_their_own_times);
    tcase_add_test(tests, the_next_timer_is_always_the_earliest);
    tcase_add_test(tests, a_slow_net_rises_late_unless_driven);
    tcase_add_test(tests, a_part_hears_of_samples_of_what_it_drives);
    tcase_add_loop_test(tests, any_run_of_drives_obeys_the_rule, 0, 4);
    tcase_add_loop_test(tests, a_bundle_maps_each_bit_to_its_own_net, 0, 4);
    tcase_add_test(tests, any_number_of_parts_fit);
    tcase_add_test(tests, there_are_64_nets);
}
