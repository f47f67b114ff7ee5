/* The webhook of Alertmanager, and of Grafana, whose body is the same with more members. */
#include "daemon/web/alerts.h"
#include "daemon/web/handlers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define FNV_OFFSET UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

/* NULL unless it is a string with something in it. */
static const char *text_of(const json_t *object, const char *name)
{
    const char *text = jansson.json_string_value(json_member(object, name));
    return text && *text ? text : NULL;
}

static bool has_status(const json_t *body, const json_t *alert, const char *wanted)
{
    const char *status = text_of(json_member(alert, "status") ? alert : body, "status");
    return status && strcmp(status, wanted) == 0;
}

static const char *check_alert(const json_t *body, const json_t *alert)
{
    if (!json_is_object(json_member(alert, "labels")))
        return "must be an object with labels";
    if (!has_status(body, alert, "firing") && !has_status(body, alert, "resolved"))
        return "must have the status firing or resolved";
    return NULL;
}

static int add_to_hash(const char *bytes, size_t size, void *context)
{
    uint64_t *hash = context;
    for (size_t i = 0; i < size; i++)
        *hash = (*hash ^ (unsigned char)bytes[i]) * FNV_PRIME;
    return 0;
}

/* The sender's fingerprint, or else one made of the labels, which are what sets an alert apart. */
static const char *key_of(const json_t *alert, char buffer[ALERT_KEY_MAX + 1])
{
    const char *given = text_of(alert, "fingerprint");
    size_t length = given ? strspn(given, "0123456789abcdef") : 0;
    if (given && !given[length] && length <= ALERT_KEY_MAX)
        return given;
    uint64_t hash = FNV_OFFSET;
    jansson.json_dump_callback(json_member(alert, given ? "fingerprint" : "labels"), add_to_hash,
                               &hash, JSON_SORT_KEYS | JSON_ENCODE_ANY);
    snprintf(buffer, ALERT_KEY_MAX + 1, "%016" PRIx64, hash);
    return buffer;
}

static bool fire(struct alerts *alerts, const json_t *alert, const char *key)
{
    static const char *const summaries[] = {"summary", "description", "message"};
    const json_t *labels = json_member(alert, "labels");
    const char *name = text_of(labels, "alertname");
    struct alert_report report = {key, name ? name : "Alert", NULL, text_of(labels, "instance")};
    for (size_t i = 0; i < COUNT_OF(summaries) && !report.summary; i++)
        report.summary = text_of(json_member(alert, "annotations"), summaries[i]);
    return alerts_fire(alerts, &report);
}

/* Returns how many there was no room for. Resolved ones go first, since they make room. */
static int apply(struct alerts *alerts, const json_t *body, const json_t *list)
{
    int refused = 0;
    for (int firing = 0; firing <= 1; firing++) {
        for (size_t i = 0; i < jansson.json_array_size(list); i++) {
            const json_t *alert = jansson.json_array_get(list, i);
            char buffer[ALERT_KEY_MAX + 1];
            if (has_status(body, alert, "firing") != firing)
                continue;
            if (firing)
                refused += !fire(alerts, alert, key_of(alert, buffer));
            else
                alerts_resolve(alerts, key_of(alert, buffer));
        }
    }
    return refused;
}

static void receive(const struct call *call, const json_t *body)
{
    const json_t *list = json_member(body, "alerts");
    if (!json_is_array(list)) {
        call_refuse(call, STATUS_BAD_REQUEST, "alerts must be an array, as Alertmanager sends it");
        return;
    }
    for (size_t i = 0; i < jansson.json_array_size(list); i++) {
        const char *problem = check_alert(body, jansson.json_array_get(list, i));
        if (problem) {
            call_refuse(call, STATUS_BAD_REQUEST, "alerts[%zu] %s", i, problem);
            return;
        }
    }
    double truncated = jansson.json_number_value(json_member(body, "truncatedAlerts"));
    if (truncated > 0)
        log_warning("the sender left %g alerts out of its webhook (max_alerts)", truncated);

    struct alerts *alerts = call->site->alerts;
    alerts_settle(alerts);
    int refused = apply(alerts, body, list);
    struct alert_counts counts = alerts_settle(alerts);
    if (!refused && !counts.unseen) {
        call_reply_json(call, STATUS_OK,
                        jansson.json_pack("{si si si}", "firing", counts.firing, "shown",
                                          counts.shown, "waiting", counts.firing - counts.shown));
        return;
    }
    /* After a 5xx the sender tries again, and counts a failed notification. */
    const char *reason = refused ? LIMIT_TEXT(LIMIT_ALERTS) " are firing already"
                                 : "there are " LIMIT_TEXT(LIMIT_NOTICES) " other notices";
    int missed = refused ? refused : counts.firing;
    log_warning("no room for %d of the alerts: %s", missed, reason);
    call_refuse(call, STATUS_UNAVAILABLE, "No room for %d of the alerts: %s", missed, reason);
}

void handle_alerts(const struct call *call)
{
    json_t *body = call_read_json(call, JSON_ALLOW_NUL);
    if (body)
        receive(call, body);
    json_release(body);
}
