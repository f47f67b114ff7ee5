/* The processor's temperature. */
#ifndef LCDHUB_CLIENTS_MONITOR_SENSOR_H
#define LCDHUB_CLIENTS_MONITOR_SENSOR_H

#include <stdbool.h>

/* The folder of the sensor most likely to be on the processor, for free(), or NULL. */
char *sensor_find(const char *root);

/* False if it gives no believable reading. */
bool sensor_read(const char *folder, double *celsius);

#endif
