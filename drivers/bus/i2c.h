/* One device on a Linux I2C adapter, reached by plain I2C or by whatever SMBus has to offer. */
#ifndef LCDHUB_DRIVERS_BUS_I2C_H
#define LCDHUB_DRIVERS_BUS_I2C_H

#include "drivers/backend.h"

#include <stddef.h>

enum {
    I2C_MAX_WRITE = 1024,
    I2C_NO_REGISTER = -1, /* for a device that has none, and takes every byte as data */
};

struct i2c;

/* NULL when out of memory. No device is touched until i2c_open. */
struct i2c *i2c_new(struct lcdhub_host *host, const char *path, int address);
void i2c_free(struct i2c *i2c);

/* Opens the adapter, unless it is open and has not failed since. Failures here and below are
 * explained to the host. */
enum lcdhub_status i2c_open(struct i2c *i2c);

/* Writes up to I2C_MAX_WRITE bytes, all to the one register, in as few calls as the adapter can. */
enum lcdhub_status i2c_write(struct i2c *i2c, int reg, const uint8_t *bytes, size_t count);
enum lcdhub_status i2c_read(struct i2c *i2c, int reg, uint8_t *byte);

/* The adapter's clock as the device tree gives it, or 0. */
int i2c_clock_hz(const struct i2c *i2c);
uint64_t i2c_calls(const struct i2c *i2c);

#endif
