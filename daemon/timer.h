/* libevent's events, on clock_now(). */
#ifndef LCDHUB_DAEMON_TIMER_H
#define LCDHUB_DAEMON_TIMER_H

#include "common/clock.h"
#include "common/util.h"

#include <event2/event.h>

/* Rounded up, so that a timer is never early. */
static inline struct timeval timeval_of(int64_t ns)
{
    int64_t us = (max_int64(ns, 0) + NS_PER_US - 1) / NS_PER_US;
    return (struct timeval){.tv_sec = (time_t)(us / 1000000),
                            .tv_usec = (suseconds_t)(us % 1000000)};
}

/* TIME_NEVER stops the timer. */
static inline void timer_set(struct event *timer, int64_t due)
{
    if (due == TIME_NEVER) {
        event_del(timer);
        return;
    }
    struct timeval delay = timeval_of(due - clock_now());
    event_add(timer, &delay);
}

/* event_free, but harmless on NULL. */
static inline void event_release(struct event *event)
{
    if (event)
        event_free(event);
}

#endif
