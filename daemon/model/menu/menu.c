#include "daemon/model/menu/menu.h"

#include "daemon/model/client.h"
#include "daemon/model/hub.h"

#include <string.h>

static struct menu_item *add_own(struct hub *hub, struct menu_item *parent, enum item_type type,
                                 const char *id, const char *text)
{
    struct menu_item *item = item_new(&hub->own_budget, id, type);
    if (!item)
        return NULL;
    item->options.text = text_decode(&hub->own_budget, text, &hub->context.encoding, false);
    if (parent)
        item_attach(parent, item);
    return item;
}

bool menu_init(struct hub *hub)
{
    struct menu *menu = &hub->menu;
    menu->main = menu->root = add_own(hub, NULL, ITEM_MENU, "_main_", "lcdhub Menu");
    struct menu_item *options =
        menu->root ? add_own(hub, menu->root, ITEM_MENU, "options", "Options") : NULL;
    if (!options)
        return false;
    menu->heartbeat = add_own(hub, options, ITEM_CHECKBOX, "heartbeat", "Heartbeat");
    menu->backlight = add_own(hub, options, ITEM_CHECKBOX, "backlight", "Backlight");
    menu->title_speed = add_own(hub, options, ITEM_SLIDER, "titlespeed", "TitleSpeed");
    if (!menu->heartbeat || !menu->backlight || !menu->title_speed)
        return false;
    menu->heartbeat->options.allow_gray = menu->backlight->options.allow_gray = true;
    struct item_options *speed = &menu->title_speed->options;
    speed->max = TITLE_SPEED_MAX;
    speed->min_text = text_decode(&hub->own_budget, "0", &hub->context.encoding, false);
    speed->max_text = text_decode(&hub->own_budget, "10", &hub->context.encoding, false);
    return !hub->own_budget.refusal;
}

void menu_show_options(struct hub *hub)
{
    hub->menu.heartbeat->options.value = (int)hub->heartbeat;
    hub->menu.backlight->options.value = (int)hub->backlight;
    hub->menu.title_speed->options.value = hub->title_speed;
}

static void free_tree(struct menu_item *item)
{
    item->selected = NULL;
    LIST_EACH (struct menu_item, child, &item->children, link)
        free_tree(child);
    if (item->client)
        index_remove(&item->client->menu_index, item);
    item_free(item);
}

void menu_release(struct hub *hub)
{
    if (hub->menu.root)
        free_tree(hub->menu.root);
}

static struct menu_item *find_below(struct menu_item *menu, const char *id)
{
    LIST_EACH (struct menu_item, item, &menu->children, link) {
        struct menu_item *found = item->client ? index_find(&item->client->menu_index, id)
                                  : strcmp(item->id, id) == 0 ? item
                                                              : find_below(item, id);
        if (found)
            return found;
    }
    return NULL;
}

struct menu_item *menu_find(const struct client *client, const char *id, bool anyones)
{
    struct menu_item *item = *id ? index_find(&client->menu_index, id) : client->menu;
    if (item || !anyones)
        return item;
    struct menu_item *root = client->hub->menu.root;
    return strcmp(id, "mainmenu") == 0 ? root : find_below(root, id);
}

static const char *add_top_menu(struct client *client)
{
    struct menu_item *top = item_new(&client->budget, ITEM_TOP_ID, ITEM_MENU);
    if (!top)
        return client->budget.refusal;
    if (!index_add(&client->menu_index, top)) {
        item_free(top);
        return "Out of memory";
    }
    top->client = client;
    item_attach(client->hub->menu.root, top);
    top->depth = 0;
    client->menu = top;
    return NULL;
}

const char *menu_add(struct client *client, struct menu_item *parent, struct menu_item *item)
{
    if (client->menu_index.count > LIMIT_MENU_ITEMS) /* the top menu is not counted */
        return "A client has at most " LIMIT_TEXT(LIMIT_MENU_ITEMS) " menu items";
    if (parent && item->type == ITEM_MENU && parent->depth >= LIMIT_NESTING)
        return "Menus nest at most " LIMIT_TEXT(LIMIT_NESTING) " deep";
    const char *refusal = client->menu ? NULL : add_top_menu(client);
    if (refusal)
        return refusal;
    if (!index_add(&client->menu_index, item))
        return "Out of memory";
    item->client = client;
    item_attach(parent ? parent : client->menu, item);
    schedule_screen_changed(&client->hub->schedule, &client->hub->schedule.menu_screen);
    return NULL;
}

void menu_delete(struct menu_item *item)
{
    struct client *client = item->client;
    struct hub *hub = client->hub;
    struct menu *menu = &hub->menu;
    if (item->parent == client->menu && item->link.next == item->link.previous)
        item = client->menu;
    if (item_is_within(menu->open, item)) {
        /* Nobody is left in the server's menu who did not get there by themselves. */
        bool stays = item->parent != menu->root || menu->came_from_root;
        menu_open(hub, stays && item != menu->main ? item->parent : NULL);
    }
    if (item_is_within(menu->main, item))
        menu->main = menu->root;
    if (item == client->menu)
        client->menu = NULL;
    free_tree(item);
    schedule_screen_changed(&hub->schedule, &hub->schedule.menu_screen);
}

void menu_release_client(struct client *client)
{
    if (client->menu)
        menu_delete(client->menu);
}

static bool has_editor(const struct menu_item *item)
{
    return item->type == ITEM_NUMERIC || item->type == ITEM_ALPHA || item->type == ITEM_IP;
}

void menu_item_changed(struct menu_item *item, bool value_changed)
{
    struct hub *hub = item->client->hub;
    if (item == hub->menu.open && has_editor(item) && value_changed)
        editor_load(&hub->menu.editor, item);
    schedule_screen_changed(&hub->schedule, &hub->schedule.menu_screen);
}

void menu_open(struct hub *hub, struct menu_item *item)
{
    struct menu *menu = &hub->menu;
    struct menu_item *old = menu->open;
    struct menu_item *page = item && item_is_inline(item) ? item->parent : item;
    menu->open = page;
    hub->schedule.menu_is_open = page;
    menu->came_from_root = page == menu->root || (page && menu->came_from_root);
    if (page && (!old || old->parent != page)) {
        page->selected = NULL;
        page->scroll = 0;
    }
    if (page && page != item) {
        page->selected = item;
        page->scroll = item_position(item);
    }
    if (page && has_editor(page))
        editor_load(&menu->editor, page);
    if (old && old->client)
        events_send(old->client, "menuevent leave %s", old->id);
    if (page && page->client)
        events_send(page->client, "menuevent enter %s", page->id);
    hub_redraw(hub);
}
