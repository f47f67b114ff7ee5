/* The routes that act for a person or a script: notices and keys. */
#include "common/clock.h"
#include "common/escape.h"
#include "common/names.h"
#include "daemon/web/handlers.h"

#include <string.h>

#define TTL_SECONDS_MAX 1e9

struct draft {
    struct notice_request notice;
    const char *lines[LIMIT_NOTICE_LINES];
};

/* Each reader returns NULL, or what the member should have been. */
static const char *read_title(struct draft *draft, const json_t *value)
{
    draft->notice.title = jansson.json_string_value(value);
    return draft->notice.title ? NULL : "a string";
}

static const char *read_lines(struct draft *draft, const json_t *value)
{
    static const char expected[] = "an array of up to " LIMIT_TEXT(LIMIT_NOTICE_LINES) " strings";
    size_t count = jansson.json_array_size(value);
    if (!json_is_array(value) || count > LIMIT_NOTICE_LINES)
        return expected;
    for (size_t i = 0; i < count; i++) {
        draft->lines[i] = jansson.json_string_value(jansson.json_array_get(value, i));
        if (!draft->lines[i])
            return expected;
    }
    draft->notice.lines = draft->lines;
    draft->notice.line_count = (int)count;
    return NULL;
}

static const char *read_priority(struct draft *draft, const json_t *value)
{
    const char *name = jansson.json_string_value(value);
    int priority = name ? names_find(priority_names, name) : -1;
    if (priority < 0)
        return "hidden, background, info, foreground, alert or input";
    draft->notice.priority = (enum priority)priority;
    return NULL;
}

static const char *read_ttl(struct draft *draft, const json_t *value)
{
    double seconds = jansson.json_number_value(value);
    if (!json_is_number(value) || seconds < 0 || seconds > TTL_SECONDS_MAX)
        return "a number of seconds, or 0 for no end";
    draft->notice.ttl_ns = max_int64((int64_t)(seconds * NS_PER_SECOND), seconds > 0);
    return NULL;
}

static const struct member {
    const char *name;
    const char *(*read)(struct draft *draft, const json_t *value);
} members[] = {
    {"title", read_title}, {"lines", read_lines}, {"priority", read_priority}, {"ttl", read_ttl}};

/* False after answering with the reason. */
static bool read_member(const struct call *call, struct draft *draft, const char *name,
                        const json_t *value)
{
    for (const struct member *member = members; member < members + COUNT_OF(members); member++) {
        if (strcmp(member->name, name) != 0)
            continue;
        const char *expected = value ? member->read(draft, value) : NULL;
        if (expected)
            call_refuse(call, STATUS_BAD_REQUEST, "%s must be %s", name, expected);
        return !expected;
    }
    call_refuse(call, STATUS_BAD_REQUEST,
                "A notice has title, lines, priority and ttl, but no \"%.40s\"", name);
    return false;
}

static bool is_printable(const char *name)
{
    char escaped[ESCAPE_GROWTH * LIMIT_NOTICE_ID + 1];
    return strcmp(escape_controls(name, escaped, sizeof escaped), name) == 0;
}

static void put_notice(const struct call *call, json_t *body)
{
    struct draft draft = {
        .notice = {.id = call->argument, .priority = PRIORITY_FOREGROUND, .bar = NOTICE_NO_BAR}};
    for (void *at = jansson.json_object_iter(body); at;
         at = jansson.json_object_iter_next(body, at)) {
        const char *name = jansson.json_object_iter_key(at);
        if (!read_member(call, &draft, name, json_member(body, name)))
            return;
    }
    const struct notice_request *notice = &draft.notice;
    struct hub *hub = call->site->hub;
    bool is_new = !index_find(&hub->notices.index, notice->id);
    bool is_full = is_new && hub->notices.index.count >= LIMIT_NOTICES;
    const char *reason = NULL;
    if (!notice->lines || (notice->line_count == 0 && !notice->title))
        call_refuse(call, STATUS_BAD_REQUEST, "A notice needs lines, such as [\"Door open\"]");
    else if (strlen(notice->id) <= LIMIT_NOTICE_ID && !is_printable(notice->id))
        call_refuse(call, STATUS_BAD_REQUEST, "A notice's id must be printable UTF-8");
    else if ((reason = notice_set(hub, notice)))
        call_refuse(call, is_full ? STATUS_CONFLICT : STATUS_BAD_REQUEST, "%s", reason);
    else
        call_reply_json(call, is_new ? STATUS_CREATED : STATUS_OK,
                        jansson.json_pack("{ss}", "id", notice->id));
}

void handle_notice_put(const struct call *call)
{
    json_t *body = call_read_json(call, JSON_REJECT_DUPLICATES);
    if (body)
        put_notice(call, body);
    json_release(body);
}

void handle_notice_delete(const struct call *call)
{
    if (notice_delete(call->site->hub, call->argument))
        call_reply_nothing(call);
    else
        call_refuse(call, STATUS_NOT_FOUND, "There is no such notice");
}

void handle_key(const struct call *call)
{
    const char *name = call->argument;
    if (!call->site->settings->keys) {
        call_refuse(call, STATUS_FORBIDDEN, "Key presses are off; set Keys=yes in [web]");
    } else if (!*name || strlen(name) >= KEY_NAME_SIZE || !is_printable(name)) {
        call_refuse(call, STATUS_BAD_REQUEST, "A key's name has 1 to %d bytes of printable UTF-8",
                    KEY_NAME_SIZE - 1);
    } else {
        keys_press(call->site->hub, name);
        call_reply_nothing(call);
    }
}
