/* Waits for descriptors, whose timeouts are simulated time. */
#include "replace.h"
#include "support/base.h"
#include "timeline.h"

#include <poll.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/select.h>

enum { SETS = 3 };

struct selection {
    int count;
    fd_set *sets[SETS], asked[SETS];
    size_t set_size; /* callers may allocate no more than `count` needs */
    const sigset_t *mask;
};

struct polling {
    struct pollfd *fds;
    nfds_t count;
    const sigset_t *mask;
};

struct epolling {
    int fd, room;
    struct epoll_event *events;
    const sigset_t *mask;
};

static bool takes_time(const struct timespec *timeout)
{
    return timeout && timespec_valid(timeout) && timespec_to_ns(timeout) > 0;
}

static int try_select(void *context, int64_t patience)
{
    struct selection *selection = context;
    fd_set **sets = selection->sets;
    for (size_t i = 0; i < SETS; i++)
        if (sets[i])
            memcpy(sets[i], &selection->asked[i], selection->set_size);
    struct timespec timeout = timespec_from_ns(patience);
    return LIBC(pselect)(selection->count, sets[0], sets[1], sets[2], &timeout, selection->mask);
}

REPLACE(int, pselect, int count, fd_set *reads, fd_set *writes, fd_set *exceptions,
        const struct timespec *timeout, const sigset_t *mask)
{
    if (!takes_time(timeout) || count < 0 || count > FD_SETSIZE)
        return LIBC(pselect)(count, reads, writes, exceptions, timeout, mask);
    int64_t deadline = timeline_now() + timespec_to_ns(timeout);
    if (!mask && (count == 0 || !(reads || writes || exceptions)))
        return with_errno(timeline_sleep(deadline));
    struct selection selection = {.count = count,
                                  .sets = {reads, writes, exceptions},
                                  .set_size =
                                      (size_t)((count + NFDBITS - 1) / NFDBITS) * sizeof(fd_mask),
                                  .mask = mask};
    for (size_t i = 0; i < SETS; i++)
        if (selection.sets[i])
            memcpy(&selection.asked[i], selection.sets[i], selection.set_size);
    return timeline_wait(deadline, try_select, &selection);
}

REPLACE(int, select, int count, fd_set *reads, fd_set *writes, fd_set *exceptions,
        struct timeval *timeout)
{
    if (!timeout || timeout->tv_sec < 0 || timeout->tv_usec < 0)
        return LIBC(select)(count, reads, writes, exceptions, timeout);
    int64_t ns = timespec_to_ns(&(struct timespec){.tv_sec = timeout->tv_sec}) +
                 MIN(timeout->tv_usec, INT32_MAX) * MICROSECOND;
    int64_t deadline = timeline_now() + ns;
    struct timespec length = timespec_from_ns(ns);
    int result = replaced_pselect(count, reads, writes, exceptions, &length, NULL);
    int64_t early = deadline - timeline_now();
    struct timespec left = timespec_from_ns(MAX(early, 0));
    *timeout = (struct timeval){left.tv_sec, (suseconds_t)(left.tv_nsec / MICROSECOND)};
    return result;
}

static int try_poll(void *context, int64_t patience)
{
    const struct polling *polling = context;
    struct timespec timeout = timespec_from_ns(patience);
    return LIBC(ppoll)(polling->fds, polling->count, &timeout, polling->mask);
}

REPLACE(int, ppoll, struct pollfd *fds, nfds_t count, const struct timespec *timeout,
        const sigset_t *mask)
{
    if (!takes_time(timeout))
        return LIBC(ppoll)(fds, count, timeout, mask);
    int64_t deadline = timeline_now() + timespec_to_ns(timeout);
    if (!mask && count == 0)
        return with_errno(timeline_sleep(deadline));
    return timeline_wait(deadline, try_poll, &(struct polling){fds, count, mask});
}

REPLACE(int, poll, struct pollfd *fds, nfds_t count, int milliseconds)
{
    struct timespec timeout = timespec_from_ns(milliseconds * MILLISECOND);
    return replaced_ppoll(fds, count, milliseconds < 0 ? NULL : &timeout, NULL);
}

/* Fortified programs add the array's size as a last argument. */
ALSO_AS(poll, __poll_chk);
ALSO_AS(ppoll, __ppoll_chk);

/* epoll counts in milliseconds, so the waiting is done on its own descriptor. */
static int try_epoll(void *context, int64_t patience)
{
    const struct epolling *epolling = context;
    struct pollfd any = {.fd = epolling->fd, .events = POLLIN};
    if (try_poll(&(struct polling){&any, 1, epolling->mask}, patience) < 0)
        return -1;
    return LIBC(epoll_wait)(epolling->fd, epolling->events, epolling->room, 0);
}

REPLACE(int, epoll_pwait, int fd, struct epoll_event *events, int room, int milliseconds,
        const sigset_t *mask)
{
    if (milliseconds <= 0)
        return LIBC(epoll_pwait)(fd, events, room, milliseconds, mask);
    return timeline_wait(timeline_now() + milliseconds * MILLISECOND, try_epoll,
                         &(struct epolling){fd, room, events, mask});
}

REPLACE(int, epoll_wait, int fd, struct epoll_event *events, int room, int milliseconds)
{
    return replaced_epoll_pwait(fd, events, room, milliseconds, NULL);
}
