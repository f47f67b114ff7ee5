/* How a cell would best look on a character module, and how it can look without a CGRAM slot. */
#ifndef LCDHUB_DRIVERS_HD44780_RENDERING_H
#define LCDHUB_DRIVERS_HD44780_RENDERING_H

#include "drivers/backend.h"
#include "drivers/hd44780/instructions.h"
#include "drivers/hd44780/rom.h"

struct hd_font {
    enum hd_rom rom;
    bool last_line; /* the bottom row has dots of its own, and is not one underline */
    bool tall;      /* 5x10: a glyph takes two slots, and the ROM's descenders can be used */
    uint8_t reserved[HD_RESERVED_MAX]; /* codes that cannot be sent */
};

/* What the reader loses when a glyph gets no slot, least first. */
enum hd_rank {
    HD_RANK_DECORATION,
    HD_RANK_BAR,     /* a few dots of length */
    HD_RANK_PICTURE, /* detail */
    HD_RANK_ALIKE,   /* a letter's own form, for one that looks much like it */
    HD_RANK_ACCENT,  /* the marks on a letter */
    HD_RANK_SYMBOL,  /* its shape, but something related remains */
    HD_RANK_LETTER,  /* its script */
    HD_RANK_DIGIT,   /* part of a big digit, or of a solid block */
    HD_RANK_MEANING, /* all of it */
    HD_RANK_WORD,    /* the spelling that a word has been given, which always fits */
};

struct hd_rendering {
    uint64_t glyph; /* what it wants in CGRAM; 0 when `code` is all it needs */
    enum hd_rank rank;
    uint32_t character; /* what it reads as, with its wish granted */
    uint32_t letter;    /* the frame's, if the cell is part of a word; else 0 */
    uint8_t kind;       /* the frame's */
    uint8_t code;       /* in the ROM: itself, or its stand-in */
    uint32_t stand_in;  /* what `code` reads as */
};

/* A cell outside the frame is blank. */
struct hd_rendering hd_render_cell(const struct hd_font *font, const struct lcdhub_frame *frame,
                                   int column, int row);
struct hd_rendering hd_render_character(const struct hd_font *font, uint32_t character);
/* 0 if the ROM lacks it, or it is out of reach. */
uint8_t hd_font_code(const struct hd_font *font, uint32_t character);

/* A 5x10 glyph runs on into the next slot, which is left blank. */
static inline unsigned hd_font_slots(const struct hd_font *font)
{
    return font->tall ? 0x55 : (1U << HD_SLOTS) - 1;
}

#endif
