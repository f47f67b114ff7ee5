/* Talking to systemd. Without it, or without libsystemd, all of this does nothing. */
#ifndef LCDHUB_DAEMON_PROCESS_SYSTEMD_H
#define LCDHUB_DAEMON_PROCESS_SYSTEMD_H

#include <stdint.h>

enum { SYSTEMD_FIRST_SOCKET = 3 };

/* How many sockets were passed, from SYSTEMD_FIRST_SOCKET on. */
int systemd_socket_count(void);

/* How long the watchdog waits, or 0 if there is none. */
int64_t systemd_watchdog_ns(void);

void systemd_notify(const char *state);

#endif
