#include "daemon/model/alerts.h"

#include "common/clock.h"
#include "daemon/model/hub.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OVERFLOW_ID "alerts-waiting"
#define ELLIPSIS "..."

enum { ID_SIZE = sizeof ALERT_ID_PREFIX + ALERT_KEY_MAX };

/* Returns whether that changed it. */
static bool copy_cut(char *to, size_t size, const char *text)
{
    char cut[ALERT_SUMMARY_SIZE];
    size_t length = text ? strnlen(text, size) : 0;
    bool fits = length < size;
    if (!fits)
        for (length = size - sizeof ELLIPSIS; length > 0 && (text[length] & 0xc0) == 0x80;)
            length--;
    snprintf(cut, size, "%.*s%s", (int)length, text ? text : "", fits ? "" : ELLIPSIS);
    bool differs = strcmp(to, cut) != 0;
    memcpy(to, cut, strlen(cut) + 1);
    return differs;
}

static void forget(struct hub *hub, struct alert *alert)
{
    index_remove(&hub->alerts.index, alert);
    list_remove(&alert->link);
    free(alert);
    hub->alerts.overflow_changed = true;
    hub_messages_changed(hub);
}

static void forget_all(struct hub *hub, struct list *list)
{
    LIST_EACH (struct alert, alert, list, link)
        forget(hub, alert);
}

static bool has_notice(const struct hub *hub, const char *id)
{
    return index_find(&hub->notices.index, id) != NULL;
}

/* Foreground, because screens of alert priority do not take turns. */
static bool post(struct hub *hub, const char *id, const char *title, const char *const *lines,
                 int count, int64_t expires_at)
{
    return !notice_set(hub, &(struct notice_request){
                                .id = id,
                                .title = title,
                                .lines = lines,
                                .line_count = count,
                                .priority = PRIORITY_FOREGROUND,
                                .ttl_ns = expires_at == TIME_NEVER ? 0 : expires_at - hub->now,
                                .bar = NOTICE_NO_BAR,
                                .kind = NOTICE_OF_ALERTS});
}

static bool post_alert(struct hub *hub, struct alert *alert)
{
    const char *lines[2];
    int count = 0;
    if (*alert->summary)
        lines[count++] = alert->summary;
    if (*alert->instance && !strstr(alert->summary, alert->instance))
        lines[count++] = alert->instance;
    /* On a narrow panel a title is cut short or scrolls, so a bare name is said in full too. */
    if (!*alert->summary)
        lines[count++] = alert->name;
    alert->changed = !post(hub, alert->id, alert->name, lines, count, alert->expires_at);
    return !alert->changed;
}

/* It names the newest, which nobody has seen yet. */
static bool post_overflow(struct hub *hub, int waiting)
{
    const char *names[LIMIT_ALERT_NOTICES];
    int count = 0;
    for (struct list *node = hub->alerts.waiting.previous;
         node != &hub->alerts.waiting && count < LIMIT_ALERT_NOTICES; node = node->previous)
        names[count++] = CONTAINER_OF(node, struct alert, link)->name;
    char title[32];
    snprintf(title, sizeof title, "+%d alert%s", waiting, waiting == 1 ? "" : "s");
    return post(hub, OVERFLOW_ID, title, names, count, TIME_NEVER);
}

static void forget_expired(struct hub *hub, struct list *list)
{
    LIST_EACH (struct alert, alert, list, link) {
        if (alert->expires_at > hub->now) {
            hub->alerts.next_expiry = min_int64(hub->alerts.next_expiry, alert->expires_at);
            continue;
        }
        notice_delete(hub, alert->id);
        forget(hub, alert);
    }
}

/* Returns how many are still shown. */
static int forget_dismissed(struct hub *hub)
{
    if (hub->alerts.overflow_shown && !has_notice(hub, OVERFLOW_ID)) {
        forget_all(hub, &hub->alerts.waiting);
        hub->alerts.overflow_shown = false;
    }
    int shown = 0;
    LIST_EACH (struct alert, alert, &hub->alerts.shown, link) {
        if (has_notice(hub, alert->id))
            shown++;
        else
            forget(hub, alert);
    }
    return shown;
}

/* How many alerts can have a notice of their own, leaving one for the rest if need be. */
static int count_places(const struct hub *hub, int shown)
{
    int room = LIMIT_NOTICES - hub->notices.index.count + shown + hub->alerts.overflow_shown;
    int firing = hub->alerts.index.count;
    if (firing <= min_int(room, LIMIT_ALERT_NOTICES))
        return firing;
    return clamp_int(room - 1, 0, LIMIT_ALERT_NOTICES);
}

struct alert_counts alerts_settle(struct hub *hub)
{
    hub->alerts.next_expiry = TIME_NEVER;
    forget_expired(hub, &hub->alerts.shown);
    forget_expired(hub, &hub->alerts.waiting);
    int shown = forget_dismissed(hub);
    int places = count_places(hub, shown);
    int firing = hub->alerts.index.count;
    int shown_before = shown;
    if (places == firing && hub->alerts.overflow_shown) {
        notice_delete(hub, OVERFLOW_ID);
        hub->alerts.overflow_shown = false;
    }
    for (; shown > places; shown--) {
        struct alert *newest = CONTAINER_OF(hub->alerts.shown.previous, struct alert, link);
        notice_delete(hub, newest->id);
        list_remove(&newest->link);
        list_insert_before(hub->alerts.waiting.next, &newest->link);
    }
    LIST_EACH (struct alert, alert, &hub->alerts.shown, link)
        if (alert->changed)
            post_alert(hub, alert);
    LIST_EACH (struct alert, alert, &hub->alerts.waiting, link) {
        if (shown == places || !post_alert(hub, alert))
            break;
        list_remove(&alert->link);
        list_append(&hub->alerts.shown, &alert->link);
        shown++;
    }
    bool stale =
        hub->alerts.overflow_changed || shown != shown_before || !hub->alerts.overflow_shown;
    if (shown < firing && stale)
        hub->alerts.overflow_shown |= post_overflow(hub, firing - shown);
    hub->alerts.overflow_changed = false;
    hub->alerts.settled_at = hub->notices.changes;
    return (struct alert_counts){firing, shown, shown < firing && !hub->alerts.overflow_shown};
}

static struct alert *find(const struct hub *hub, const char *key, char id[ID_SIZE])
{
    snprintf(id, ID_SIZE, ALERT_ID_PREFIX "%s", key);
    return index_find(&hub->alerts.index, id);
}

bool alerts_fire(struct hub *hub, const struct alert_report *report)
{
    char id[ID_SIZE];
    struct alert *alert = find(hub, report->key, id);
    if (!alert) {
        alert = hub->alerts.index.count < LIMIT_ALERTS ? calloc(1, sizeof *alert) : NULL;
        if (!alert)
            return false;
        alert->id = memcpy(alert->id_text, id, strlen(id));
        if (!index_add(&hub->alerts.index, alert)) {
            free(alert);
            return false;
        }
        list_append(&hub->alerts.waiting, &alert->link);
    }
    int64_t expires_at = report->ttl_ns ? hub->now + report->ttl_ns : TIME_NEVER;
    bool news = alert->expires_at != expires_at;
    alert->expires_at = expires_at;
    news |= copy_cut(alert->name, sizeof alert->name, report->name);
    news |= copy_cut(alert->summary, sizeof alert->summary, report->summary);
    news |= copy_cut(alert->instance, sizeof alert->instance, report->instance);
    if (news)
        hub_messages_changed(hub);
    alert->changed = hub->alerts.overflow_changed = true;
    return true;
}

void alerts_resolve(struct hub *hub, const char *key)
{
    char id[ID_SIZE];
    struct alert *alert = find(hub, key, id);
    if (alert)
        forget(hub, alert);
    notice_delete(hub, id);
}

int64_t alerts_update(struct hub *hub)
{
    struct alerts *alerts = &hub->alerts;
    if (alerts->index.count == 0)
        return TIME_NEVER;
    if (alerts->settled_at != hub->notices.changes || alerts->next_expiry <= hub->now)
        alerts_settle(hub);
    return alerts->next_expiry;
}

void alerts_init(struct alerts *alerts)
{
    *alerts = (struct alerts){.next_expiry = TIME_NEVER};
    list_init(&alerts->shown);
    list_init(&alerts->waiting);
}

void alerts_release(struct hub *hub)
{
    forget_all(hub, &hub->alerts.shown);
    forget_all(hub, &hub->alerts.waiting);
}
