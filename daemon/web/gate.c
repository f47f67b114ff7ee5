#include "daemon/web/gate.h"

#include "daemon/log.h"
#include "daemon/net/socket.h"
#include "daemon/timer.h"

#include <errno.h>
#include <event2/http.h>
#include <event2/listener.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REST_NS (50 * NS_PER_MS)
/* While newcomers wait for room, a connection may be idle for only this long. */
#define CROWDED_IDLE_NS NS_PER_SECOND

/* The listener is switched off when there is no room or no descriptor. Its error callback is given
 * nothing that leads back here, so `knock` watches the same socket, and a little after any newcomer
 * `review` sees whether the listener can be switched on again. */
struct gate {
    struct event_base *base;
    struct peers *peers;
    gate_handler *handler;
    void *context;

    struct evhttp *http;
    struct evhttp_bound_socket *bound;
    struct address address;
    struct event *knock, *review;
    bool full, admitted, starved;
};

static struct bufferevent *on_accepted(struct event_base *base, void *context)
{
    struct gate *gate = context;
    struct bufferevent *socket = peers_add(gate->peers, base);
    gate->admitted = true;
    gate->full = gate->peers->count >= LIMIT_HTTP_CONNECTIONS;
    if (gate->full)
        evconnlistener_disable(evhttp_bound_socket_get_listener(gate->bound));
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
        evconnlistener_enable(evhttp_bound_socket_get_listener(gate->bound));
    event_add(gate->knock, NULL);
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
    gate->http = evhttp_new(base);
    if (!gate->review || !gate->http) {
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

static void stop_listening(struct gate *gate)
{
    event_release(gate->knock);
    gate->knock = NULL;
    if (gate->bound) {
        event_del(gate->review);
        evhttp_del_accept_socket(gate->http, gate->bound);
    }
    gate->bound = NULL;
}

void gate_free(struct gate *gate)
{
    if (!gate)
        return;
    stop_listening(gate);
    if (gate->http)
        evhttp_free(gate->http);
    peers_release(gate->peers);
    event_release(gate->review);
    free(gate);
}

/* Takes over `fd`. False when out of memory. */
static bool start_listening(struct gate *gate, int fd)
{
    struct evconnlistener *listener = evconnlistener_new(
        gate->base, NULL, NULL, LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC, SOMAXCONN, fd);
    if (!listener) {
        close(fd);
        return false;
    }
    evconnlistener_set_error_cb(listener, on_accept_failed);
    gate->knock = event_new(gate->base, fd, EV_READ, on_knock, gate);
    gate->bound = gate->knock ? evhttp_bind_listener(gate->http, listener) : NULL;
    if (!gate->bound)
        evconnlistener_free(listener);
    return gate->bound && event_add(gate->knock, NULL) == 0;
}

bool gate_listen(struct gate *gate, const struct address *address)
{
    if (gate->bound && address_equal(&gate->address, address))
        return true;
    stop_listening(gate); /* first, since the two addresses may overlap */
    gate->address = *address;
    char name[ADDRESS_TEXT_SIZE];
    address_format(address, name);
    int fd = socket_bind(address, true);
    if (fd >= 0 && start_listening(gate, fd)) {
        log_notice("serving http://%s/", name);
        return true;
    }
    log_error("cannot serve HTTP on %s: %s", name, strerror(errno));
    stop_listening(gate);
    return false;
}
