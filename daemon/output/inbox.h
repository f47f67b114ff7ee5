/* The way back from the outputs' threads to the event loop: key presses, and "look at me". */
#ifndef LCDHUB_DAEMON_OUTPUT_INBOX_H
#define LCDHUB_DAEMON_OUTPUT_INBOX_H

#include <stdbool.h>

enum { KEY_NAME_SIZE = 64 };

struct inbox;

struct inbox *inbox_new(void);
void inbox_free(struct inbox *inbox);

/* From any thread. A press is dropped if very many are waiting already. */
void inbox_ring(struct inbox *inbox);
void inbox_put_key(struct inbox *inbox, const char *name);

/* Readable from a ring or a key until inbox_acknowledge. */
int inbox_fd(const struct inbox *inbox);
void inbox_acknowledge(struct inbox *inbox);
bool inbox_take_key(struct inbox *inbox, char name[KEY_NAME_SIZE]);

#endif
