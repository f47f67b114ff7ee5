/* The alerts that are firing. The oldest have a notice each, and the notices take turns. The rest
 * wait for a place, and one more notice counts and names them. To delete a notice, by whatever
 * means, is to dismiss the alerts that it stands for. */
#ifndef LCDHUB_DAEMON_WEB_ALERTS_H
#define LCDHUB_DAEMON_WEB_ALERTS_H

#include "daemon/model/hub.h"

struct alerts;
struct event_base;

enum { ALERT_KEY_MAX = 32 };

/* Text is UTF-8, and is cut to a length that a panel can get through. */
struct alert_report {
    const char *key; /* tells it from other alerts */
    const char *name;
    const char *summary, *instance; /* or NULL */
};

struct alert_counts {
    int firing, shown;
    bool unseen; /* some wait, and there is not even room for the notice that says so */
};

/* NULL when out of memory. */
struct alerts *alerts_new(struct event_base *base, struct hub *hub);
/* The notices stay. */
void alerts_free(struct alerts *alerts);

/* A batch of changes goes between two calls of alerts_settle. Set hub->now first. */
struct alert_counts alerts_settle(struct alerts *alerts);
/* Adds or updates one. False if LIMIT_ALERTS are firing already, or when out of memory. */
bool alerts_fire(struct alerts *alerts, const struct alert_report *report);
void alerts_resolve(struct alerts *alerts, const char *key);

/* Arranges to settle from the event loop, if there are alerts. */
void alerts_note_roster(struct alerts *alerts);

#endif
