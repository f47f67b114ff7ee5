#include "daemon/web/call.h"

#include <event2/buffer.h>
#include <event2/http.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *call_header(const struct call *call, const char *name)
{
    return evhttp_find_header(evhttp_request_get_input_headers(peer_request(call->peer)), name);
}

/* evhttp's own parser gives up on a query such as "?1700000000", which dashboards add to defeat
 * caches, and takes a token's + for a space. */
char *call_query(const struct call *call, const char *name, bool as_form)
{
    const char *at = evhttp_uri_get_query(evhttp_request_get_evhttp_uri(peer_request(call->peer)));
    for (size_t length = strlen(name); at && *at; at += strspn(at, "&")) {
        size_t size = strcspn(at, "&");
        if (strncmp(at, name, length) == 0 && at[length] == '=') {
            char *encoded = strndup(at + length + 1, size - length - 1);
            char *value = encoded ? evhttp_uridecode(encoded, as_form, NULL) : NULL;
            free(encoded);
            return value;
        }
        at += size;
    }
    return NULL;
}

static enum evhttp_cmd_type method_of(const struct call *call)
{
    return evhttp_request_get_command(peer_request(call->peer));
}

static bool writes(const struct call *call)
{
    return method_of(call) != EVHTTP_REQ_GET && method_of(call) != EVHTTP_REQ_HEAD;
}

const struct refusal *call_check(const struct call *call)
{
    char *token = call_query(call, "token", false);
    struct credentials credentials = {
        .writes = writes(call),
        .host = call_header(call, "Host"),
        .origin = call_header(call, "Origin"),
        .authorization = call_header(call, "Authorization"),
        .query_token = token,
    };
    const struct refusal *refusal = guard_check(&call->site->settings->guard, &credentials);
    free(token);
    return refusal;
}

bool call_read_number(const struct call *call, const char *name, int min, int max, int *value)
{
    char *text = call_query(call, name, false);
    if (!text)
        return true;
    char *end;
    long long number = strtoll(text, &end, 10);
    bool valid = end != text && !*end && number >= min && number <= max;
    free(text);
    if (valid)
        *value = (int)number;
    else
        call_refuse(call, STATUS_BAD_REQUEST, "%s is a whole number from %d to %d", name, min, max);
    return valid;
}

struct span call_body(const struct call *call)
{
    struct evbuffer *body = evhttp_request_get_input_buffer(peer_request(call->peer));
    const char *bytes = (const char *)evbuffer_pullup(body, -1);
    size_t size = bytes ? evbuffer_get_length(body) : 0;
    bytes = bytes ? bytes : "";
    size_t mark = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    return (struct span){bytes + mark, bytes + size};
}

json_t *call_read_json(const struct call *call, struct span text, const char *what,
                       size_t jansson_flags)
{
    /* A value of three bytes takes jansson a hundred times that. */
    size_t values = 0;
    json_skip(text.start, text.end, &values);
    if (values > LIMIT_JSON_VALUES) {
        call_refuse(call, STATUS_BAD_REQUEST, "%s has more than %d values", what,
                    LIMIT_JSON_VALUES);
        return NULL;
    }
    json_error_t error;
    json_t *document =
        jansson.json_loadb(text.start, text.end - text.start,
                           jansson_flags | JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &error);
    if (json_is_object(document))
        return document;
    if (document || text.start == text.end)
        call_refuse(call, STATUS_BAD_REQUEST, "%s must be a JSON object", what);
    else
        call_refuse(call, STATUS_BAD_REQUEST, "%s is not valid JSON: line %d, column %d: %s", what,
                    error.line, error.column, error.text);
    json_release(document);
    return NULL;
}

void call_add_header(const struct call *call, const char *name, const char *value)
{
    evhttp_add_header(evhttp_request_get_output_headers(peer_request(call->peer)), name, value);
}

void call_set_type(const struct call *call, const char *type)
{
    call_add_header(call, "Content-Type", type);
    call_add_header(call, "X-Content-Type-Options", "nosniff");
    call_add_header(call, "Cache-Control", "no-store");
}

void call_reply(const struct call *call, enum status status, const char *type,
                struct evbuffer *body)
{
    if (!body) {
        peer_reply(call->peer, STATUS_INTERNAL_ERROR, NULL);
        return;
    }
    char length[24];
    snprintf(length, sizeof length, "%zu", evbuffer_get_length(body));
    call_set_type(call, type);
    call_add_header(call, "Content-Length", length);
    /* evhttp would send a body even in answer to HEAD. */
    peer_reply(call->peer, status, method_of(call) == EVHTTP_REQ_HEAD ? NULL : body);
    evbuffer_free(body);
}

static int append(const char *bytes, size_t size, void *body)
{
    return evbuffer_add(body, bytes, size);
}

void call_reply_json(const struct call *call, enum status status, json_t *document)
{
    struct evbuffer *body = document ? evbuffer_new() : NULL;
    if (body && (jansson.json_dump_callback(document, append, body, JSON_COMPACT) != 0 ||
                 append("\n", 1, body) != 0)) {
        evbuffer_free(body);
        body = NULL;
    }
    json_release(document);
    call_reply(call, status, "application/json", body);
}

void call_reply_nothing(const struct call *call)
{
    peer_reply(call->peer, STATUS_NO_CONTENT, NULL);
}

void call_refuse(const struct call *call, enum status status, const char *format, ...)
{
    char reason[LOG_MESSAGE_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    /* A refused write is a message lost, and its sender seldom has anyone to tell. */
    const char *path = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(peer_request(call->peer)));
    log_message(writes(call) ? LCDHUB_LOG_WARNING : LCDHUB_LOG_INFO,
                "refused a request from %s for %.100s with %d: %s", peer_name(call->peer),
                path ? path : "", status, reason);
    call_reply_json(call, status, jansson.json_pack("{so}", "error", json_of_bytes(reason)));
}
