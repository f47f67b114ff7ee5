#include "daemon/net/ports.h"

#include "daemon/net/socket.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A socket, and what it was made for. */
struct binding {
    int fd, users;
    struct address address;
    bool dual_stack, listening, inherited;
    struct stat file; /* of a Unix socket */
};

static bool is_file_of(const struct binding *binding, const struct address *address)
{
    struct stat file;
    return lstat(address->local.sun_path, &file) == 0 && file.st_dev == binding->file.st_dev &&
           file.st_ino == binding->file.st_ino;
}

static bool is_unix(const struct address *address)
{
    return address->any.sa_family == AF_UNIX;
}

static void attach(struct port *port, struct binding *binding)
{
    port->binding = binding;
    port->fd = binding->fd;
    binding->users++;
}

/* Takes over `fd`. */
static bool attach_socket(struct port *port, int fd, struct binding pattern)
{
    struct binding *binding = malloc(sizeof *binding);
    if (!binding) {
        close(fd);
        log_error("out of memory");
        return false;
    }
    *binding = pattern;
    binding->fd = fd;
    binding->address = port->address;
    if (is_unix(&port->address) && !binding->inherited)
        lstat(port->address.local.sun_path, &binding->file);
    attach(port, binding);
    return true;
}

static void detach(struct port *port)
{
    struct binding *binding = port->binding;
    if (!binding || --binding->users > 0)
        return;
    if (is_unix(&port->address) && is_file_of(binding, &port->address))
        unlink(port->address.local.sun_path);
    close(binding->fd);
    free(binding);
}

/* HTTP's comes last, and may have no binding. NULL after that. */
static struct port *port_at(struct ports *ports, int index)
{
    return index < ports->count    ? &ports->lcdproc[index]
           : index == ports->count ? &ports->http
                                   : NULL;
}

static struct ports *allocate(void)
{
    struct ports *ports = calloc(1, sizeof *ports);
    if (ports)
        ports->http.fd = -1;
    else
        log_error("out of memory");
    return ports;
}

void ports_free(struct ports *ports)
{
    struct port *port;
    for (int i = 0; ports && (port = port_at(ports, i)); i++)
        detach(port);
    free(ports);
}

static bool inherit(struct ports *ports, int fd)
{
    struct address address = {.length = sizeof address.local};
    int listening = 0;
    socklen_t size = sizeof listening;
    if (getsockopt(fd, SOL_SOCKET, SO_ACCEPTCONN, &listening, &size) != 0 || !listening ||
        getsockname(fd, &address.any, &address.length) != 0 ||
        fcntl(fd, F_SETFL, O_NONBLOCK) != 0) {
        log_error("descriptor %d is not a listening socket; use ListenStream= and Accept=no", fd);
        return false;
    }
    if (ports->count == PORTS_MAX) {
        log_error("at most %d sockets can be taken from the service manager", PORTS_MAX);
        return false;
    }
    struct port *port = &ports->lcdproc[ports->count++];
    *port = (struct port){address, fd, true, NULL};
    ports->inherited = true;
    return attach_socket(port, fd, (struct binding){.listening = true, .inherited = true});
}

struct ports *ports_inherit(int first_fd, int count)
{
    struct ports *ports = allocate();
    for (int i = 0; ports && i < count; i++) {
        if (!inherit(ports, first_fd + i)) {
            ports_free(ports);
            return NULL;
        }
    }
    return ports;
}

/* The IPv6 wildcard takes IPv4 too, unless the same service has an IPv4 address. */
static bool is_dual_stack(const struct ports *ports, const struct port *port)
{
    const struct in6_addr *ip = &port->address.v6.sin6_addr;
    if (port->address.any.sa_family != AF_INET6 || !IN6_IS_ADDR_UNSPECIFIED(ip))
        return port->address.any.sa_family == AF_INET6 && IN6_IS_ADDR_V4MAPPED(ip);
    for (int i = 0; port != &ports->http && i < ports->count; i++)
        if (ports->lcdproc[i].address.any.sa_family == AF_INET)
            return false;
    return true;
}

/* A socket file may have been removed or renamed since it was made. */
static bool serves(const struct binding *binding, const struct address *address, bool dual_stack)
{
    if (is_unix(address))
        return is_unix(&binding->address) && is_file_of(binding, address);
    return address_equal(&binding->address, address) && binding->dual_stack == dual_stack;
}

static bool is_spare(const struct port *old)
{
    return old->binding && old->binding->users == 1 && !old->binding->inherited;
}

static void share(struct ports *ports, struct port *port, struct ports *old)
{
    struct port *other;
    for (int i = 0; !port->binding && (other = port_at(old, i)); i++) {
        if (is_spare(other) && serves(other->binding, &port->address, is_dual_stack(ports, port))) {
            attach(port, other->binding);
            port->is_new = (port == &ports->http) != (other == &old->http);
        }
    }
}

/* Of two sockets whose addresses overlap, both can be bound but only one can listen. */
static bool make_way(struct ports *old, const struct address *address)
{
    bool any = false;
    struct port *other;
    for (int i = 0; !is_unix(address) && (other = port_at(old, i)); i++) {
        if (is_spare(other) && other->binding->listening &&
            address_port(&other->address) == address_port(address)) {
            other->binding->listening = !socket_stop_listening(other->fd);
            any = true;
        }
    }
    return any;
}

static void report(const struct ports *ports, const struct port *port, enum lcdhub_level level,
                   int error)
{
    char name[ADDRESS_TEXT_SIZE];
    bool http = port == &ports->http;
    log_message(level, "cannot %s on %s: %s%s", http ? "serve HTTP" : "listen",
                address_format(&port->address, name), strerror(error),
                error == EADDRINUSE && !http ? "; is LCDd or another lcdhubd running?" : "");
}

static bool bind_port(struct ports *ports, struct port *port, struct ports *old)
{
    const struct address *address = &port->address;
    bool dual_stack = is_dual_stack(ports, port);
    int fd = socket_bind(address, dual_stack, false);
    bool early = fd < 0 && errno == EADDRNOTAVAIL;
    if (early)
        fd = socket_bind(address, dual_stack, true);
    if (fd < 0 && errno == EADDRINUSE && make_way(old, address))
        fd = socket_bind(address, dual_stack, early);

    /* Loopback is a default, so that a host lacks it is nobody's mistake. */
    enum lcdhub_level level = address_is_local(address) ? LCDHUB_LOG_INFO : LCDHUB_LOG_WARNING;
    char name[ADDRESS_TEXT_SIZE];
    if (fd < 0) {
        bool excused = errno == EAFNOSUPPORT && port != &ports->http && ports->count > 1;
        report(ports, port, excused ? level : LCDHUB_LOG_ERROR, errno);
        return excused;
    }
    if (early)
        log_message(level, "%s is not an address of this host yet; it will be served once it is",
                    address_format(address, name));
    return attach_socket(port, fd, (struct binding){.dual_stack = dual_stack});
}

static void list_addresses(struct ports *ports, const struct settings *settings)
{
    for (int i = 0; i < settings->bind_count; i++) {
        bool repeated = false;
        for (int earlier = 0; earlier < i; earlier++)
            repeated |= address_equal(&settings->binds[earlier], &settings->binds[i]);
        if (!repeated)
            ports->lcdproc[ports->count++] = (struct port){settings->binds[i], -1, true, NULL};
    }
}

static void share_inherited(struct ports *ports, struct ports *old)
{
    ports->inherited = true;
    for (; ports->count < old->count; ports->count++) {
        struct port *port = &ports->lcdproc[ports->count];
        *port = old->lcdproc[ports->count];
        attach(port, port->binding);
    }
}

static bool drop_unbound(struct ports *ports)
{
    int kept = 0;
    for (int i = 0; i < ports->count; i++)
        if (ports->lcdproc[i].binding)
            ports->lcdproc[kept++] = ports->lcdproc[i];
    ports->count = kept;
    if (kept == 0)
        log_error("this host has none of the addresses in Bind=");
    return kept > 0;
}

struct ports *ports_new(struct ports *old, const struct settings *settings,
                        const struct address *http)
{
    struct ports *ports = allocate();
    if (!ports)
        return NULL;
    if (old->inherited)
        share_inherited(ports, old);
    else
        list_addresses(ports, settings);
    if (http)
        ports->http = (struct port){*http, -1, true, NULL};

    int count = ports->count + (http != NULL);
    for (int i = 0; i < count; i++)
        share(ports, port_at(ports, i), old);
    bool bound = true;
    for (int i = 0; bound && i < count; i++)
        bound = port_at(ports, i)->binding || bind_port(ports, port_at(ports, i), old);
    if (bound && drop_unbound(ports))
        return ports;
    ports_free(ports);
    return NULL;
}

bool ports_open(struct ports *ports)
{
    bool all = true;
    struct port *port;
    for (int i = 0; (port = port_at(ports, i)); i++) {
        if (!port->binding || port->binding->listening)
            continue;
        port->binding->listening = socket_listen(port->fd);
        if (!port->binding->listening)
            report(ports, port, LCDHUB_LOG_ERROR, errno);
        all &= port->binding->listening;
    }
    return all;
}
