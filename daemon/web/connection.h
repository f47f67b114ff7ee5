/* One HTTP connection. evhttp does the talking; this adds what evhttp 2.1 lacks: a count of
 * connections, a deadline for a whole request, a bound on what is buffered, and errors in JSON. */
#ifndef LCDHUB_DAEMON_WEB_CONNECTION_H
#define LCDHUB_DAEMON_WEB_CONNECTION_H

#include "common/list.h"
#include "daemon/web/http.h"

struct evbuffer;
struct event;
struct event_base;
struct evhttp_request;
struct http_connection;

struct http_connections {
    struct list all;
    int count;
    size_t unfinished; /* bytes of requests that are still arriving */
    int64_t idle_ns;
    struct event *tidy; /* made active when a large request is over */
    uint64_t replies, errors;
};

/* For evhttp's bufferevent callback. NULL when out of memory. */
struct bufferevent *http_connections_add(struct http_connections *connections,
                                         struct event_base *base);
/* For evhttp's request callback: the connection, which then awaits a reply or a stream. Or NULL. */
struct http_connection *http_connections_take_request(struct http_connections *connections,
                                                      struct evhttp_request *request);
/* Closes the connections, streams apart, that have got nowhere since `time`. */
void http_connections_close_idle(struct http_connections *connections, int64_t time);
/* Call this once evhttp is freed. */
void http_connections_release(struct http_connections *connections);

struct evhttp_request *http_connection_request(const struct http_connection *connection);
/* Its address, for the log. */
const char *http_connection_name(const struct http_connection *connection);

/* Sends the request's output headers, with `body`, which it drains. `body` may be NULL. */
void http_connection_reply(struct http_connection *connection, enum status status,
                           struct evbuffer *body);

/* For a reply that takes time. The watcher is forgotten when peer_reply is called. */
struct http_watcher {
    void (*closed)(struct http_watcher *watcher);
    void (*drained)(struct http_watcher *watcher); /* all that peer_stream took has been sent */
};

void http_connection_watch(struct http_connection *connection, struct http_watcher *watcher);
/* Sends the next part of an endless reply to a connection that is being watched. It drains `part`.
 */
void http_connection_stream(struct http_connection *connection, struct evbuffer *part);
void http_connection_close(struct http_connection *connection);

#endif
