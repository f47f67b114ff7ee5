/* Takes the place of typeface.c in a build without FreeType. */
#include "drivers/font/typeface.h"

#include <stdio.h>

struct typeface *typeface_new(const char *path, int *cell_width, int *cell_height,
                              char why[TYPEFACE_WHY_MAX])
{
    (void)path, (void)cell_width, (void)cell_height;
    snprintf(why, TYPEFACE_WHY_MAX, "this lcdhubd was built without FreeType");
    return NULL;
}

void typeface_free(struct typeface *typeface)
{
    (void)typeface;
}

uint64_t typeface_checksum(const struct typeface *typeface)
{
    (void)typeface;
    return 0;
}

bool typeface_has(struct typeface *typeface, uint32_t code)
{
    (void)typeface, (void)code;
    return false;
}

bool typeface_draw(struct typeface *typeface, const struct lcdhub_frame *frame, int column, int row,
                   uint32_t *tile)
{
    (void)typeface, (void)frame, (void)column, (void)row, (void)tile;
    return false;
}
