/* One HTTP connection. evhttp does the talking; this adds what evhttp 2.1 lacks: a count of
 * connections, a deadline for a whole request, a bound on what is buffered, and errors in JSON. */
#ifndef LCDHUB_DAEMON_WEB_PEER_H
#define LCDHUB_DAEMON_WEB_PEER_H

#include "common/list.h"
#include "daemon/web/http.h"

struct evbuffer;
struct event;
struct event_base;
struct evhttp_request;
struct peer;

struct peers {
    struct list all;
    int count;
    size_t unfinished; /* bytes of requests that are still arriving */
    int64_t idle_ns;
    struct event *tidy; /* made active when a large request is over */
    uint64_t replies, errors;
};

/* For evhttp's bufferevent callback. NULL when out of memory. */
struct bufferevent *peers_add(struct peers *peers, struct event_base *base);
/* For evhttp's request callback: the peer, which then awaits a reply or a stream. Or NULL. */
struct peer *peers_take_request(struct peers *peers, struct evhttp_request *request);
/* Closes the connections, streams apart, that have got nowhere since `time`. */
void peers_close_idle(struct peers *peers, int64_t time);
/* Call this once evhttp is freed. */
void peers_release(struct peers *peers);

struct evhttp_request *peer_request(const struct peer *peer);
/* Its address, for the log. */
const char *peer_name(const struct peer *peer);

/* Sends the request's output headers, with `body`, which it drains. `body` may be NULL. */
void peer_reply(struct peer *peer, enum status status, struct evbuffer *body);

/* For a reply that takes time. The watcher is forgotten when peer_reply is called. */
struct peer_watcher {
    void (*closed)(struct peer_watcher *watcher);
    void (*drained)(struct peer_watcher *watcher); /* all that peer_stream took has been sent */
};

void peer_watch(struct peer *peer, struct peer_watcher *watcher);
/* Sends the next part of an endless reply to a peer that is being watched. It drains `part`. */
void peer_stream(struct peer *peer, struct evbuffer *part);
void peer_close(struct peer *peer);

#endif
