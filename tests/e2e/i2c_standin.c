/* Preloaded into a server, this stands in for the kernel's i2c-dev, with an expander and a software
 * controller behind it. A transfer takes as long as it would on the wire. i2c_standin.py builds it
 * and shares `struct bench` with it. */
#include "common/clock.h"
#include "drivers/hd44780/emulator.h"

#include <arpa/inet.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

/* No real machine has this bus, so a server that misses the preload touches nothing. */
#define DEVICE "/dev/i2c-777"
#define CLOCK_FILE "/sys/class/i2c-dev/i2c-777/device/of_node/clock-frequency"
#define NEXT(function) (__extension__(__typeof__(&(function))) dlsym(RTLD_NEXT, #function))

enum { INPUT, OUTPUT, POLARITY, DIRECTION, REGISTERS };

struct bench {
    /* Set by the test. */
    int64_t address, pca9554, hz, hz_in_device_tree, functions, longest_write, oscillator_khz;
    int64_t bits[PIN_COUNT];
    int64_t open_error, unplugged, watched_byte;
    /* Set by the test, and cleared here once done. */
    _Atomic int64_t power_cycle, lose_strobe;
    /* Set here. */
    int64_t calls, wire_bytes, port, breaches, instructions, first_at, last_at, watched_at;
    uint8_t glass[HD_MAX_UNITS][HD_ADDRESSES], cgram[HD_MAX_UNITS][HD_CGRAM_SIZE];
};

static struct bench *bench;
static struct wire wire;
static struct hd_emulator units[HD_MAX_UNITS];
static uint8_t registers[REGISTERS], chosen_register;
static _Atomic int device = -1;
static long address;

static int refuse(int error)
{
    errno = error;
    return -1;
}

static void publish(void)
{
    for (int unit = 0; unit < HD_MAX_UNITS; unit++) {
        for (int at = 0; at < HD_ADDRESSES; at++) {
            int shown = hd_emulator_address_shown(&units[unit], at);
            bench->glass[unit][at] = shown < 0 ? ' ' : units[unit].ddram[shown];
        }
        memcpy(bench->cgram[unit], units[unit].cgram, HD_CGRAM_SIZE);
    }
}

static void drive_pins(void)
{
    uint8_t inputs = bench->pca9554 ? registers[DIRECTION] : 0;
    unsigned levels = 0;
    bench->port = registers[OUTPUT] | inputs;
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if (bench->port & bench->bits[pin])
            levels |= 1U << pin;
    /* A PCF8574 drives only its low pins. */
    bool released =
        bench->pca9554 ? inputs & bench->bits[PIN_D7] : (levels & PINS_HIGH_DATA) == PINS_HIGH_DATA;
    wire.pins.ops->turn(&wire.pins, released, levels);
}

static void power_on(void)
{
    static const struct pins_timing timing = {1000, 450, 60, 20, 195, 10, 360, 0};
    unsigned wired = 0;
    for (int pin = 0; pin < PIN_COUNT; pin++)
        wired |= bench->bits[pin] ? 1U << pin : 0;
    wire_init(&wire, NULL, wired, &timing, &hd_emulator_device, units);
    for (int unit = 0; unit < HD_MAX_UNITS; unit++)
        hd_emulator_power_on(&units[unit]);
    registers[OUTPUT] = registers[DIRECTION] = 0xff;
    drive_pins();
    memset(wire.breaches, 0, sizeof wire.breaches);
    publish();
}

static void count_instruction(void *observer, bool rs, uint8_t byte)
{
    (void)observer;
    if (!bench->first_at)
        bench->first_at = wire.now;
    if (rs && byte == bench->watched_byte && !bench->watched_at)
        bench->watched_at = wire.now;
    bench->last_at = wire.now;
    bench->instructions++;
}

static void attach(void)
{
    const char *path = getenv("I2C_STANDIN");
    int fd = path ? NEXT(open)(path, O_RDWR | O_CLOEXEC) : -1;
    bench = mmap(NULL, sizeof *bench, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    /* The write fails, but has the real function looked up before a signal handler needs it. */
    if (bench == MAP_FAILED || write(-1, "", 0) != -1)
        abort();
    close(fd);

    int64_t us = NS_PER_US * 270 / bench->oscillator_khz;
    for (int unit = 0; unit < HD_MAX_UNITS; unit++) {
        hd_emulator_init(&units[unit], HD_STANDARD,
                         &(struct hd_times){38 * us, 43 * us, 1520 * us});
        units[unit].observe = count_instruction;
    }
    power_on();
}

static void pass_clocks(int clocks)
{
    wire.now += clocks * NS_PER_SECOND / bench->hz;
}

static uint8_t read_pins(void)
{
    uint8_t data = 0, port = (uint8_t)bench->port;
    wire.pins.ops->get(&wire.pins, &data);
    for (int pin = PIN_D0; pin <= PIN_D7; pin++)
        if (!(data & 1U << pin))
            port &= (uint8_t)~bench->bits[pin];
    return port;
}

/* One message: `count` bytes written, and then one read if `reply` is given. */
static int transfer(const uint8_t *bytes, size_t count, uint8_t *reply)
{
    bench->calls++;
    if (bench->unplugged || address != bench->address)
        return refuse(EREMOTEIO);
    if (bench->power_cycle) {
        power_on();
        bench->power_cycle = 0;
    }
    if (atomic_exchange(&bench->lose_strobe, 0))
        wire.faults.glitch = WIRE_LOSE;

    uint64_t breaches = wire_breaches(&wire);
    wire.now = clock_now();
    pass_clocks(10); /* the start and the address */
    for (size_t i = 0; i < count; i++) {
        pass_clocks(9);
        if (bench->pca9554 && i == 0)
            chosen_register = bytes[i] % REGISTERS;
        else
            registers[bench->pca9554 ? chosen_register : OUTPUT] = bytes[i];
        drive_pins();
    }
    if (reply) {
        *reply =
            bench->pca9554 && chosen_register != INPUT ? registers[chosen_register] : read_pins();
        pass_clocks(9);
    }
    pass_clocks(1);
    bench->wire_bytes += (int64_t)count;
    bench->breaches += (int64_t)(wire_breaches(&wire) - breaches);

    struct timespec end = {(time_t)(wire.now / NS_PER_SECOND), (long)(wire.now % NS_PER_SECOND)};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR)
        continue;
    publish();
    return 0;
}

static int smbus(const struct i2c_smbus_ioctl_data *request)
{
    bool reading = request->read_write == I2C_SMBUS_READ;
    union i2c_smbus_data *data = request->data;
    uint8_t bytes[1 + I2C_SMBUS_BLOCK_MAX] = {request->command};
    int64_t offered = bench->functions;

    if (request->size == I2C_SMBUS_BYTE && offered & I2C_FUNC_SMBUS_BYTE)
        return transfer(bytes, !reading, reading ? &data->byte : NULL);
    if (request->size == I2C_SMBUS_BYTE_DATA && offered & I2C_FUNC_SMBUS_BYTE_DATA) {
        bytes[1] = data->byte;
        return transfer(bytes, 1 + !reading, reading ? &data->byte : NULL);
    }
    if (request->size != I2C_SMBUS_I2C_BLOCK_DATA || reading ||
        !(offered & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
        return refuse(EOPNOTSUPP);
    if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
        return refuse(EINVAL);
    memcpy(bytes + 1, data->block + 1, data->block[0]);
    return transfer(bytes, 1 + data->block[0], NULL);
}

static int open_clock_file(void)
{
    if (!bench || !bench->hz_in_device_tree)
        return refuse(ENOENT);
    uint32_t big_endian = htonl((uint32_t)bench->hz);
    int fd = memfd_create("clock-frequency", MFD_CLOEXEC);
    return pwrite(fd, &big_endian, sizeof big_endian, 0) < 0 ? -1 : fd;
}

static int open_file(const char *path, int flags, mode_t mode)
{
    if (strcmp(path, CLOCK_FILE) == 0)
        return open_clock_file();
    if (strcmp(path, DEVICE) != 0)
        return openat(AT_FDCWD, path, flags, mode);
    if (!bench)
        attach();
    if (bench->open_error)
        return refuse((int)bench->open_error);
    device = openat(AT_FDCWD, "/dev/null", O_RDWR | O_CLOEXEC);
    return device;
}

/* The C library's names for parameters are reserved ones. */
/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

int open(const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = va_arg(arguments, mode_t);
    va_end(arguments);
    return open_file(path, flags, mode);
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

/* Looked up once, so that the stand-in costs the server's other descriptors next to nothing. */
#define FORWARD(function, ...)                                                                     \
    static _Atomic(__typeof__(&(function))) next;                                                  \
    if (!next)                                                                                     \
        next = NEXT(function);                                                                     \
    if (fd != device || fd < 0)                                                                    \
    return next(__VA_ARGS__)

int close(int fd)
{
    FORWARD(close, fd);
    device = -1;
    return next(fd);
}

ssize_t write(int fd, const void *bytes, size_t count)
{
    FORWARD(write, fd, bytes, count);
    if (!(bench->functions & I2C_FUNC_I2C) || (int64_t)count > bench->longest_write)
        return refuse(EOPNOTSUPP);
    return transfer(bytes, count, NULL) < 0 ? -1 : (ssize_t)count;
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    FORWARD(ioctl, fd, request, argument);

    if (request == I2C_SMBUS)
        return smbus(argument);
    if (request == I2C_FUNCS)
        *(unsigned long *)argument = (unsigned long)bench->functions;
    else if (request == I2C_SLAVE)
        address = (long)argument;
    else
        return refuse(ENOTTY);
    return 0;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
