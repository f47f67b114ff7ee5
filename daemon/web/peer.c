#include "daemon/web/peer.h"

#include "daemon/log.h"
#include "daemon/net/socket.h"
#include "daemon/timer.h"

#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <event2/http.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALL_REQUEST = 2 * LIMIT_HEADERS_KIB << 10, /* taken however much others have buffered */
    FRAMING = LIMIT_BODY_KIB << 10, /* allowed for a request's headers and chunk sizes */
};

enum phase {
    PHASE_NEW,
    PHASE_LISTENING, /* anything that evhttp writes now is its own doing */
    PHASE_ANSWERING,
    PHASE_STREAMING,
    PHASE_LEAVING,
};

struct peer {
    struct list link;
    struct peers *peers;
    struct bufferevent *socket;
    struct evhttp_connection *connection;
    struct evhttp_request *request; /* while a reply is owed or streaming */
    struct peer_watcher *watcher;
    struct event *inspection, *deadline;
    enum phase phase;
    int64_t since;
    size_t unfinished;
    size_t body_limit; /* 0 until the request has shown what it is for */
    bool bloated;      /* it has made the heap grow */
};

static const struct refusal malformed = {
    STATUS_BAD_REQUEST,
    "This is not valid HTTP, or its headers exceed " LIMIT_TEXT(LIMIT_HEADERS_KIB) " KiB"};
static const struct refusal too_large = {
    STATUS_TOO_LARGE, "The body exceeds " LIMIT_TEXT(LIMIT_BODY_KIB) " KiB, or is wrongly chunked"};
static const struct refusal too_many_alerts = {
    STATUS_TOO_LARGE,
    "The body exceeds " LIMIT_TEXT(LIMIT_WEBHOOK_KIB) " KiB; have the sender group fewer alerts"};
static const struct refusal unknown_method = {STATUS_BAD_METHOD, "There is no such method"};
static const struct refusal bad_expectation = {STATUS_BAD_EXPECTATION,
                                               "Expect can only be 100-continue"};
static const struct refusal crowded = {STATUS_UNAVAILABLE,
                                       "Too many large requests are arriving; try again"};

static void empty(struct evbuffer *buffer)
{
    evbuffer_drain(buffer, evbuffer_get_length(buffer));
}

static void restart_deadline(struct peer *peer)
{
    peer->since = clock_now();
    timer_set(peer->deadline, peer->since + peer->peers->idle_ns);
}

static void set_unfinished(struct peer *peer, size_t size)
{
    peer->peers->unfinished += size - peer->unfinished;
    peer->unfinished = size;
    peer->bloated |= size > SMALL_REQUEST;
}

/* evhttp takes nothing from the input before a request's first line is whole. */
static void limit_body(struct peer *peer)
{
    static const char webhook[] = "POST " WEBHOOK_PATH;
    char start[sizeof webhook - 1];
    if (peer->body_limit || peer->phase != PHASE_LISTENING)
        return;
    ev_ssize_t size = evbuffer_copyout(bufferevent_get_input(peer->socket), start, sizeof start);
    bool matches = size > 0 && memcmp(start, webhook, size) == 0;
    if (size <= 0 || (matches && size < (ev_ssize_t)sizeof start))
        return;
    peer->body_limit = (size_t)(matches ? LIMIT_WEBHOOK_KIB : LIMIT_BODY_KIB) << 10;
    evhttp_connection_set_max_body_size(peer->connection, (ev_ssize_t)peer->body_limit);
}

static const struct refusal *oversized(const struct peer *peer)
{
    return peer->body_limit > LIMIT_BODY_KIB << 10 ? &too_many_alerts : &too_large;
}

static const struct refusal *check_input(const struct peer *peer)
{
    if (peer->unfinished <= SMALL_REQUEST)
        return NULL;
    if (peer->unfinished > peer->body_limit + FRAMING || peer->phase == PHASE_STREAMING)
        return oversized(peer);
    return peer->peers->unfinished > (size_t)LIMIT_UNFINISHED_KIB << 10 ? &crowded : NULL;
}

static const struct refusal *check_output(const struct peer *peer)
{
    char line[64] = "";
    struct evbuffer_iovec first;
    if (evbuffer_peek(bufferevent_get_output(peer->socket), -1, NULL, &first, 1) < 1)
        return NULL;
    memcpy(line, first.iov_base, first.iov_len < sizeof line ? first.iov_len : sizeof line - 1);
    const char *space = strchr(line, ' ');
    switch (space ? strtol(space, NULL, 10) : 0) {
    case STATUS_BAD_REQUEST:
        return &malformed;
    case STATUS_TOO_LARGE:
        return oversized(peer);
    case STATUS_BAD_EXPECTATION:
        return &bad_expectation;
    case STATUS_NOT_IMPLEMENTED:
        return &unknown_method;
    default:
        return NULL;
    }
}

/* These two run in the midst of evhttp's work, so they leave any action for afterwards. */
static void on_input(struct evbuffer *input, const struct evbuffer_cb_info *change, void *context)
{
    (void)input;
    struct peer *peer = context;
    if (peer->phase == PHASE_LEAVING)
        return;
    set_unfinished(peer, peer->unfinished + change->n_added);
    limit_body(peer);
    if (check_input(peer))
        event_active(peer->inspection, 0, 0);
}

static void on_output(struct evbuffer *output, const struct evbuffer_cb_info *change, void *context)
{
    (void)output;
    struct peer *peer = context;
    if (change->n_added && peer->phase == PHASE_LISTENING)
        event_active(peer->inspection, 0, 0);
}

static void peer_free(struct peer *peer)
{
    if (peer->socket) {
        evbuffer_remove_cb(bufferevent_get_input(peer->socket), on_input, peer);
        evbuffer_remove_cb(bufferevent_get_output(peer->socket), on_output, peer);
        bufferevent_decref(peer->socket);
    }
    event_release(peer->inspection);
    event_release(peer->deadline);
    set_unfinished(peer, 0);
    list_remove(&peer->link);
    peer->peers->count--;
    if (peer->bloated)
        event_active(peer->peers->tidy, 0, 0);
    free(peer);
}

static void on_closed(struct evhttp_connection *connection, void *context)
{
    (void)connection;
    struct peer *peer = context;
    if (peer->watcher)
        peer->watcher->closed(peer->watcher);
    /* When the network fails, evhttp disowns an unanswered request. Otherwise it frees it. */
    if (peer->request && !evhttp_request_get_connection(peer->request))
        evhttp_request_free(peer->request);
    peer_free(peer);
}

const char *peer_name(const struct peer *peer)
{
    char *address = NULL;
    evhttp_connection_get_peer(peer->connection, &address, &(ev_uint16_t){0});
    return address ? address : "a client";
}

void peer_close(struct peer *peer)
{
    evhttp_connection_free(peer->connection);
}

/* evhttp names a new connection nowhere but as the argument of its bufferevent's callbacks. */
static void adopt(struct peer *peer)
{
    void *connection;
    bufferevent_getcb(peer->socket, NULL, NULL, NULL, &connection);
    if (!connection) {
        peer_free(peer);
        return;
    }
    peer->connection = connection;
    peer->phase = PHASE_LISTENING;
    evhttp_connection_set_closecb(connection, on_closed, peer);
    socket_tune(bufferevent_getfd(peer->socket), &(struct address){.any.sa_family = AF_INET});
    restart_deadline(peer);
}

static void discard_input(struct bufferevent *socket, void *connection)
{
    (void)connection;
    empty(bufferevent_get_input(socket));
}

/* To close with input unread would reset the connection, and the sender would miss the reason. */
static void linger(struct bufferevent *socket, void *connection)
{
    (void)connection;
    shutdown(bufferevent_getfd(socket), SHUT_WR);
    bufferevent_enable(socket, EV_READ);
}

static void hang_up(struct bufferevent *socket, short what, void *connection)
{
    (void)socket, (void)what;
    evhttp_connection_free(connection);
}

/* Takes the connection from evhttp, and replaces the page of HTML that it may have queued. */
static void turn_away(struct peer *peer, const struct refusal *refusal)
{
    log_warning("refused a request from %s with %d: %s", peer_name(peer), refusal->status,
                refusal->reason);
    peer->phase = PHASE_LEAVING;
    peer->peers->replies++;
    peer->peers->errors++;
    bufferevent_setcb(peer->socket, discard_input, linger, hang_up, peer->connection);
    bufferevent_disable(peer->socket, EV_READ);
    /* Chunks that evhttp has taken stay with it, and so stay counted. */
    set_unfinished(peer,
                   peer->unfinished - evbuffer_get_length(bufferevent_get_input(peer->socket)));
    discard_input(peer->socket, NULL);

    struct evbuffer *output = bufferevent_get_output(peer->socket);
    evbuffer_unfreeze(output, true);
    empty(output);
    evbuffer_freeze(output, true);
    evbuffer_add_printf(output,
                        "HTTP/1.1 %d Refused\r\nContent-Type: application/json\r\n"
                        "Content-Length: %zu\r\nConnection: close\r\n\r\n{\"error\":\"%s\"}\n",
                        refusal->status, strlen(refusal->reason) + strlen("{\"error\":\"\"}\n"),
                        refusal->reason);
    bufferevent_enable(peer->socket, EV_WRITE);
}

/* This runs before the loop next waits, and so before anything more is read or written. */
static void inspect(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    struct peer *peer = context;
    const struct refusal *refusal = check_input(peer);
    if (peer->phase == PHASE_NEW)
        adopt(peer);
    else if (peer->phase == PHASE_LISTENING && (refusal || (refusal = check_output(peer))))
        turn_away(peer, refusal);
    else if (refusal && peer->phase != PHASE_LEAVING)
        peer_close(peer);
}

static void on_deadline(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    peer_close(context);
}

struct bufferevent *peers_add(struct peers *peers, struct event_base *base)
{
    struct peer *peer = calloc(1, sizeof *peer);
    if (!peer)
        return NULL;
    peer->peers = peers;
    list_append(&peers->all, &peer->link);
    peers->count++;
    peer->inspection = evtimer_new(base, inspect, peer);
    peer->deadline = evtimer_new(base, on_deadline, peer);
    peer->socket = bufferevent_socket_new(base, -1, BEV_OPT_CLOSE_ON_FREE);
    if (!peer->inspection || !peer->deadline || !peer->socket ||
        !evbuffer_add_cb(bufferevent_get_input(peer->socket), on_input, peer) ||
        !evbuffer_add_cb(bufferevent_get_output(peer->socket), on_output, peer)) {
        peer_free(peer);
        return NULL;
    }
    bufferevent_incref(peer->socket); /* one for evhttp, and one for the peer */
    event_active(peer->inspection, 0, 0);
    return peer->socket;
}

static void on_answered(struct evhttp_request *request, void *context)
{
    (void)request;
    struct peer *peer = context;
    peer->phase = PHASE_LISTENING;
    peer->body_limit = 0;
    limit_body(peer);
    restart_deadline(peer);
    if (peer->bloated)
        event_active(peer->peers->tidy, 0, 0);
    peer->bloated = false;
}

struct peer *peers_take_request(struct peers *peers, struct evhttp_request *request)
{
    LIST_EACH (struct peer, peer, &peers->all, link) {
        if (peer->connection != evhttp_request_get_connection(request))
            continue;
        peer->request = request;
        peer->phase = PHASE_ANSWERING;
        peer->since = TIME_NEVER; /* the next move is ours */
        timer_set(peer->deadline, TIME_NEVER);
        set_unfinished(peer, evbuffer_get_length(bufferevent_get_input(peer->socket)));
        bufferevent_disable(peer->socket, EV_READ);
        evhttp_request_set_on_complete_cb(request, on_answered, peer);
        return peer;
    }
    return NULL;
}

void peers_close_idle(struct peers *peers, int64_t time)
{
    LIST_EACH (struct peer, peer, &peers->all, link)
        if (peer->connection && peer->since <= time)
            peer_close(peer);
}

void peers_release(struct peers *peers)
{
    LIST_EACH (struct peer, peer, &peers->all, link)
        peer_free(peer);
}

struct evhttp_request *peer_request(const struct peer *peer)
{
    return peer->request;
}

void peer_reply(struct peer *peer, enum status status, struct evbuffer *body)
{
    struct evhttp_request *request = peer->request;
    peer->request = NULL;
    peer->watcher = NULL;
    peer->peers->replies++;
    peer->peers->errors += status >= STATUS_BAD_REQUEST;
    restart_deadline(peer);
    empty(evhttp_request_get_input_buffer(request));
    /* Busy connections give way too when there is no room for another. */
    if (peer->peers->count >= LIMIT_HTTP_CONNECTIONS)
        evhttp_add_header(evhttp_request_get_output_headers(request), "Connection", "close");
    evhttp_send_reply(request, (int)status, NULL, body);
    /* evhttp has begun to read again, and would drop the reply at a half-close, as nc -N makes. */
    bufferevent_disable(peer->socket, EV_READ);
}

void peer_watch(struct peer *peer, struct peer_watcher *watcher)
{
    peer->watcher = watcher;
}

static void on_drained(struct evhttp_connection *connection, void *context)
{
    (void)connection;
    struct peer *peer = context;
    bufferevent_enable(peer->socket, EV_READ); /* to notice when the viewer leaves */
    peer->watcher->drained(peer->watcher);
}

void peer_stream(struct peer *peer, struct evbuffer *part)
{
    bool first = peer->phase != PHASE_STREAMING;
    if (first) {
        peer->phase = PHASE_STREAMING;
        peer->peers->replies++;
        empty(evhttp_request_get_input_buffer(peer->request));
        struct timeval patience = timeval_of(peer->peers->idle_ns);
        bufferevent_set_timeouts(peer->socket, NULL, &patience);
        evhttp_send_reply_start(peer->request, STATUS_OK, NULL);
    }
    evhttp_send_reply_chunk_with_cb(peer->request, part, on_drained, peer);
    if (first) /* as for any reply */
        bufferevent_disable(peer->socket, EV_READ);
}
