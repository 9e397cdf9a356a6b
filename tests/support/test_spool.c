#include "suite.h"
#include "support/spool.h"

#include <signal.h>
#include <sys/resource.h>

enum { NUMBERS = 100000 };

static void fill(struct spool *spool)
{
    for (uint32_t i = 0; i < NUMBERS; i++)
        spool_add(spool, &(uint8_t[]){(uint8_t)i, (uint8_t)(i >> 8), (uint8_t)(i >> 16)}, 3);
}

static void assert_filled(const struct spool *spool, size_t wanted)
{
    struct spool_view view = {.spool = spool};
    uint32_t good = 0;
    for (; spool_look(&view, wanted) >= 3; view.at += 3) {
        const uint8_t *at = (const uint8_t *)view.at;
        good += (uint32_t)(at[0] | at[1] << 8 | at[2] << 16) == good && !*view.end;
    }
    ck_assert_uint_eq(good, NUMBERS);
    ck_assert_ptr_eq(view.at, view.end);
    spool_view_free(&view);
}

START_TEST(bytes_come_back_as_often_as_wanted_from_little_memory)
{
    struct spool spool = {0};
    fill(&spool);
    ck_assert_uint_lt(spool.tail.length, NUMBERS / 2);
    assert_filled(&spool, 3);
    assert_filled(&spool, NUMBERS);
    spool_free(&spool);
}

START_TEST(a_full_disk_loses_nothing)
{
    struct spool spool = {0};
    struct rlimit earlier;
    getrlimit(RLIMIT_FSIZE, &earlier);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){_i ? NUMBERS : 0, earlier.rlim_max});
    fill(&spool);
    setrlimit(RLIMIT_FSIZE, &earlier);
    ck_assert(spool.stays_in_memory);
    assert_filled(&spool, 3);
    spool_free(&spool);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, bytes_come_back_as_often_as_wanted_from_little_memory);
    tcase_add_loop_test(tests, a_full_disk_loses_nothing, 0, 2);
}
