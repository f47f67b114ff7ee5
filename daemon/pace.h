/* Keeps one kind of work to half of the event loop's time, by making it rest for as long as it ran.
 */
#ifndef LCDHUB_DAEMON_PACE_H
#define LCDHUB_DAEMON_PACE_H

#include "common/clock.h"
#include "common/util.h"

/* Work that has been idle may run for about this long before it owes anything. */
#define PACE_CREDIT_NS NS_PER_MS

struct pace {
    int64_t rest_until; /* on the clock of `began` and `ended` */
};

static inline void pace_charge(struct pace *pace, int64_t began, int64_t ended)
{
    pace->rest_until = max_int64(pace->rest_until, began - PACE_CREDIT_NS) + 2 * (ended - began);
}

#endif
