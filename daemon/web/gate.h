/* The HTTP listener, which lets in no more connections than there is room for. */
#ifndef LCDHUB_DAEMON_WEB_GATE_H
#define LCDHUB_DAEMON_WEB_GATE_H

#include "daemon/net/address.h"
#include "daemon/web/peer.h"

struct gate;

typedef void gate_handler(void *context, struct peer *peer);

/* `handler` gets each whole request. `peers` must outlast the gate. NULL when out of memory. */
struct gate *gate_new(struct event_base *base, struct peers *peers, gate_handler *handler,
                      void *context);
/* Closes every connection. */
void gate_free(struct gate *gate);

/* Moves to `address`, unless it is there already. Connections stay open either way. False, with
 * the reason logged, if it cannot: then it listens nowhere. */
bool gate_listen(struct gate *gate, const struct address *address);

#endif
