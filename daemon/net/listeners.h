/* Accepts clients on the LCDproc ports of one configuration, and decides who is let in. */
#ifndef LCDHUB_DAEMON_NET_LISTENERS_H
#define LCDHUB_DAEMON_NET_LISTENERS_H

#include "daemon/net/connection.h"
#include "daemon/net/ports.h"

struct listeners;

/* The ports and the settings must outlast the result. NULL with the reason logged. */
struct listeners *listeners_new(struct event_base *base, struct connections *connections,
                                struct ports *ports, const struct settings *settings);
void listeners_free(struct listeners *listeners);

/* For when they are there to stay: logs them, and closes the connections that they would refuse. */
void listeners_commit(struct listeners *listeners);

#endif
