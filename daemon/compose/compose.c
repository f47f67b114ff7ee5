#include "daemon/compose/compose.h"

#include "common/clock.h"
#include "daemon/compose/draw.h"
#include "daemon/model/client.h"
#include "drivers/font/font.h"
#include "drivers/frame.h"

#include <string.h>

/* LCDd's rhythms, with a bit for each tick of a 16-tick cycle. */
enum {
    RHYTHM_TICKS = 16,
    RHYTHM_HEART_OPEN = 0x0505,
    RHYTHM_BLINK = 0xc000,
    RHYTHM_FLASH = 0x8080,
};

static bool on_beat(const struct canvas *canvas, unsigned rhythm)
{
    int phase = (int)(canvas->clock->tick % RHYTHM_TICKS);
    bool now = rhythm >> phase & 1;
    for (int ahead = 1; ahead < RHYTHM_TICKS; ahead++) {
        if ((bool)(rhythm >> (phase + ahead) % RHYTHM_TICKS & 1) != now) {
            canvas_changes_in(canvas, ahead);
            break;
        }
    }
    return now;
}

static void put_heartbeat(const struct canvas *canvas, const struct hub *hub,
                          const struct screen *screen)
{
    if ((hub->heartbeat == CHOICE_OPEN ? screen->heartbeat : hub->heartbeat) == CHOICE_OFF)
        return;
    uint32_t heart = on_beat(canvas, RHYTHM_HEART_OPEN) ? SYMBOL_HEART_OPEN : SYMBOL_HEART_FILLED;
    canvas_put(canvas, canvas->width - 1, 0,
               (struct lcdhub_cell){.code = heart, .kind = LCDHUB_CELL_HEARTBEAT});
}

static bool decides(const struct backlight *backlight)
{
    return backlight->base != CHOICE_OPEN || backlight->blink || backlight->flash;
}

static bool backlight_of(const struct canvas *canvas, const struct hub *hub,
                         const struct screen *screen)
{
    if (hub->backlight != CHOICE_OPEN)
        return hub->backlight == CHOICE_ON;
    const struct backlight *wish = screen->client && decides(&screen->client->backlight)
                                       ? &screen->client->backlight
                                       : &screen->backlight;
    unsigned rhythm = wish->flash ? RHYTHM_FLASH : wish->blink ? RHYTHM_BLINK : 0;
    return (wish->base != CHOICE_OFF) != on_beat(canvas, rhythm);
}

static void draw_client_screen(struct canvas canvas, const struct hub *hub,
                               const struct screen *screen)
{
    canvas_scroll(&canvas, 0, schedule_scroll(&hub->schedule));
    draw_widgets(&canvas, &screen->widgets);
    int x = screen->cursor_x - 1;
    int y = screen->cursor_y - 1;
    if (x < canvas.right && y >= canvas.top && y < canvas.bottom) {
        canvas.frame->cursor = screen->cursor;
        canvas.frame->cursor_x = x;
        canvas.frame->cursor_y = y - canvas.top;
    }
}

static void put_toast(const struct canvas *canvas, const char *toast)
{
    int x = canvas->width - (int)strlen(toast);
    canvas_put_ascii(canvas, x - 2, canvas->height - 1, "| ");
    canvas_put_ascii(canvas, x, canvas->height - 1, toast);
}

int64_t compose(const struct hub *hub, struct lcdhub_frame *frame)
{
    const struct screen *screen = hub->schedule.visible;
    /* Each screen has a clock that runs while it shows, so its text scrolls on where it stopped. */
    int64_t age = schedule_visible_ns(&hub->schedule, screen);
    int64_t tick_ns = hub->context.settings->tick_ns;
    struct canvas_clock clock = {age / tick_ns, TIME_NEVER};
    struct canvas canvas = canvas_of_frame(frame, &clock);
    canvas.title_speed = hub->title_speed;

    frame_clear(frame);
    switch (screen->role) {
    case SCREEN_CLIENT:
        draw_client_screen(canvas, hub, screen);
        break;
    case SCREEN_NOTICE:
        draw_notice(&canvas, CONTAINER_OF(screen, const struct notice, screen));
        break;
    case SCREEN_SERVER:
        draw_server_screen(&canvas, hub);
        break;
    case SCREEN_MENU:
        draw_menu(&canvas, hub);
        break;
    }
    put_heartbeat(&canvas, hub, screen);
    if (hub->toast)
        put_toast(&canvas, hub->toast);
    frame->backlight = backlight_of(&canvas, hub, screen);
    frame->outputs = hub->outputs;

    int64_t due = clock.next_change == TIME_NEVER
                      ? TIME_NEVER
                      : hub->context.now - age + clock.next_change * tick_ns;
    return min_int64(due, schedule_scroll_due(&hub->schedule));
}

void compose_goodbye(const struct hub *hub, struct lcdhub_frame *frame)
{
    struct canvas_clock clock = {0, TIME_NEVER};
    struct canvas canvas = canvas_of_frame(frame, &clock);
    frame_clear(frame);
    draw_goodbye(&canvas, hub);
    frame->backlight = hub->backlight != CHOICE_OFF;
}
