/* The server's own screens: hello, status and goodbye. */
#include "daemon/compose/draw.h"
#include "daemon/model/hub.h"

#include <stdio.h>
#include <string.h>

static void put_lines(const struct canvas *canvas, struct text *const *lines)
{
    for (int y = 0; y < SETTINGS_REPEAT_MAX; y++)
        canvas_put_text(canvas, 0, y, lines[y]);
}

static void put_counts(const struct canvas *canvas, int clients, int screens)
{
    char line[64];
    if (canvas->height > 2 && canvas->width >= (int)sizeof "Clients: 1") {
        snprintf(line, sizeof line, "Clients: %d", clients);
        canvas_put_ascii(canvas, 0, 1, line);
        snprintf(line, sizeof line, "Screens: %d", screens);
        canvas_put_ascii(canvas, 0, 2, line);
        return;
    }
    if (snprintf(line, sizeof line, "Cli: %d  Scr: %d", clients, screens) > canvas->width)
        snprintf(line, sizeof line, "C:%d S:%d", clients, screens);
    canvas_put_ascii(canvas, 0, 1, line);
}

void draw_server_screen(const struct canvas *canvas, const struct hub *hub)
{
    static const uint32_t name[] = {'l', 'c', 'd', 'h', 'u', 'b'};
    if (hub->hello[0] && !hub->ever_greeted) {
        put_lines(canvas, hub->hello);
    } else if (hub->context.settings->server_screen != SERVER_SCREEN_BLANK) {
        draw_title(canvas, name, COUNT_OF(name));
        put_counts(canvas, hub->client_count, hub->screen_count);
    }
}

static void put_centred(const struct canvas *canvas, int y, const char *text)
{
    canvas_put_ascii(canvas, max_int(canvas->width - (int)strlen(text), 0) / 2, y, text);
}

void draw_goodbye(const struct canvas *canvas, const struct hub *hub)
{
    static const char thanks[] = "Thanks for using";
    int y = (canvas->height - 2) / 2;
    if (hub->goodbye[0]) {
        put_lines(canvas, hub->goodbye);
    } else if (canvas->height >= 2 && canvas->width >= (int)strlen(thanks)) {
        put_centred(canvas, y, thanks);
        put_centred(canvas, y + 1, "lcdhub");
    } else {
        put_centred(canvas, y, "Goodbye");
    }
}
