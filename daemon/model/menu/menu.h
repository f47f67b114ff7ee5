/* The menu as a whole: the server's items, the clients' menus, and which item is open. */
#ifndef LCDHUB_DAEMON_MODEL_MENU_MENU_H
#define LCDHUB_DAEMON_MODEL_MENU_MENU_H

#include "daemon/model/menu/editor.h"

struct hub;

struct menu {
    struct menu_item *root, *heartbeat, *backlight, *title_speed;
    struct menu_item *main; /* what the menu key opens */
    struct menu_item *open; /* a menu or an editor; NULL while the menu is closed */
    bool came_from_root;    /* the user has seen the server's menu since it opened */
    struct editor editor;
};

bool menu_init(struct hub *hub);
void menu_release(struct hub *hub);
/* Makes the Options menu agree with the hub. */
void menu_show_options(struct hub *hub);

/* One of the client's items; "" is its top menu. With `anyones`, then any other's. */
struct menu_item *menu_find(const struct client *client, const char *id, bool anyones);

/* Adds a new item to `parent`, or to the client's top menu if that is NULL. Returns NULL, or why
 * it cannot, and then the item is still the caller's. */
const char *menu_add(struct client *client, struct menu_item *parent, struct menu_item *item);
/* A menu takes its items along, and a client's last item its top menu. */
void menu_delete(struct menu_item *item);
void menu_release_client(struct client *client);
/* To be called after a client has set an item's options. */
void menu_item_changed(struct menu_item *item, bool value_changed);

/* Opens `item`, or closes the menu for NULL, and sends `leave` and `enter`. An item without a
 * page of its own is selected in its menu. */
void menu_open(struct hub *hub, struct menu_item *item);

void menu_press(struct hub *hub, enum menu_key key);

#endif
