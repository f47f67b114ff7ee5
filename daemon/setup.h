/* A configuration, read and validated whole before any of it takes effect. */
#ifndef LCDHUB_DAEMON_SETUP_H
#define LCDHUB_DAEMON_SETUP_H

#include "daemon/output/group.h"
#include "daemon/process/options.h"
#include "daemon/web/web.h"

struct setup {
    struct config *config;
    struct settings settings;
    struct web_settings web;
    struct group group; /* not started; empty once the display has taken it over */
};

/* Touches no device and no socket. NULL, with every mistake logged, if there was any. */
struct setup *setup_load(const struct options *options, struct inbox *inbox);
/* The same for a configuration at hand, which it takes over. */
struct setup *setup_new(struct config *config, bool add_viewer, struct inbox *inbox);
void setup_free(struct setup *setup);

#endif
