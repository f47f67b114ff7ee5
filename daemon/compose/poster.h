/* A few lines of text on a graphic panel, as large as they fit, to be read across a room. */
#ifndef LCDHUB_DAEMON_COMPOSE_POSTER_H
#define LCDHUB_DAEMON_COMPOSE_POSTER_H

#include "daemon/compose/canvas.h"

struct phrase {
    const uint32_t *codes;
    int length;
};

struct poster {
    struct phrase title; /* in an inverted band along the top, unless it is empty */
    const struct phrase *lines;
    int line_count;
    bool wraps;
    int bar; /* permille, or negative for none */
    /* The text scrolls at the smallest scale if that is over 1 and still too large. */
    int smallest, largest;
};

static inline struct phrase phrase_of(const struct text *text)
{
    return (struct phrase){text ? text->codes : NULL, text_length(text)};
}

/* On a canvas that is the whole frame. The cells hold the lines as they would be read, and the
 * frame's places enlarge them. False, with nothing drawn, if the panel is not graphic or the text
 * is too long. */
bool draw_poster(const struct canvas *canvas, const struct poster *poster);

/* Whether a symbol may go in the top right cell. On a poster, that cell gets a place. */
bool poster_admit_corner(const struct canvas *canvas);
/* If the frame is a poster, gives a place to its last row from `column` on. */
void poster_show_footer(const struct canvas *canvas, int column);

#endif
