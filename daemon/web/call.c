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

/* Decoded, to be freed; or NULL. evhttp's own parser gives up on a query such as "?1700000000",
 * which dashboards add to defeat caches, and takes a token's + for a space. */
static char *query_value(const struct call *call, const char *name)
{
    const char *at = evhttp_uri_get_query(evhttp_request_get_evhttp_uri(peer_request(call->peer)));
    for (size_t length = strlen(name); at && *at; at += strspn(at, "&")) {
        size_t size = strcspn(at, "&");
        if (strncmp(at, name, length) == 0 && at[length] == '=') {
            char *encoded = strndup(at + length + 1, size - length - 1);
            char *value = encoded ? evhttp_uridecode(encoded, false, NULL) : NULL;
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

const struct refusal *call_check(const struct call *call)
{
    char *token = query_value(call, "token");
    struct credentials credentials = {
        .writes = method_of(call) != EVHTTP_REQ_GET && method_of(call) != EVHTTP_REQ_HEAD,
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
    char *text = query_value(call, name);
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

json_t *call_read_json(const struct call *call, size_t jansson_flags)
{
    struct evbuffer *body = evhttp_request_get_input_buffer(peer_request(call->peer));
    const char *bytes = (const char *)evbuffer_pullup(body, -1);
    size_t size = bytes ? evbuffer_get_length(body) : 0;
    size_t mark = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    json_error_t error;
    json_t *document =
        jansson.json_loadb(bytes ? bytes + mark : "", size - mark,
                           jansson_flags | JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &error);
    if (json_is_object(document))
        return document;
    if (document || size == 0)
        call_refuse(call, STATUS_BAD_REQUEST, "The body must be a JSON object");
    else
        call_refuse(call, STATUS_BAD_REQUEST, "The body is not valid JSON: line %d, column %d: %s",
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
    call_reply_json(call, status, jansson.json_pack("{so}", "error", json_of_bytes(reason)));
}
