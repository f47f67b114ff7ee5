/* --reload: a SIGHUP that is answered. The signal's value names a socket that the sender waits on.
 */
#ifndef LCDHUB_DAEMON_PROCESS_RELOAD_H
#define LCDHUB_DAEMON_PROCESS_RELOAD_H

#include <stdbool.h>
#include <sys/types.h>

/* Has that daemon reload, and returns whether it did. If not, the reason is logged. */
bool reload_request(pid_t daemon);

/* For the daemon, with the value of a SIGHUP that came from sigqueue. */
void reload_answer(int value, bool reloaded);

#endif
