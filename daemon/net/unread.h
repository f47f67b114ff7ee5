/* Tells a slow reader from one that has stopped. */
#ifndef LCDHUB_DAEMON_NET_UNREAD_H
#define LCDHUB_DAEMON_NET_UNREAD_H

#include <stdint.h>

/* How many of the bytes written to a socket its peer has yet to read, as far as can be told: for a
 * peer on another host, those that its kernel has not taken. */
int64_t unread_bytes(int fd);

#endif
