#include "drivers/bus/i2c.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

struct i2c {
    struct lcdhub_host *host;
    char *path;
    int address, fd;
    bool failed;
    unsigned long functions;
    size_t longest; /* the most bytes that the adapter takes in one plain write */
    uint64_t calls;
};

struct i2c *i2c_new(struct lcdhub_host *host, const char *path, int address)
{
    struct i2c *i2c = malloc(sizeof *i2c);
    char *copy = strdup(path);
    if (!i2c || !copy) {
        free(i2c);
        free(copy);
        return NULL;
    }
    *i2c = (struct i2c){.host = host, .path = copy, .address = address, .fd = -1};
    return i2c;
}

static void let_go(struct i2c *i2c)
{
    if (i2c->fd >= 0)
        close(i2c->fd);
    i2c->fd = -1;
}

void i2c_free(struct i2c *i2c)
{
    if (!i2c)
        return;
    let_go(i2c);
    free(i2c->path);
    free(i2c);
}

/* The N of /dev/i2c-N, or NULL. */
static const char *bus_number(const struct i2c *i2c)
{
    const char *dash = strrchr(i2c->path, '-');
    return dash && dash[1] && !dash[1 + strspn(dash + 1, "0123456789")] ? dash + 1 : NULL;
}

static enum lcdhub_status fail_to_open(struct i2c *i2c, int error)
{
    const char *cure = "";
    if (error == ENOENT)
        cure = ". Enable the bus (on a Raspberry Pi, dtparam=i2c_arm=on) and load the i2c-dev "
               "module; 'i2cdetect -l' lists the buses for Device=";
    else if (error == EACCES || error == EPERM)
        cure = ". Add the daemon's user to the group that owns it, usually i2c";
    return i2c->host->fail(i2c->host, LCDHUB_DOWN, "cannot open %s: %s%s", i2c->path,
                           strerror(error), cure);
}

static enum lcdhub_status choose_address(struct i2c *i2c)
{
    struct lcdhub_host *host = i2c->host;
    if (ioctl(i2c->fd, I2C_FUNCS, &i2c->functions) < 0)
        return host->fail(
            host, LCDHUB_MISCONFIGURED,
            "%s is not an I2C adapter; 'i2cdetect -l' lists the buses for Device=", i2c->path);
    if (ioctl(i2c->fd, I2C_SLAVE, (unsigned long)i2c->address) == 0)
        return LCDHUB_OK;
    return host->fail(host, LCDHUB_DOWN, "cannot use address 0x%02x on %s: %s", i2c->address,
                      i2c->path,
                      errno == EBUSY ? "a kernel driver has it. Remove its overlay, or unbind it"
                                     : strerror(errno));
}

enum lcdhub_status i2c_open(struct i2c *i2c)
{
    if (i2c->fd >= 0 && !i2c->failed)
        return LCDHUB_OK;

    /* A USB adapter may have come back as a new device. But if root has been given up since, the
     * old descriptor is the only way in. */
    int fd = open(i2c->path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK), error = errno;
    i2c->failed = false;
    if (fd < 0 && i2c->fd >= 0 && (error == EACCES || error == EPERM))
        return LCDHUB_OK;
    let_go(i2c);
    if (fd < 0)
        return fail_to_open(i2c, error);

    i2c->fd = fd;
    i2c->longest = I2C_MAX_WRITE;
    enum lcdhub_status status = choose_address(i2c);
    if (status != LCDHUB_OK)
        let_go(i2c);
    return status;
}

static enum lcdhub_status fail_to_transfer(struct i2c *i2c, int error)
{
    struct lcdhub_host *host = i2c->host;
    i2c->failed = true;
    /* Adapters differ in how they report an address that nobody acknowledged. */
    if (error != EREMOTEIO && error != ENXIO && error != EIO)
        return host->fail(host, LCDHUB_DOWN, "cannot talk to 0x%02x on %s: %s", i2c->address,
                          i2c->path, strerror(error));
    return host->fail(host, LCDHUB_DOWN,
                      "nothing answers at address 0x%02x on %s. Check the power, SDA and SCL, then "
                      "run 'i2cdetect -y %s' and set Port= to the address that it shows (usually "
                      "0x27 or 0x3f)",
                      i2c->address, i2c->path, bus_number(i2c) ? bus_number(i2c) : "BUS");
}

static int smbus(struct i2c *i2c, uint8_t direction, uint8_t command, uint32_t kind,
                 union i2c_smbus_data *data)
{
    struct i2c_smbus_ioctl_data request = {direction, command, kind, data};
    i2c->calls++;
    return ioctl(i2c->fd, I2C_SMBUS, &request);
}

/* Sends `first` and as many of the rest as one call can. Returns how many of the rest, or -1. */
static ssize_t send_plain(struct i2c *i2c, uint8_t first, const uint8_t *rest, size_t count)
{
    uint8_t message[1 + I2C_MAX_WRITE] = {first};
    memcpy(message + 1, rest, count);
    for (;;) {
        size_t length = count < i2c->longest ? count : i2c->longest;
        i2c->calls++;
        ssize_t sent = write(i2c->fd, message, 1 + length);
        if (sent == (ssize_t)(1 + length))
            return (ssize_t)length;
        if (sent >= 0)
            errno = EIO;
        /* An adapter with a small buffer refuses a long message before any of it goes out. */
        if ((errno != EOPNOTSUPP && errno != EINVAL) || length <= 1)
            return -1;
        i2c->longest = length / 2;
    }
}

static ssize_t send_smbus(struct i2c *i2c, uint8_t first, const uint8_t *rest, size_t count)
{
    union i2c_smbus_data data = {0};
    uint32_t kind = I2C_SMBUS_BYTE;
    if (count > 0 && i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
        kind = I2C_SMBUS_I2C_BLOCK_DATA;
        count = count < I2C_SMBUS_BLOCK_MAX ? count : I2C_SMBUS_BLOCK_MAX;
        data.block[0] = (uint8_t)count;
        memcpy(data.block + 1, rest, count);
    } else if (count > 0 && i2c->functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA) {
        kind = I2C_SMBUS_BYTE_DATA;
        count = 1;
        data.byte = *rest;
    } else {
        count = 0;
    }
    return smbus(i2c, I2C_SMBUS_WRITE, first, kind, &data) < 0 ? -1 : (ssize_t)count;
}

enum lcdhub_status i2c_write(struct i2c *i2c, int reg, const uint8_t *bytes, size_t count)
{
    for (const uint8_t *end = bytes + count; bytes < end;) {
        uint8_t first = reg == I2C_NO_REGISTER ? *bytes++ : (uint8_t)reg;
        ssize_t sent = (i2c->functions & I2C_FUNC_I2C ? send_plain : send_smbus)(
            i2c, first, bytes, (size_t)(end - bytes));
        if (sent < 0)
            return fail_to_transfer(i2c, errno);
        if (sent == 0 && reg != I2C_NO_REGISTER)
            return i2c->host->fail(i2c->host, LCDHUB_MISCONFIGURED,
                                   "%s sends only single bytes, which cannot reach the registers "
                                   "of a PCA9554. For a PCF8574, take 0x80 off Port=",
                                   i2c->path);
        bytes += sent;
    }
    return LCDHUB_OK;
}

enum lcdhub_status i2c_read(struct i2c *i2c, int reg, uint8_t *byte)
{
    /* The kernel builds these from plain I2C where the adapter has no SMBus of its own. */
    union i2c_smbus_data data = {0};
    if (smbus(i2c, I2C_SMBUS_READ, reg == I2C_NO_REGISTER ? 0 : (uint8_t)reg,
              reg == I2C_NO_REGISTER ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA, &data) < 0)
        return fail_to_transfer(i2c, errno);
    *byte = data.byte;
    return LCDHUB_OK;
}

int i2c_clock_hz(const struct i2c *i2c)
{
    if (!bus_number(i2c))
        return 0;
    char path[96];
    snprintf(path, sizeof path, "/sys/class/i2c-dev/i2c-%.9s/device/of_node/clock-frequency",
             bus_number(i2c));
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return 0;
    uint32_t big_endian = 0;
    bool whole = read(fd, &big_endian, sizeof big_endian) == (ssize_t)sizeof big_endian;
    close(fd);
    return whole && ntohl(big_endian) <= INT32_MAX ? (int)ntohl(big_endian) : 0;
}

uint64_t i2c_calls(const struct i2c *i2c)
{
    return i2c->calls;
}
