/* A panel as a grid of coloured terminal characters. Pure: no escape sequences, no output. */
#ifndef LCDHUB_DRIVERS_TERMINAL_PICTURE_H
#define LCDHUB_DRIVERS_TERMINAL_PICTURE_H

#include "drivers/backend.h"

/* From the most room needed to the least. */
enum picture_style {
    PICTURE_BLOCKS,  /* 1x2 dots a character */
    PICTURE_BRAILLE, /* 2x4 dots a character */
    PICTURE_TEXT,    /* the panel's characters */
    PICTURE_BARE,    /* the same, with no bezel */
};

enum shade {
    SHADE_NONE, /* the terminal's own colour */
    SHADE_BEZEL,
    SHADE_GLASS,
    SHADE_UNLIT, /* a dot that is off, which shows faintly on real glass */
    SHADE_LIT,
    SHADE_COUNT,
};

struct picture_cell {
    uint32_t code; /* 0 where a wide character before it reaches over */
    enum shade ink, paper;
};

struct picture_size {
    int columns, rows;
};

struct picture_size picture_size(const struct lcdhub_geometry *geometry, enum picture_style style);

/* `glass` is made of LCDHUB_CELL_DOTS. The picture is cut off after `columns`. */
struct picture_cell picture_cell(const struct lcdhub_frame *glass, enum picture_style style,
                                 int column, int row, int columns);

#endif
