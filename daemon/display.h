/* Joins the model to the outputs on the event loop: it composes when the model has changed or an
 * animation is due, hands out frames, and brings back key presses and the glass. */
#ifndef LCDHUB_DAEMON_DISPLAY_H
#define LCDHUB_DAEMON_DISPLAY_H

#include "daemon/model/hub.h"
#include "daemon/output/group.h"

struct display;
struct event_base;

/* `inbox` is the one that its outputs are created with. NULL when out of memory. */
struct display *display_new(struct event_base *base, struct hub *hub, struct inbox *inbox);
/* Leaves the goodbye screen on the glass. False if a stuck output had to be left behind. */
bool display_free(struct display *display);

/* Switches to these settings and takes over the group's outputs. False, with the reason logged, if
 * one of them cannot work as configured. */
bool display_apply(struct display *display, const struct settings *settings, struct group *group);

/* Frames are numbered from 1. This composes any pending change at once, and returns the number of
 * the newest frame. */
uint64_t display_flush(struct display *display);

/* What the first display shows, as LCDHUB_CELL_DOTS with their characters, and which frame that
 * is. Valid until control returns to the event loop. `serial` may be NULL. */
const struct lcdhub_frame *display_glass(struct display *display, uint64_t *serial);

struct glass_waiter {
    struct list link; /* list_init it once; list_remove cancels a wait */
    uint64_t serial;
    void (*arrived)(struct glass_waiter *waiter);
};

/* Returns false if the glass has reached frame `serial` already. If not, it calls `arrived` once,
 * from the event loop, when it has, or when an output has sat on that frame for a second. */
bool display_wait(struct display *display, struct glass_waiter *waiter, uint64_t serial);

/* Returns how many there are. */
int display_read_status(struct display *display, struct output_status outputs[OUTPUTS_MAX]);

#endif
