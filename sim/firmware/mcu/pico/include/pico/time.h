#pragma once

#include <hardware/timer.h>

#define nil_time ((absolute_time_t)0)
#define at_the_end_of_time ((absolute_time_t)0x7FFFFFFFFFFFFFFFULL)

typedef int32_t alarm_id_t;
typedef int64_t (*alarm_callback_t)(alarm_id_t id, void *user_data);
typedef struct repeating_timer repeating_timer_t;
typedef bool (*repeating_timer_callback_t)(repeating_timer_t *timer);

struct repeating_timer {
    int64_t delay_us;
    alarm_id_t alarm_id;
    repeating_timer_callback_t callback;
    void *user_data;
};

__LCDSIM_BEGIN_C
absolute_time_t get_absolute_time(void);
absolute_time_t make_timeout_time_us(uint64_t microseconds);
absolute_time_t make_timeout_time_ms(uint32_t milliseconds);
absolute_time_t delayed_by_us(absolute_time_t time, uint64_t microseconds);
absolute_time_t delayed_by_ms(absolute_time_t time, uint32_t milliseconds);
absolute_time_t from_us_since_boot(uint64_t microseconds);
uint64_t to_us_since_boot(absolute_time_t time);
uint32_t to_ms_since_boot(absolute_time_t time);
int64_t absolute_time_diff_us(absolute_time_t from, absolute_time_t to);
bool is_nil_time(absolute_time_t time);

void sleep_us(uint64_t microseconds);
void sleep_ms(uint32_t milliseconds);
void sleep_until(absolute_time_t time);

alarm_id_t add_alarm_at(absolute_time_t time, alarm_callback_t callback, void *user_data,
                        bool fire_if_past);
alarm_id_t add_alarm_in_us(uint64_t microseconds, alarm_callback_t callback, void *user_data,
                           bool fire_if_past);
alarm_id_t add_alarm_in_ms(uint32_t milliseconds, alarm_callback_t callback, void *user_data,
                           bool fire_if_past);
bool cancel_alarm(alarm_id_t id);

/* A negative delay counts from the start of one callback to the next, a positive from its end. */
bool add_repeating_timer_us(int64_t microseconds, repeating_timer_callback_t callback,
                            void *user_data, repeating_timer_t *timer);
bool add_repeating_timer_ms(int32_t milliseconds, repeating_timer_callback_t callback,
                            void *user_data, repeating_timer_t *timer);
bool cancel_repeating_timer(repeating_timer_t *timer);
__LCDSIM_END_C
