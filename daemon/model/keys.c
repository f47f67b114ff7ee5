#include "daemon/model/keys.h"

#include "daemon/model/client.h"
#include "daemon/model/hub.h"
#include "daemon/model/limits.h"

#include <stdlib.h>
#include <string.h>

enum { TOAST_TICKS = 4 };

/* One for each name that any client has reserved. */
struct key {
    const char *id;
    struct client *owner; /* if the reservation is exclusive */
    int holders;
};

/* A name in the index of a client or a screen. */
struct reservation {
    const char *id;
};

static int find_name(const char *const *names, int count, const char *name)
{
    for (int i = 0; *name && i < count; i++)
        if (strcmp(names[i], name) == 0)
            return i;
    return -1;
}

enum key_conflict keys_conflict(const struct hub *hub, const char *name, bool exclusive)
{
    int menu_key = find_name(hub->context.settings->menu_keys, MENU_KEYS, name);
    if (menu_key == MENU_KEY_MENU || (menu_key >= 0 && exclusive))
        return KEY_HELD_BY_MENU;
    const struct key *key = index_find(&hub->keys, name);
    return key && (key->owner || exclusive) ? KEY_HELD_BY_CLIENT : KEY_FREE;
}

static const char *add_reservation(struct index *index, struct budget *budget, const char *name)
{
    if (index->count >= LIMIT_KEYS)
        return "At most " LIMIT_TEXT(LIMIT_KEYS) " keys can be reserved";
    struct reservation *reservation = budget_alloc_named(budget, sizeof *reservation, name);
    if (!reservation)
        return budget->refusal;
    if (index_add(index, reservation))
        return NULL;
    budget_free(reservation);
    return "Out of memory";
}

static void remove_reservation(struct index *index, const char *name)
{
    struct reservation *reservation = index_find(index, name);
    if (reservation) {
        index_remove(index, reservation);
        budget_free(reservation);
    }
}

/* Not charged to a client, since it may outlive the one that came first. */
static struct key *add_key(struct hub *hub, const char *name)
{
    size_t size = strlen(name) + 1;
    struct key *key = calloc(1, sizeof *key + size);
    if (!key)
        return NULL;
    key->id = memcpy(key + 1, name, size);
    if (index_add(&hub->keys, key))
        return key;
    free(key);
    return NULL;
}

const char *keys_reserve(struct client *client, const char *name, bool exclusive)
{
    if (index_find(&client->keys, name))
        return NULL;
    const char *refusal = add_reservation(&client->keys, &client->budget, name);
    if (refusal)
        return refusal;
    struct key *key = index_find(&client->hub->keys, name);
    if (!key)
        key = add_key(client->hub, name);
    if (!key) {
        remove_reservation(&client->keys, name);
        return "Out of memory";
    }
    key->holders++;
    key->owner = exclusive ? client : NULL;
    return NULL;
}

const char *keys_reserve_for_screen(struct screen *screen, const char *name)
{
    if (index_find(&screen->keys, name))
        return NULL;
    return add_reservation(&screen->keys, &screen->client->budget, name);
}

void keys_release(struct client *client, const char *name)
{
    if (!index_find(&client->keys, name))
        return;
    struct key *key = index_find(&client->hub->keys, name);
    if (--key->holders == 0) {
        index_remove(&client->hub->keys, key);
        free(key);
    }
    remove_reservation(&client->keys, name);
}

void keys_release_for_screen(struct screen *screen, const char *name)
{
    remove_reservation(&screen->keys, name);
}

void keys_release_client(struct client *client)
{
    for (struct reservation *each; (each = index_any(&client->keys));)
        keys_release(client, each->id);
}

void keys_release_screen(struct screen *screen)
{
    for (struct reservation *each; (each = index_any(&screen->keys));)
        remove_reservation(&screen->keys, each->id);
}

static void toast(struct hub *hub, const char *text)
{
    hub->toast = text;
    hub->toast_until = hub->context.now + TOAST_TICKS * hub->context.settings->tick_ns;
    hub_redraw(hub);
}

static void scroll_by(struct hub *hub, int rows)
{
    struct schedule *schedule = &hub->schedule;
    int hidden_rows = schedule_hidden_rows(schedule);
    if (hidden_rows == 0)
        return;
    schedule->scroll = clamp_int(schedule_scroll(&hub->schedule) + rows, 0, hidden_rows);
    schedule->scrolled_by_key = true;
    schedule->turn_began_at = hub->context.now;
    hub_redraw(hub);
}

static void press_server_key(struct hub *hub, int key)
{
    switch (key) {
    case SERVER_KEY_ROTATE:
        hub->schedule.held = !hub->schedule.held;
        toast(hub, hub->schedule.held ? "Hold" : "Rotate");
        break;
    case SERVER_KEY_PREVIOUS:
    case SERVER_KEY_NEXT:
        schedule_step(&hub->schedule, key == SERVER_KEY_NEXT);
        toast(hub, key == SERVER_KEY_NEXT ? "Next" : "Prev");
        break;
    case SERVER_KEY_SCROLL_UP:
    case SERVER_KEY_SCROLL_DOWN:
        scroll_by(hub, key == SERVER_KEY_SCROLL_UP ? -1 : 1);
        break;
    default:
        break;
    }
}

void keys_press(struct hub *hub, const char *name)
{
    schedule_update(
        &hub->schedule); /* the press before this one may have opened or closed the menu */
    hub->totals.keys++;
    if (sleep_take_key(&hub->sleep, &hub->context))
        return;
    const struct screen *visible = hub->schedule.visible;
    const struct key *key = index_find(&hub->keys, name);
    int menu_key = find_name(hub->context.settings->menu_keys, MENU_KEYS, name);

    if (index_find(&visible->keys, name))
        events_send(visible->client, "key %s %s", name, visible->id);
    else if (key && key->owner)
        events_send(key->owner, "key %s", name);
    else if (visible->client && index_find(&visible->client->keys, name))
        events_send(visible->client, "key %s", name);
    else if (visible->role == SCREEN_NOTICE &&
             find_name(&hub->context.settings->dismiss_key, 1, name) == 0)
        notice_delete(&hub->notices, visible->id);
    else if (menu_key == MENU_KEY_MENU || (menu_key >= 0 && hub->menu.open))
        menu_press(hub, menu_key);
    else if (!hub->menu.open)
        press_server_key(hub, find_name(hub->context.settings->server_keys, SERVER_KEYS, name));
}
