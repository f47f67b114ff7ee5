/* The daemon without sockets, threads or a real clock: commands go in, replies and frames come out.
 */
#ifndef LCDHUB_TESTS_STAGE_H
#define LCDHUB_TESTS_STAGE_H

#include "daemon/model/hub.h"
#include "daemon/protocol/session.h"

enum { STAGE_CLIENTS = 3, STAGE_TEXT_SIZE = 1 << 16 };

struct stage_client {
    struct client client;
    char heard[STAGE_TEXT_SIZE], told[STAGE_TEXT_SIZE];
    size_t heard_length;
};

struct stage {
    struct config *config;
    struct settings settings;
    struct hub *hub;
    struct stage_client clients[STAGE_CLIENTS];
    struct lcdhub_frame *frame;
    int64_t due; /* when the last frame said that it would change */
    struct words words;
    char rows[STAGE_TEXT_SIZE];
};

/* `settings` follow [server], where Heartbeat=off and ServerScreen=no are the defaults. The
 * clients have said hello. */
struct stage *stage_new(struct lcdhub_geometry geometry, const char *settings);
void stage_free(struct stage *stage);

#define CHARACTERS(columns, rows) ((struct lcdhub_geometry){columns, rows, 5, 8, false})
#define GRAPHIC(columns, rows) ((struct lcdhub_geometry){columns, rows, 6, 8, true})

/* Runs the lines as one batch from a client, and composes. Returns what stage_heard does. */
const char *stage_send(struct stage *stage, int client, const char *lines);
/* What the client has been sent since the last call, with | after each line. */
const char *stage_heard(struct stage *stage, int client);
/* The client leaves, and another takes its place. */
void stage_reconnect(struct stage *stage, int client);

/* Presses the keys in a string such as "Down Enter", and returns what client 0 heard. */
const char *stage_press(struct stage *stage, const char *keys);
/* Lets time pass, composing whenever the daemon would. */
void stage_wait(struct stage *stage, int ticks);

/* The frame's characters, with | between rows and no spaces at their ends. */
const char *stage_rows(struct stage *stage);

#endif
