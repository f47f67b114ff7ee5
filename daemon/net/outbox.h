/* The lines on their way to one client, in bounded memory.
 *
 * When they pile up, the outbox is full, and its owner stops taking commands. If the client then
 * reads nothing for two seconds, the outbox drops whole lines instead, until it reads again. */
#ifndef LCDHUB_DAEMON_NET_OUTBOX_H
#define LCDHUB_DAEMON_NET_OUTBOX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct event;
struct event_base;
struct evbuffer;

struct outbox {
    struct evbuffer *queue;
    struct event *writable;
    void (*relieved)(struct outbox *outbox); /* it has sent some, or has begun to drop */
    uint64_t written, taken;
    uint8_t idle_checks;
    bool waiting, dropping;
};

bool outbox_init(struct outbox *outbox, struct event_base *base, int fd,
                 void (*relieved)(struct outbox *));
void outbox_release(struct outbox *outbox);

/* Queues a line and its LF, to go out by the end of this turn of the event loop. False if it was
 * dropped. */
bool outbox_put(struct outbox *outbox, const char *line, size_t length);
/* Sends what the socket takes now. */
void outbox_flush(struct outbox *outbox);

bool outbox_is_full(struct outbox *outbox);
/* Whether everything has been sent that ever will be. */
bool outbox_is_done(const struct outbox *outbox);

#endif
