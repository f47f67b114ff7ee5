/* Notices: named screens that belong to nobody, and so outlive their sender. */
#ifndef LCDHUB_DAEMON_MODEL_NOTICE_H
#define LCDHUB_DAEMON_MODEL_NOTICE_H

#include "daemon/model/screen.h"
#include "daemon/model/widget.h"

struct hub;

enum { NOTICE_NO_BAR = -1 };

struct notice_request {
    const char *id;
    const char *title; /* or NULL */
    const char *const *lines;
    int line_count;
    const struct encoding *encoding; /* of the title and the lines; NULL for UTF-8 */
    enum priority priority;
    int64_t ttl_ns;             /* 0 keeps it until it is deleted */
    int bar;                    /* permille, or NOTICE_NO_BAR */
    const struct bitmap *image; /* or NULL; it is copied */
};

struct notice {
    struct screen screen; /* its `name` is the title, and its `link` is in hub->notices.all */
    int64_t expires_at;
    int bar;
    struct bitmap *image;
    int line_count;
    struct text *lines[];
};

struct notices {
    struct list all; /* the soonest to expire first */
    struct index index;
    struct budget_pool memory;
    struct budget budget;
};

void notices_init(struct notices *notices);

/* Makes or replaces a notice; a new one shows at once unless something outranks it. Returns NULL,
 * or why it cannot, and then nothing has changed. Set hub->now first, here and below. */
const char *notice_set(struct hub *hub, const struct notice_request *request);
/* False if there is no such notice. */
bool notice_delete(struct hub *hub, const char *id);
void notices_clear(struct hub *hub);

/* Deletes those whose time is up, and returns when the next one's will be. */
int64_t notices_expire(struct hub *hub);

#endif
