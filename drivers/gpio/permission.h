/* Advice for a device node that would not open. */
#ifndef LCDHUB_DRIVERS_GPIO_PERMISSION_H
#define LCDHUB_DRIVERS_GPIO_PERMISSION_H

enum { PERMISSION_ADVICE_MAX = 160 };

/* What to do about EACCES or EPERM (`error`) from `path`. Returns `advice`. */
const char *permission_advice(const char *path, int error, char advice[PERMISSION_ADVICE_MAX]);

#endif
