#include "daemon/model/grid.h"

#include "daemon/model/client.h"
#include "drivers/font/font.h"

/* What clients write their menus for. */
enum { MENU_COLUMNS = 20, MENU_ROWS = 4 };

struct lcdhub_geometry grid_of_client(const struct context *context, const struct client *client)
{
    const struct settings *settings = context->settings;
    if (!client || client->wants_panel_grid || !settings->client_columns)
        return context->geometry;
    return (struct lcdhub_geometry){settings->client_columns, settings->client_rows, FONT_WIDTH,
                                    FONT_HEIGHT, context->geometry.graphic};
}

/* Where letters cannot be wider they can still be taller, as long as a title and four items fit. */
struct lcdhub_geometry grid_of_menu(const struct context *context)
{
    struct lcdhub_geometry grid = context->geometry;
    int down = min_int(max_int(grid.columns / MENU_COLUMNS, 2), grid.rows / (MENU_ROWS + 1));
    if (grid.graphic && down > 1) {
        grid.columns /= clamp_int(grid.columns / MENU_COLUMNS, 1, down);
        grid.rows = max_int(grid.rows / down * 7 / 8, MENU_ROWS + 1); /* with space between them */
    }
    return grid;
}
