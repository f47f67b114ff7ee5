/* Reaches a server's socket, within a time limit. */
#ifndef LCDHUB_COMMON_DIAL_H
#define LCDHUB_COMMON_DIAL_H

#include <poll.h>
#include <stddef.h>
#include <stdint.h>

struct endpoint {
    const char *host; /* a name, an address, or a path with a slash; NULL or "" is this machine */
    int port;
    int64_t patience_ns; /* for a connection, and for each answer */
};

/* Writes "HOST:PORT" or the path, and returns `buffer`. */
const char *endpoint_name(const struct endpoint *endpoint, char *buffer, size_t size);

/* A connected socket that does not block, or an errno value negated, with the reason in `why`. */
int dial(const struct endpoint *endpoint, const char **why);

/* poll() up to a time of clock_now(), which may be TIME_NEVER. Signals do not end it. */
int poll_until(struct pollfd *fds, int count, int64_t deadline);

#endif
