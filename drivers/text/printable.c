#include "drivers/text/printable.h"

#include "drivers/frame.h"

#include <utf8proc.h>

/* Control, format and combining characters have no width. */
static int width_of(uint32_t code)
{
    return utf8proc_codepoint_valid((int32_t)code) ? utf8proc_charwidth((int32_t)code) : 0;
}

uint32_t printable_at(const struct lcdhub_frame *frame, int column, int row, int columns)
{
    if (column >= frame->geometry.columns || row >= frame->geometry.rows)
        return ' ';
    const struct lcdhub_cell *cell = frame_cell(frame, column, row);
    if (!cell->code)
        return column > 0 && width_of(cell[-1].code) == 2 ? 0 : ' ';
    int width = width_of(cell->code);
    if (width == 0)
        return '?';
    return column + width > columns ? ' ' : cell->code;
}

void printable_put(uint32_t code, FILE *out)
{
    uint8_t bytes[4];
    if (code)
        fwrite(bytes, 1, utf8proc_encode_char((int32_t)code, bytes), out);
}
