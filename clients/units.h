/* Quantities, written briefly for people. */
#ifndef LCDHUB_CLIENTS_UNITS_H
#define LCDHUB_CLIENTS_UNITS_H

#include <stdint.h>

/* Returned by value, so that `units_bytes(n).text` can stand in a list of arguments. */
struct brief {
    char text[48];
};

/* At most four characters, in powers of 1024: "512B", "1.5K", "340M". */
struct brief units_bytes(double bytes);
/* Three digits at most, in powers of 1000: "950", "1.25k", "47m". */
struct brief units_si(double number);
/* The two largest units: "45s", "12m", "3h 20m", "41d 3h". */
struct brief units_duration(int64_t seconds);

#endif
