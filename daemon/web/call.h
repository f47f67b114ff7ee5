/* A request as its handler sees it, and the ways to answer it. Each request gets one answer. */
#ifndef LCDHUB_DAEMON_WEB_CALL_H
#define LCDHUB_DAEMON_WEB_CALL_H

#include "daemon/web/json.h"
#include "daemon/web/site.h"

struct call {
    struct site *site;
    struct peer *peer;
    const char *argument; /* the decoded end of the path, on routes that take one */
};

/* NULL if the request has no such header. */
const char *call_header(const struct call *call, const char *name);
/* Decoded, to be freed; or NULL. A + is a space only if `as_form`. */
char *call_query(const struct call *call, const char *name, bool as_form);

struct span {
    const char *start, *end;
};

/* Less any byte-order mark. Valid until the call is answered. */
struct span call_body(const struct call *call);

/* NULL if the site's present settings allow the request. */
const struct refusal *call_check(const struct call *call);

/* These two return false or NULL after answering with the reason. */
/* Leaves `*value` alone if the query has no such parameter. */
bool call_read_number(const struct call *call, const char *name, int min, int max, int *value);
/* An object of bounded size, to be released. `what` names it in a refusal: "The body". */
json_t *call_read_json(const struct call *call, struct span text, const char *what,
                       size_t jansson_flags);

void call_add_header(const struct call *call, const char *name, const char *value);
/* Sets the headers that every answer has. For a handler that goes on to stream. */
void call_set_type(const struct call *call, const char *type);

/* These take over `body` or `document`. If that is NULL, they answer that memory ran out. */
void call_reply(const struct call *call, enum status status, const char *type,
                struct evbuffer *body);
void call_reply_json(const struct call *call, enum status status, json_t *document);

void call_reply_nothing(const struct call *call);
void call_refuse(const struct call *call, enum status status, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
