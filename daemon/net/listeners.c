#include "daemon/net/listeners.h"

#include "daemon/net/socket.h"
#include "daemon/timer.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    ACCEPTS_PER_TURN = 64,
    OTHER_DESCRIPTORS = 256, /* for devices, listeners and HTTP */
    REST_MS = 100,
};

struct listener {
    struct list link;
    struct listeners *owner;
    struct address address;
    struct event *event;
    bool open;
};

struct listeners {
    struct event_base *base;
    struct connections *connections;
    const struct settings *settings;
    struct list all;
    bool inherited;
    int spare_fd; /* given up for a moment when none is left, to tell a client so */
    struct event *resume;
};

static void turn_away(int fd, const char *peer, const char *line, const char *why)
{
    log_warning("turned away %s: %s", peer, why);
    send(fd, line, strlen(line), MSG_DONTWAIT);
    close(fd);
}

static void admit(struct listeners *listeners, int fd, const struct address *peer)
{
    const struct settings *settings = listeners->settings;
    char name[ADDRESS_TEXT_SIZE];
    address_format(peer, name);
    socket_tune(fd, peer);
    if (settings->allowed_count > 0 && peer->any.sa_family != AF_UNIX &&
        !networks_contain(settings->allowed, settings->allowed_count, peer))
        turn_away(fd, name, "huh? This address is not allowed\n", "it is not in Allow=");
    else if (connections_count(listeners->connections) >= settings->max_clients)
        turn_away(fd, name, "huh? Too many clients (MaxClients)\n", "MaxClients is reached");
    else if (!connections_add(listeners->connections, fd, name))
        turn_away(fd, name, "huh? Out of memory\n", "out of memory");
}

static void set_listening(struct listeners *listeners, bool on)
{
    LIST_EACH (struct listener, listener, &listeners->all, link) {
        if (on)
            event_add(listener->event, NULL);
        else
            event_del(listener->event);
    }
}

static void on_resume(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    set_listening(context, true);
}

/* A connection that stayed in the queue would wake the loop without end. */
static void shed_connection(struct listeners *listeners, int listening_fd)
{
    if (listeners->spare_fd >= 0)
        close(listeners->spare_fd);
    int fd = accept4(listening_fd, NULL, NULL, SOCK_CLOEXEC);
    if (fd >= 0) {
        turn_away(fd, "a client", "huh? Too many clients (no descriptor is left)\n",
                  "no file descriptor is left");
    } else if (errno != EAGAIN) {
        set_listening(listeners, false);
        timer_set(listeners->resume, clock_now() + REST_MS * NS_PER_MS);
    }
    listeners->spare_fd = open("/dev/null", O_RDONLY | O_CLOEXEC);
}

static void on_acceptable(evutil_socket_t listening_fd, short what, void *context)
{
    (void)what;
    struct listeners *listeners = ((struct listener *)context)->owner;
    for (int i = 0; i < ACCEPTS_PER_TURN; i++) {
        struct address peer = {.length = sizeof peer.local};
        int fd = accept4(listening_fd, &peer.any, &peer.length, SOCK_CLOEXEC | SOCK_NONBLOCK);
        if (fd < 0) {
            if (errno != EAGAIN && errno != ECONNABORTED && errno != EINTR)
                shed_connection(listeners, listening_fd);
            return;
        }
        admit(listeners, fd, &peer);
    }
}

static bool add_listener(struct listeners *listeners, int fd, const struct address *address)
{
    struct listener *listener = calloc(1, sizeof *listener);
    if (listener)
        listener->event =
            event_new(listeners->base, fd, EV_READ | EV_PERSIST, on_acceptable, listener);
    if (!listener || !listener->event) {
        free(listener);
        close(fd);
        log_error("out of memory");
        return false;
    }
    listener->owner = listeners;
    listener->address = *address;
    list_append(&listeners->all, &listener->link);
    return true;
}

static void remove_listener(struct listener *listener)
{
    int fd = event_get_fd(listener->event);
    event_free(listener->event);
    close(fd);
    if (listener->address.any.sa_family == AF_UNIX && !listener->owner->inherited)
        unlink(listener->address.local.sun_path);
    list_remove(&listener->link);
    free(listener);
}

bool listeners_inherit(struct listeners *listeners, int fd)
{
    struct address address = {.length = sizeof address.local};
    int listening = 0;
    socklen_t size = sizeof listening;
    if (getsockopt(fd, SOL_SOCKET, SO_ACCEPTCONN, &listening, &size) != 0 || !listening ||
        getsockname(fd, &address.any, &address.length) != 0 ||
        evutil_make_socket_nonblocking(fd) != 0) {
        log_error("descriptor %d is not a listening socket; use ListenStream= and Accept=no", fd);
        return false;
    }
    listeners->inherited = true;
    return add_listener(listeners, fd, &address);
}

static bool is_bound(const struct listeners *listeners, const struct address *address)
{
    LIST_EACH (struct listener, listener, &listeners->all, link)
        if (address_equal(&listener->address, address))
            return true;
    return false;
}

static bool bind_address(struct listeners *listeners, const struct address *address, bool any_v4)
{
    int fd = socket_bind(address, !any_v4);
    if (fd >= 0)
        return add_listener(listeners, fd, address);
    char name[ADDRESS_TEXT_SIZE];
    int error = errno;
    bool no_ipv6 =
        address->any.sa_family == AF_INET6 && (error == EAFNOSUPPORT || error == EADDRNOTAVAIL);
    bool excused = no_ipv6 && listeners->settings->bind_count > 1;
    enum lcdhub_level level = address_is_local(address) ? LCDHUB_LOG_INFO : LCDHUB_LOG_WARNING;
    log_message(excused ? level : LCDHUB_LOG_ERROR, "cannot listen on %s: %s%s",
                address_format(address, name), strerror(error),
                error == EADDRINUSE ? "; is LCDd or another lcdhubd running?" : "");
    return excused;
}

static bool bind_all(struct listeners *listeners)
{
    const struct settings *settings = listeners->settings;
    const struct address *end = settings->binds + settings->bind_count;
    LIST_EACH (struct listener, listener, &listeners->all, link) {
        const struct address *wanted = settings->binds;
        while (wanted < end && !address_equal(wanted, &listener->address))
            wanted++;
        if (wanted == end)
            remove_listener(listener);
    }
    bool any_v4 = false;
    for (const struct address *address = settings->binds; address < end; address++)
        any_v4 |= address->any.sa_family == AF_INET;
    for (const struct address *address = settings->binds; address < end; address++)
        if (!is_bound(listeners, address) && !bind_address(listeners, address, any_v4))
            return false;
    if (list_is_empty(&listeners->all))
        log_error("this host has none of the addresses in Bind=");
    return !list_is_empty(&listeners->all);
}

static void raise_descriptor_limit(int max_clients)
{
    rlim_t wanted = (rlim_t)max_clients + OTHER_DESCRIPTORS;
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= wanted)
        return;
    struct rlimit raised = {wanted, limit.rlim_max > wanted ? limit.rlim_max : wanted};
    if (setrlimit(RLIMIT_NOFILE, &raised) == 0)
        return;
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
    log_warning("MaxClients=%d needs %ju file descriptors, but the limit is %ju; raise it "
                "(LimitNOFILE= or ulimit -Hn)",
                max_clients, (uintmax_t)wanted, (uintmax_t)limit.rlim_max);
}

bool listeners_apply(struct listeners *listeners, const struct settings *settings)
{
    listeners->settings = settings;
    raise_descriptor_limit(settings->max_clients);
    return listeners->inherited || bind_all(listeners);
}

bool listeners_open(struct listeners *listeners)
{
    LIST_EACH (struct listener, listener, &listeners->all, link) {
        char name[ADDRESS_TEXT_SIZE];
        address_format(&listener->address, name);
        if (!listeners->inherited && !socket_listen(event_get_fd(listener->event))) {
            log_error("cannot listen on %s: %s", name, strerror(errno));
            return false;
        }
        event_add(listener->event, NULL);
        if (!listener->open)
            log_notice("listening on %s", name);
        listener->open = true;
        if (!address_is_local(&listener->address) && listeners->settings->allowed_count == 0)
            log_warning("anyone who can reach %s can use the display; limit that with Allow=",
                        name);
    }
    return true;
}

struct listeners *listeners_new(struct event_base *base, struct connections *connections)
{
    struct listeners *listeners = calloc(1, sizeof *listeners);
    if (!listeners)
        return NULL;
    listeners->base = base;
    listeners->connections = connections;
    listeners->spare_fd = open("/dev/null", O_RDONLY | O_CLOEXEC);
    list_init(&listeners->all);
    listeners->resume = evtimer_new(base, on_resume, listeners);
    if (listeners->resume)
        return listeners;
    listeners_free(listeners);
    return NULL;
}

void listeners_free(struct listeners *listeners)
{
    if (!listeners)
        return;
    LIST_EACH (struct listener, listener, &listeners->all, link)
        remove_listener(listener);
    if (listeners->spare_fd >= 0)
        close(listeners->spare_fd);
    event_release(listeners->resume);
    free(listeners);
}
