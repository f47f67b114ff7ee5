/* The HTTP listener, which lets in no more connections than there is room for. */
#ifndef LCDHUB_DAEMON_WEB_GATE_H
#define LCDHUB_DAEMON_WEB_GATE_H

#include "daemon/web/peer.h"

struct gate;

typedef void gate_handler(void *context, struct peer *peer);

/* `handler` gets each whole request. `peers` must outlast the gate. NULL when out of memory. */
struct gate *gate_new(struct event_base *base, struct peers *peers, gate_handler *handler,
                      void *context);
/* Closes every connection. */
void gate_free(struct gate *gate);

/* Gets ready to accept on `fd`, which stays the caller's. False when out of memory. */
bool gate_prepare(struct gate *gate, int fd);
/* Moves to that socket, or else forgets it. Connections stay open either way. */
void gate_finish(struct gate *gate, bool commit);

#endif
