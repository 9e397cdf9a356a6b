/* The microsecond timer: reading it, waiting for it, and alarms. */
#include "sdk.h"

#include <pico/time.h>

static struct alarm {
    alarm_id_t id; /* 0 for a free one */
    absolute_time_t time;
    alarm_callback_t callback;
    void *user_data;
} alarms[16];
static alarm_id_t last_id;

static struct alarm *find_alarm(alarm_id_t id)
{
    for (struct alarm *alarm = alarms; alarm < alarms + count_of(alarms); alarm++)
        if (alarm->id == id)
            return alarm;
    return NULL;
}

static struct alarm *next_alarm(void)
{
    struct alarm *next = NULL;
    for (struct alarm *alarm = alarms; alarm < alarms + count_of(alarms); alarm++)
        if (alarm->id && (!next || alarm->time < next->time))
            next = alarm;
    return next;
}

static void arm(void)
{
    const struct alarm *next = next_alarm();
    CALLS->set_alarm(MACHINE, next ? next->time : FOREVER);
}

/* A callback asks to come again that long from now, or, if negative, from when it was due. */
static void ring(struct alarm *alarm)
{
    alarm_id_t id = alarm->id;
    int64_t again = alarm->callback(id, alarm->user_data);
    if (alarm->id != id)
        return;
    alarm->time = again < 0 ? alarm->time + (uint64_t)-again : now_us() + (uint64_t)again;
    alarm->id = again ? id : 0;
}

HANDLER void __lcdsim_vector_0(void)
{
    struct alarm *alarm = next_alarm();
    if (alarm && alarm->time <= now_us())
        ring(alarm);
    arm();
}

static alarm_id_t add(absolute_time_t time, alarm_callback_t callback, void *user_data,
                      bool fire_if_past)
{
    if (!fire_if_past && time <= now_us())
        return 0;
    struct alarm *alarm = find_alarm(0);
    if (!alarm)
        return PICO_ERROR_GENERIC;
    *alarm = (struct alarm){++last_id, time, callback, user_data};
    arm();
    return last_id;
}

static bool cancel(alarm_id_t id)
{
    struct alarm *alarm = id > 0 ? find_alarm(id) : NULL;
    if (alarm)
        alarm->id = 0;
    arm();
    return alarm;
}

static int64_t repeat(alarm_id_t id, void *user_data)
{
    (void)id;
    repeating_timer_t *timer = user_data;
    return timer->callback(timer) ? timer->delay_us : 0;
}

static bool add_repeating(int64_t delay, repeating_timer_callback_t callback, void *user_data,
                          repeating_timer_t *timer)
{
    *timer = (repeating_timer_t){delay ? delay : 1, 0, callback, user_data};
    timer->alarm_id = add(now_us() + (uint64_t)(delay < 0 ? -delay : delay), repeat, timer, true);
    return timer->alarm_id > 0;
}

SDK uint64_t time_us_64(void)
{
    CALLED();
    return now_us();
}

SDK uint32_t time_us_32(void)
{
    INLINED();
    return (uint32_t)now_us();
}

SDK bool time_reached(absolute_time_t time)
{
    CALLED();
    return now_us() >= time;
}

SDK absolute_time_t make_timeout_time_us(uint64_t microseconds)
{
    CALLED();
    return now_us() + microseconds;
}

SDK absolute_time_t make_timeout_time_ms(uint32_t milliseconds)
{
    CALLED();
    return now_us() + milliseconds * 1000ULL;
}

SDK absolute_time_t delayed_by_us(absolute_time_t time, uint64_t microseconds)
{
    return time + microseconds;
}

SDK absolute_time_t delayed_by_ms(absolute_time_t time, uint32_t milliseconds)
{
    return time + milliseconds * 1000ULL;
}

SDK uint64_t to_us_since_boot(absolute_time_t time)
{
    return time;
}

SDK uint32_t to_ms_since_boot(absolute_time_t time)
{
    return (uint32_t)(time / 1000);
}

SDK int64_t absolute_time_diff_us(absolute_time_t from, absolute_time_t to)
{
    return (int64_t)(to - from);
}

SDK bool is_nil_time(absolute_time_t time)
{
    return time == nil_time;
}

SDK void sleep_us(uint64_t microseconds)
{
    CALLED();
    CALLS->sleep(MACHINE, microseconds);
}

SDK void sleep_ms(uint32_t milliseconds)
{
    CALLED();
    CALLS->sleep(MACHINE, milliseconds * 1000ULL);
}

SDK void sleep_until(absolute_time_t time)
{
    CALLED();
    uint64_t now = now_us();
    CALLS->sleep(MACHINE, time > now ? time - now : 0);
}

SDK void busy_wait_us_32(uint32_t microseconds)
{
    CALLED();
    CALLS->sleep(MACHINE, microseconds);
}

SDK void busy_wait_at_least_cycles(uint32_t cycles)
{
    __lcdsim_enter(CORE_CALLER, cycles);
}

SDK alarm_id_t add_alarm_at(absolute_time_t time, alarm_callback_t callback, void *user_data,
                            bool fire_if_past)
{
    CALLED();
    return add(time, callback, user_data, fire_if_past);
}

SDK alarm_id_t add_alarm_in_us(uint64_t microseconds, alarm_callback_t callback, void *user_data,
                               bool fire_if_past)
{
    CALLED();
    return add(now_us() + microseconds, callback, user_data, fire_if_past);
}

SDK alarm_id_t add_alarm_in_ms(uint32_t milliseconds, alarm_callback_t callback, void *user_data,
                               bool fire_if_past)
{
    CALLED();
    return add(now_us() + milliseconds * 1000ULL, callback, user_data, fire_if_past);
}

SDK bool cancel_alarm(alarm_id_t id)
{
    CALLED();
    return cancel(id);
}

SDK bool add_repeating_timer_us(int64_t microseconds, repeating_timer_callback_t callback,
                                void *user_data, repeating_timer_t *timer)
{
    CALLED();
    return add_repeating(microseconds, callback, user_data, timer);
}

SDK bool add_repeating_timer_ms(int32_t milliseconds, repeating_timer_callback_t callback,
                                void *user_data, repeating_timer_t *timer)
{
    CALLED();
    return add_repeating(milliseconds * 1000LL, callback, user_data, timer);
}

SDK bool cancel_repeating_timer(repeating_timer_t *timer)
{
    CALLED();
    return cancel(timer->alarm_id);
}

SDK absolute_time_t get_absolute_time(void) __attribute__((alias("time_us_64")));
SDK absolute_time_t from_us_since_boot(uint64_t microseconds)
    __attribute__((alias("to_us_since_boot")));
SDK void busy_wait_us(uint64_t microseconds) __attribute__((alias("sleep_us")));
SDK void busy_wait_ms(uint32_t milliseconds) __attribute__((alias("sleep_ms")));
SDK void busy_wait_until(absolute_time_t time) __attribute__((alias("sleep_until")));
