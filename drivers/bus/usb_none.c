/* Stands in for usb.c in a build without libusb. */
#include "drivers/bus/usb.h"

#include <stddef.h>

struct usb *usb_new(struct lcdhub_host *host, const char *title, uint16_t vendor, uint16_t product)
{
    (void)title, (void)vendor, (void)product;
    host->complain(host, LCDHUB_LOG_ERROR, "ConnectionType", "lcdhubd was built without libusb");
    return NULL;
}

void usb_free(struct usb *usb)
{
    (void)usb;
}

enum lcdhub_status usb_open(struct usb *usb)
{
    (void)usb;
    return LCDHUB_MISCONFIGURED;
}

enum lcdhub_status usb_request(struct usb *usb, uint8_t request, const uint8_t arguments[4],
                               uint8_t *reply)
{
    (void)usb, (void)request, (void)arguments, (void)reply;
    return LCDHUB_MISCONFIGURED;
}
