/* The listening sockets, and who is let in. */
#ifndef LCDHUB_DAEMON_NET_LISTENERS_H
#define LCDHUB_DAEMON_NET_LISTENERS_H

#include "daemon/net/connection.h"

struct listeners;

struct listeners *listeners_new(struct event_base *base, struct connections *connections);
void listeners_free(struct listeners *listeners);

/* Takes a socket from the service manager. With any of those, Bind= is not used. */
bool listeners_inherit(struct listeners *listeners, int fd);

/* Takes the addresses in the settings, keeping the sockets that are right already. The settings
 * must last until the next call. False, with the reason logged, if an address cannot be had. */
bool listeners_apply(struct listeners *listeners, const struct settings *settings);
/* Lets clients in on all of them. False likewise. */
bool listeners_open(struct listeners *listeners);

#endif
