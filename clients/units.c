#include "clients/units.h"

#include "common/util.h"

#include <stdio.h>

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR };

/* From these on, rounding would add a digit. */
#define ROUNDS_TO_FOUR_DIGITS 999.5
#define ROUNDS_TO_TWO_DIGITS 9.95

struct brief units_bytes(double bytes)
{
    const char *unit = "BKMGTPE";
    for (; bytes >= ROUNDS_TO_FOUR_DIGITS && unit[1]; unit++)
        bytes /= 1024;
    struct brief brief;
    snprintf(brief.text, sizeof brief.text, "%.*f%c", *unit != 'B' && bytes < ROUNDS_TO_TWO_DIGITS,
             bytes, *unit);
    return brief;
}

struct brief units_duration(int64_t seconds)
{
    struct brief brief;
    if (seconds >= DAY)
        snprintf(brief.text, sizeof brief.text, "%jdd %dh", (intmax_t)(seconds / DAY),
                 (int)(seconds % DAY / HOUR));
    else if (seconds >= HOUR)
        snprintf(brief.text, sizeof brief.text, "%dh %dm", (int)(seconds / HOUR),
                 (int)(seconds % HOUR / MINUTE));
    else if (seconds >= MINUTE)
        snprintf(brief.text, sizeof brief.text, "%dm", (int)(seconds / MINUTE));
    else
        snprintf(brief.text, sizeof brief.text, "%ds", (int)seconds);
    return brief;
}

struct brief units_si(double number)
{
    static const char *const prefixes[] = {"n", "µ", "m", "", "k", "M", "G", "T", "P", "E"};
    size_t at = 3;
    double size = number < 0 ? -number : number;
    for (; size >= ROUNDS_TO_FOUR_DIGITS && at + 1 < COUNT_OF(prefixes); at++)
        size /= 1000;
    for (; size > 0 && size * 1000 < ROUNDS_TO_FOUR_DIGITS && at > 0; at--)
        size *= 1000;
    struct brief brief;
    snprintf(brief.text, sizeof brief.text, "%.3g%s", number < 0 ? -size : size, prefixes[at]);
    return brief;
}
