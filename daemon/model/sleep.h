/* Whether the panel sleeps: after SleepAfter= with no key and no new notice, and in SleepHours=. */
#ifndef LCDHUB_DAEMON_MODEL_SLEEP_H
#define LCDHUB_DAEMON_MODEL_SLEEP_H

#include "daemon/model/context.h"

struct sleep {
    bool asleep;
    bool is_night; /* whoever keeps the local clock sets this, and asks for a redraw */
    bool alerted;
    int64_t stirred_at, key_until;
    uint64_t arrivals;
};

/* `arrivals` counts new notices, and `alerted` is whether any screen has that priority. Returns
 * when it must next be called. */
int64_t sleep_update(struct sleep *sleep, const struct context *context, uint64_t arrivals,
                     bool alerted);

/* Returns whether the key has woken it, and so must do nothing else. */
bool sleep_take_key(struct sleep *sleep, const struct context *context);

#endif
