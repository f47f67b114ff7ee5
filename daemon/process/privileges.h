/* Giving up root. */
#ifndef LCDHUB_DAEMON_PROCESS_PRIVILEGES_H
#define LCDHUB_DAEMON_PROCESS_PRIVILEGES_H

#include <stdbool.h>

bool privileges_user_exists(const char *user);

/* If the process is root, it becomes `user`, with that user's groups and those that own GPIO, I2C
 * and input devices. NULL means nobody, as in LCDd, unless nobody could not read `config_path`
 * (which may be NULL) for a reload. False, with the reason logged, on failure. */
bool privileges_drop(const char *user, const char *config_path);

#endif
