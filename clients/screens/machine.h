/* The monitor's figures, and the time, as values. */
#ifndef LCDHUB_CLIENTS_SCREENS_MACHINE_H
#define LCDHUB_CLIENTS_SCREENS_MACHINE_H

#include "clients/screens/template.h"

/* All zeros, and then values_init. */
struct machine {
    struct values values;
    bool by_the_second; /* something that is shown changes that often */
    struct sampler *sampler;
    int64_t read_at, due;
};

/* Then NULL. */
extern const char *const machine_names[];

/* Takes note of how often a template needs the figures. */
void machine_serve(struct machine *machine, const struct template *template);
/* Reads them, and sets `due`. With `prints`, each goes to standard output too. */
void machine_read(struct machine *machine, int64_t now, bool prints);
void machine_release(struct machine *machine);

#endif
