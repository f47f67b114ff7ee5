/* A client and all that it owns. */
#ifndef LCDHUB_DAEMON_MODEL_CLIENT_H
#define LCDHUB_DAEMON_MODEL_CLIENT_H

#include "daemon/model/events.h"
#include "daemon/model/screen.h"

struct hub;
struct menu_item;

struct client {
    struct hub *hub;
    struct list link;
    /* Takes one line, without its LF. It must not change the model. NULL once the client is going.
     */
    void (*send)(struct client *client, const char *line, size_t length);
    struct budget budget;
    uint64_t number; /* unique while the daemon runs */
    bool greeted;
    bool wants_panel_grid; /* whatever ClientSize= says */
    struct text *name;     /* or NULL */
    struct backlight backlight;
    struct held_events held;

    struct list screens;
    struct index screen_index;
    struct index keys;
    struct menu_item *menu; /* its top menu, or NULL */
    struct index menu_index;
};

void client_init(struct client *client, struct hub *hub,
                 void (*send)(struct client *, const char *, size_t));
/* Counts the client in, on its first hello. */
void client_greet(struct client *client);
/* Deletes everything that the client made, and tells it nothing of that. Harmless when repeated. */
void client_release(struct client *client);

/* Sends exactly one line: control characters in it become spaces. */
void client_send(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* Decodes the client's text at its own expense. */
struct text *client_text(struct client *client, const char *bytes);

#endif
