/* The model: everything that clients have said, with no sockets, timers or panels in it. */
#ifndef LCDHUB_DAEMON_MODEL_HUB_H
#define LCDHUB_DAEMON_MODEL_HUB_H

#include "daemon/menu/menu.h"
#include "daemon/model/alerts.h"
#include "daemon/model/keys.h"
#include "daemon/model/notice.h"
#include "daemon/model/schedule.h"

/* A call that only takes note: it must not change the model. */
struct hub_listener {
    void (*call)(void *context);
    void *context;
};

struct hub {
    int64_t now; /* whoever enters the model sets this first, to clock_since_boot() */
    int64_t started_at;
    const struct settings *settings;
    struct lcdhub_geometry geometry;
    struct encoding encoding;
    struct budget_pool memory;
    struct hub_listener on_redraw;   /* the picture or the schedule may have changed */
    struct hub_listener on_roster;   /* clients, screens or notices came, went or changed places */
    struct hub_listener on_messages; /* notices or alerts changed in a way that is worth saving */

    struct list clients; /* those that have said hello */
    struct list holders; /* those whose events are held */
    int client_count, screen_count;
    bool ever_greeted;
    struct index keys;
    struct notices notices;
    struct alerts alerts;
    struct schedule schedule;
    struct screen server_screen, menu_screen;
    struct menu menu;

    /* These start as configured, and the Options menu changes them. */
    enum choice heartbeat, backlight;
    int title_speed;

    uint32_t outputs;
    const char *toast; /* a word in the corner that confirms a server key */
    int64_t toast_until;

    struct budget_pool own_memory;
    struct budget own_budget;
    struct text *hello[SETTINGS_REPEAT_MAX], *goodbye[SETTINGS_REPEAT_MAX];

    struct {
        uint64_t connections, commands, errors, keys, dropped_replies;
    } totals;
};

/* NULL when out of memory. Configure it before any other use. */
struct hub *hub_new(int64_t now);
/* Release the clients first. */
void hub_free(struct hub *hub);

/* `settings` must last until the next call. */
void hub_configure(struct hub *hub, const struct settings *settings,
                   const struct lcdhub_geometry *geometry);

/* Brings the model up to hub->now, and returns when it next changes by itself. */
int64_t hub_update(struct hub *hub);

void hub_redraw(struct hub *hub);
/* Asks for a redraw only if the screen is visible. */
void hub_screen_changed(struct hub *hub, const struct screen *screen);
void hub_roster_changed(struct hub *hub);
void hub_messages_changed(struct hub *hub);

/* How many rows of the visible screen lie above the glass. */
int hub_scroll(const struct hub *hub);
/* When that next changes by itself. */
int64_t hub_scroll_due(const struct hub *hub);

#endif
