/* Who has reserved which key, and where a press goes. */
#ifndef LCDHUB_DAEMON_MODEL_KEYS_H
#define LCDHUB_DAEMON_MODEL_KEYS_H

#include <stdbool.h>

struct client;
struct hub;
struct screen;

enum key_conflict { KEY_FREE, KEY_HELD_BY_CLIENT, KEY_HELD_BY_MENU };

/* What would stand in the way of a reservation. */
enum key_conflict keys_conflict(const struct hub *hub, const char *name, bool exclusive);

/* These two return NULL, or why they cannot. The key must be free of conflict. */
const char *keys_reserve(struct client *client, const char *name, bool exclusive);
const char *keys_reserve_for_screen(struct screen *screen, const char *name);

void keys_release(struct client *client, const char *name);
void keys_release_for_screen(struct screen *screen, const char *name);
void keys_release_client(struct client *client);
void keys_release_screen(struct screen *screen);

/* Gives a press to the first of: a sleeping panel, the visible screen, an exclusive owner, the
 * visible screen's client, DismissKey=, the menu, and the server's own keys. Set the time first. */
void keys_press(struct hub *hub, const char *name);

#endif
