/* A device file that is held for as long as it works, and what it takes to be let at it. */
#ifndef LCDHUB_DRIVERS_BUS_NODE_H
#define LCDHUB_DRIVERS_BUS_NODE_H

#include "drivers/backend.h"

enum { NODE_PATH_SIZE = 256, NODE_DROP_IN_SIZE = 384 };

struct node {
    struct lcdhub_host *host;
    char path[NODE_PATH_SIZE];
    int fd;
    bool failed;                     /* set it when a call on `fd` has */
    const char *group;               /* that usually owns such a device */
    char drop_in[NODE_DROP_IN_SIZE]; /* the lines that the service needs for it, if any */
};

void node_init(struct node *node, struct lcdhub_host *host, const char *path, const char *group);
/* During `create`: adds a line to the drop-in. */
void node_require(struct node *node, const char *format, ...) LCDHUB_PRINTF(2, 3);
/* During `create`: has --check print the drop-in. */
void node_record(const struct node *node);

/* Opens it for reading and writing, without blocking, unless it is open and has not failed. `fresh`
 * tells which. `if_missing` is advice. A failure has been explained to the host. */
enum lcdhub_status node_open(struct node *node, const char *if_missing, bool *fresh);
void node_close(struct node *node);

/* Explains a failure to `action` it, from errno, and marks it. */
enum lcdhub_status node_fail(struct node *node, const char *action);
/* Explains `problem`, with the drop-in as its cure. */
enum lcdhub_status node_fail_for_access(const struct node *node, const char *problem);

#endif
