/* Which screen is visible. No operation depends on how many screens there are. */
#ifndef LCDHUB_DAEMON_MODEL_SCHEDULE_H
#define LCDHUB_DAEMON_MODEL_SCHEDULE_H

#include "daemon/model/screen.h"

struct hub;

struct schedule {
    struct list turns[PRIORITIES];
    struct screen *visible;   /* never NULL */
    struct screen *requested; /* to be shown next, if it is in the highest class by then */
    int64_t shown_at, turn_began_at;
    bool held;
    bool scrolled_by_key; /* then `scroll` rows of a tall screen lie above the glass */
    int scroll;
};

void schedule_init(struct hub *hub);

/* The screen goes to the end of its new class. */
void schedule_set_priority(struct hub *hub, struct screen *screen, enum priority priority);
/* Lets the screen jump the queue within its class. */
void schedule_request(struct hub *hub, struct screen *screen);
/* If the screen is visible, its successor shows at once. */
void schedule_remove(struct hub *hub, struct screen *screen);
/* `screen` takes the place, the priority and the clock of `old`. Neither may have a client. */
void schedule_replace(struct hub *hub, struct screen *old, struct screen *screen);
/* Shows the next or the previous screen of the same class. */
void schedule_step(struct hub *hub, bool forward);

/* Settles what is visible at hub->now, sends `ignore` and `listen`, deletes a screen whose time is
 * up, and returns when it must next be called. */
int64_t schedule_update(struct hub *hub);

/* How long the screen has been visible in all. */
int64_t schedule_visible_ns(const struct hub *hub, const struct screen *screen);
int schedule_duration(const struct hub *hub, const struct screen *screen);

#endif
