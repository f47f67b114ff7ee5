/* One LCD2USB, among other devices. */
#include "tests/e2e/hardware/hardware.h"

#include <libusb.h>

enum { ECHO, INSTRUCTION, DATA, SET, GET };

struct libusb_device {
    uint16_t vendor, product;
};

/* One that has seen the device unplugged never works again. */
struct libusb_device_handle {
    bool stale;
};

static libusb_device serial_adapter = {0x0403, 0x6001}, lcd2usb = {0x0403, 0xc630};
static libusb_device_handle handles[2];

int libusb_init(libusb_context **ctx)
{
    module_attach();
    *ctx = (libusb_context *)bench;
    return 0;
}

void libusb_exit(libusb_context *ctx)
{
    (void)ctx;
}

ssize_t libusb_get_device_list(libusb_context *ctx, libusb_device ***list)
{
    static libusb_device *devices[] = {&serial_adapter, &lcd2usb, NULL};
    (void)ctx;
    *list = devices;
    bench->calls++;
    return bench->unplugged ? 1 : 2;
}

void libusb_free_device_list(libusb_device **list, int unref_devices)
{
    (void)list, (void)unref_devices;
}

int libusb_get_device_descriptor(libusb_device *dev, struct libusb_device_descriptor *desc)
{
    *desc = (struct libusb_device_descriptor){.idVendor = dev->vendor, .idProduct = dev->product};
    return 0;
}

int libusb_open(libusb_device *dev, libusb_device_handle **dev_handle)
{
    static int opened;
    if (bench->open_error || dev != &lcd2usb)
        return LIBUSB_ERROR_ACCESS;
    *dev_handle = &handles[opened++ % 2];
    (*dev_handle)->stale = false;
    return 0;
}

void libusb_close(libusb_device_handle *dev_handle)
{
    dev_handle->stale = true;
}

const char *libusb_strerror(int errcode)
{
    return errcode == LIBUSB_ERROR_NO_DEVICE ? "No such device" : "Other error";
}

static void set(int64_t *setting, uint8_t value)
{
    bench->eeprom_writes += *setting != value;
    *setting = value;
}

int libusb_control_transfer(libusb_device_handle *dev_handle, uint8_t request_type,
                            uint8_t bRequest, uint16_t wValue, uint16_t wIndex, unsigned char *data,
                            uint16_t wLength, unsigned int timeout)
{
    (void)timeout;
    bench->calls++;
    dev_handle->stale |= bench->unplugged;
    if (dev_handle->stale)
        return LIBUSB_ERROR_NO_DEVICE;
    int kind = bRequest >> 5, target = bRequest >> 3 & 3;
    if (request_type != (LIBUSB_REQUEST_TYPE_VENDOR | (kind == GET ? LIBUSB_ENDPOINT_IN : 0)) ||
        wLength != (kind == GET ? 2 : 0))
        return LIBUSB_ERROR_PIPE;
    module_begin();
    uint32_t bytes = wValue | (uint32_t)wIndex << 16;
    for (int i = 0; (kind == INSTRUCTION || kind == DATA) && i <= (bRequest & 3); i++)
        for (int unit = 0; unit < HD_MAX_UNITS; unit++)
            if (target & bench->controllers & 1 << unit)
                module_take(unit, kind == DATA, (uint8_t)(bytes >> 8 * i), true);
    if (kind == SET)
        set(target ? &bench->brightness : &bench->contrast, (uint8_t)wValue);
    if (kind == GET) {
        data[0] = (uint8_t)(target == 1 ? bench->keys : target == 2 ? bench->controllers : 1);
        data[1] = 0;
    }
    module_end();
    return wLength;
}
