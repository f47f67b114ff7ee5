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

/* Gets ready to switch to the group's outputs; see group_prepare. False with the reason logged. */
bool display_prepare(struct display *display, struct group *group, bool was_root);
/* Follows that whatever it returned, and empties the group. With `settings` it switches to them and
 * to those outputs; with NULL everything is as before. */
void display_finish(struct display *display, struct group *group, const struct settings *settings);

/* The number of the newest frame. They count from 1. */
uint64_t display_serial(const struct display *display);

/* What the first display shows, as LCDHUB_CELL_DOTS with their characters, and which frame that
 * is. Valid until control returns to the event loop. `serial` may be NULL. */
const struct lcdhub_frame *display_glass(struct display *display, uint64_t *serial);

struct glass_waiter {
    struct list link; /* list_init it once; list_remove cancels a wait */
    uint64_t serial;
    void (*arrived)(struct glass_waiter *waiter);
};

/* Returns false once every change so far is in the newest frame. If composing has had its share of
 * the thread, it returns true instead, and calls `arrived` from the event loop when that is so. */
bool display_compose(struct display *display, struct glass_waiter *waiter);

/* Returns false if the glass has reached frame `serial` already. If not, it calls `arrived` once,
 * from the event loop, when it has, or when an output has sat on that frame for a second. */
bool display_wait(struct display *display, struct glass_waiter *waiter, uint64_t serial);

bool display_is_oled(struct display *display);

/* Returns how many there are. */
int display_read_status(struct display *display, struct output_status outputs[OUTPUTS_MAX]);

#endif
