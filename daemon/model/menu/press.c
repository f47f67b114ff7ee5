/* What the menu's keys do. */
#include "daemon/model/client.h"
#include "daemon/model/hub.h"
#include "daemon/model/menu/menu.h"

#include <string.h>

static bool has_key(const struct hub *hub, enum menu_key key)
{
    return *hub->context.settings->menu_keys[key] != '\0';
}

/* Tells the item's owner of its new value. `event` is update, plus or minus. */
static void announce(struct hub *hub, const struct menu_item *item, const char *event)
{
    const struct item_options *options = &item->options;
    if (!item->client) {
        hub->heartbeat = hub->menu.heartbeat->options.value;
        hub->backlight = hub->menu.backlight->options.value;
        hub->title_speed = hub->menu.title_speed->options.value;
    } else if (item->type == ITEM_CHECKBOX) {
        events_send(item->client, "menuevent %s %s %s", event, item->id,
                    checkbox_names[options->value]);
    } else if (item->type == ITEM_ALPHA || item->type == ITEM_IP) {
        events_send(item->client, "menuevent %s %s %s", event, item->id, options->string);
    } else {
        events_send(item->client, "menuevent %s %s %d", event, item->id, options->value);
    }
}

/* Goes where one of the item's -next or -prev options leads, or else where `fallback` does. */
static void follow(struct hub *hub, const struct menu_item *item, const char *link,
                   const char *fallback)
{
    struct menu *menu = &hub->menu;
    struct menu_item *target =
        link ? menu_find(item->client, link, hub->context.settings->permissive_goto) : NULL;
    if (target) {
        target->parent->selected = target;
        target->parent->scroll = item_position(target);
        menu_open(hub, target);
        return;
    }
    if (!link || !item_is_link_word(link))
        link = fallback;
    if (strcmp(link, LINK_QUIT) == 0)
        menu_open(hub, NULL);
    else if (strcmp(link, LINK_CLOSE) == 0)
        menu_open(hub, menu->open == menu->main ? NULL : menu->open->parent);
}

static void turn(struct hub *hub, struct menu_item *item, int by)
{
    struct item_options *options = &item->options;
    if (item->type == ITEM_CHECKBOX) {
        int states = options->allow_gray ? 3 : 2;
        options->value = (options->value + by + states) % states;
    } else if (item->type == ITEM_RING) {
        int count = ring_count(item);
        options->value = (ring_index(item) + by + count) % count;
    } else {
        return;
    }
    announce(hub, item, "update");
}

static void activate(struct hub *hub, struct menu_item *item)
{
    if (!item_is_inline(item)) {
        menu_open(hub, item);
        return;
    }
    if (item->type == ITEM_ACTION)
        events_send(item->client, "menuevent select %s", item->id);
    else
        turn(hub, item, 1);
    follow(hub, item, item->options.next, LINK_NONE);
}

static void move_selection(struct menu_item *menu, bool forward, int rows)
{
    menu->scroll = item_scroll(menu, rows);
    menu->selected = item_step(menu, item_selected(menu), forward);
    if (!menu->selected) {
        menu->selected = item_step(menu, NULL, forward);
        menu->scroll = 0;
    }
}

static void press_in_list(struct hub *hub, struct menu_item *menu, enum menu_key key)
{
    struct menu_item *item = menu->selected = item_selected(menu);
    if (key == MENU_KEY_MENU) {
        const struct menu_item *from =
            item && item_is_inline(item) && item->options.previous ? item : menu;
        follow(hub, from, from->options.previous, LINK_CLOSE);
    } else if (!item) {
        return;
    } else if (key == MENU_KEY_UP || key == MENU_KEY_DOWN) {
        move_selection(menu, key == MENU_KEY_DOWN, grid_of_menu(&hub->context).rows);
    } else if (key == MENU_KEY_ENTER || (key == MENU_KEY_RIGHT && item->type == ITEM_MENU)) {
        activate(hub, item);
    } else {
        turn(hub, item, key == MENU_KEY_RIGHT ? 1 : -1);
    }
}

/* With no key for the way back, a slider wraps round at its end. */
static void slide(struct hub *hub, struct menu_item *item, bool up)
{
    struct item_options *options = &item->options;
    bool can_return = up ? has_key(hub, MENU_KEY_DOWN) || has_key(hub, MENU_KEY_LEFT)
                         : has_key(hub, MENU_KEY_UP) || has_key(hub, MENU_KEY_RIGHT);
    int64_t step = up ? options->step : -(int64_t)options->step;
    if (!can_return && options->value == (up ? options->max : options->min))
        options->value = up ? options->min : options->max;
    else
        options->value = clamp_int(options->value + step, options->min, options->max);
    announce(hub, item, up ? "plus" : "minus");
}

static void press_in_slider(struct hub *hub, struct menu_item *item, enum menu_key key)
{
    if (key == MENU_KEY_MENU)
        follow(hub, item, item->options.previous, LINK_CLOSE);
    else if (key == MENU_KEY_ENTER)
        follow(hub, item, item->options.next, LINK_CLOSE);
    else
        slide(hub, item, key == MENU_KEY_UP || key == MENU_KEY_RIGHT);
}

static void press_in_editor(struct hub *hub, struct menu_item *item, enum menu_key key)
{
    enum editor_outcome outcome =
        editor_press(&hub->menu.editor, key, has_key(hub, MENU_KEY_RIGHT));
    if (outcome == EDITOR_CANCELLED) {
        follow(hub, item, item->options.previous, LINK_CLOSE);
    } else if (outcome == EDITOR_ACCEPTED) {
        announce(hub, item, "update");
        follow(hub, item, item->options.next, LINK_CLOSE);
    }
}

void menu_press(struct hub *hub, enum menu_key key)
{
    struct menu_item *open = hub->menu.open;
    if (!open)
        menu_open(hub, hub->menu.main);
    else if (open->type == ITEM_MENU)
        press_in_list(hub, open, key);
    else if (open->type == ITEM_SLIDER)
        press_in_slider(hub, open, key);
    else
        press_in_editor(hub, open, key);
    hub_redraw(hub);
}
