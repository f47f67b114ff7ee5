/* The model: everything that clients have said, with no sockets, timers or panels in it. */
#ifndef LCDHUB_DAEMON_MODEL_HUB_H
#define LCDHUB_DAEMON_MODEL_HUB_H

#include "daemon/model/alerts.h"
#include "daemon/model/grid.h"
#include "daemon/model/keys.h"
#include "daemon/model/menu/menu.h"
#include "daemon/model/notice.h"
#include "daemon/model/schedule.h"
#include "daemon/model/sleep.h"

/* It owns the parts, and hands each what it needs. */
struct hub {
    struct context context;
    int64_t started_at;
    struct budget_pool memory;

    struct list clients; /* those that have said hello */
    struct list holders; /* those whose events are held */
    int client_count, screen_count;
    bool ever_greeted;
    struct index keys;
    struct notices notices;
    struct alerts alerts;
    struct schedule schedule;
    struct sleep sleep;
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

/* Brings the model up to its time, and returns when it next changes by itself. */
int64_t hub_update(struct hub *hub);

void hub_redraw(struct hub *hub);

#endif
