/* Runs a source's command, or reads its file, without ever waiting for either. */
#ifndef LCDHUB_CLIENTS_SCREENS_SOURCE_H
#define LCDHUB_CLIENTS_SCREENS_SOURCE_H

#include "clients/screens/values.h"

#include <poll.h>
#include <sys/types.h>

enum { SOURCE_FDS = 2, READING_MIB_MAX = 16 };

struct source {
    const char *name;
    const char *command, *path;     /* one is NULL */
    int64_t every_ns;               /* 0 for a command that runs on */
    int64_t timeout_ns, max_age_ns; /* the second may be 0 */
    struct values values;
    bool once;     /* it is not run again */
    bool prints;   /* every value, on standard output */
    bool answered; /* with a reading or a failure */
    bool failing;  /* and that has been logged */

    /* The rest is private. */
    pid_t pid;  /* 0 for none; negated once it has been told to end */
    bool stale; /* a value has been too old, and that has been logged */
    int output, errors;
    int64_t started_at, due, retry_ns, pause_until;
    char *buffer;
    size_t size, room;
    char complaint[VALUE_SIZE_MAX];
};

/* On one that is all zeros. It is then due. */
void source_init(struct source *source, const char *name);
/* Ends its command, with that command's children. */
void source_release(struct source *source);

/* Says what to wait for, and returns until when. SIGCHLD must end the wait too. */
int64_t source_prepare(const struct source *source, struct pollfd fds[SOURCE_FDS], int64_t now);
/* Returns whether its values may have changed. */
bool source_attend(struct source *source, const struct pollfd fds[SOURCE_FDS], bool child_ended,
                   int64_t now);

#endif
