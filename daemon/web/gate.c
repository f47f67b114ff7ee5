#include "daemon/web/gate.h"

#include "daemon/log.h"
#include "daemon/timer.h"

#include <event2/http.h>
#include <event2/listener.h>
#include <malloc.h>
#include <stdlib.h>

#define REST_NS (50 * NS_PER_MS)
/* While newcomers wait for room, a connection may be idle for only this long. */
#define CROWDED_IDLE_NS NS_PER_SECOND

struct acceptor {
    struct evhttp_bound_socket *bound;
    struct event *knock;
};

/* The listener is switched off when there is no room or no descriptor. Its error callback is given
 * nothing that leads back here, so `knock` watches the same socket, and a little after any newcomer
 * `review` sees whether the listener can be switched on again. */
struct gate {
    struct event_base *base;
    struct peers *peers;
    gate_handler *handler;
    void *context;

    struct evhttp *http;
    struct acceptor acceptor, next;
    struct event *review;
    bool full, admitted, starved;
};

static struct bufferevent *on_accepted(struct event_base *base, void *context)
{
    struct gate *gate = context;
    struct bufferevent *socket = peers_add(gate->peers, base);
    gate->admitted = true;
    gate->full = gate->peers->count >= LIMIT_HTTP_CONNECTIONS;
    if (gate->full)
        evconnlistener_disable(evhttp_bound_socket_get_listener(gate->acceptor.bound));
    return socket;
}

static void on_accept_failed(struct evconnlistener *listener, void *http)
{
    (void)http;
    evconnlistener_disable(listener);
}

static void on_knock(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    struct gate *gate = context;
    timer_set(gate->review, clock_now() + REST_NS);
}

static void on_review(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    struct gate *gate = context;
    bool starved = !gate->admitted && !gate->full;
    if (starved && !gate->starved)
        log_warning("HTTP connections must wait: no file descriptor is left");
    gate->starved = starved;
    gate->admitted = false;
    if (gate->full || starved)
        peers_close_idle(gate->peers, clock_now() - CROWDED_IDLE_NS);
    gate->full = gate->peers->count >= LIMIT_HTTP_CONNECTIONS;
    if (!gate->full)
        evconnlistener_enable(evhttp_bound_socket_get_listener(gate->acceptor.bound));
    event_add(gate->acceptor.knock, NULL);
}

/* glibc keeps what has been freed, unless it lies at the very end of the heap. */
static void on_tidy(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what, (void)context;
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

static void on_request(struct evhttp_request *request, void *context)
{
    struct gate *gate = context;
    struct peer *peer = peers_take_request(gate->peers, request);
    if (peer)
        gate->handler(gate->context, peer);
    else /* memory ran out as it came in */
        evhttp_send_error(request, STATUS_UNAVAILABLE, NULL);
}

struct gate *gate_new(struct event_base *base, struct peers *peers, gate_handler *handler,
                      void *context)
{
    struct gate *gate = malloc(sizeof *gate);
    if (!gate)
        return NULL;
    *gate = (struct gate){.base = base, .peers = peers, .handler = handler, .context = context};
    gate->review = evtimer_new(base, on_review, gate);
    peers->tidy = evtimer_new(base, on_tidy, NULL);
    gate->http = evhttp_new(base);
    if (!gate->review || !peers->tidy || !gate->http) {
        gate_free(gate);
        return NULL;
    }
    evhttp_set_max_headers_size(gate->http, LIMIT_HEADERS_KIB << 10);
    evhttp_set_max_body_size(gate->http, LIMIT_BODY_KIB << 10);
    evhttp_set_allowed_methods(gate->http, UINT16_MAX); /* the routes say which are not */
    evhttp_set_default_content_type(gate->http, NULL);
    evhttp_set_bevcb(gate->http, on_accepted, gate);
    evhttp_set_gencb(gate->http, on_request, gate);
    return gate;
}

static void release_acceptor(struct gate *gate, struct acceptor *acceptor)
{
    event_release(acceptor->knock);
    if (acceptor->bound)
        evhttp_del_accept_socket(gate->http, acceptor->bound);
    *acceptor = (struct acceptor){0};
}

void gate_free(struct gate *gate)
{
    if (!gate)
        return;
    release_acceptor(gate, &gate->next);
    release_acceptor(gate, &gate->acceptor);
    if (gate->http)
        evhttp_free(gate->http);
    peers_release(gate->peers);
    event_release(gate->peers->tidy);
    event_release(gate->review);
    free(gate);
}

bool gate_prepare(struct gate *gate, int fd)
{
    struct acceptor *next = &gate->next;
    /* With a backlog of 0 it leaves listening to the caller. */
    struct evconnlistener *listener =
        evconnlistener_new(gate->base, NULL, NULL, LEV_OPT_CLOSE_ON_EXEC, 0, fd);
    if (!listener)
        return false;
    evconnlistener_set_error_cb(listener, on_accept_failed);
    next->knock = event_new(gate->base, fd, EV_READ, on_knock, gate);
    /* Ours goes first, since evhttp does not tell if the socket cannot be watched. */
    if (next->knock && event_add(next->knock, NULL) == 0)
        next->bound = evhttp_bind_listener(gate->http, listener);
    if (!next->bound)
        evconnlistener_free(listener);
    return next->bound;
}

void gate_finish(struct gate *gate, bool commit)
{
    release_acceptor(gate, commit ? &gate->acceptor : &gate->next);
    if (!commit)
        return;
    gate->acceptor = gate->next;
    gate->next = (struct acceptor){0};
    if (gate->full)
        evconnlistener_disable(evhttp_bound_socket_get_listener(gate->acceptor.bound));
}
