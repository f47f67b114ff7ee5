#include "clients/monitor/network.h"

#include "clients/monitor/files.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <string.h>

enum { LINE_SIZE = 512 };
enum { RECEIVED_BYTES = 0, SENT_BYTES = 8 }; /* columns of /proc/net/dev */

/* The kernel lists routes to one destination by rising metric, so the first is the one in use. */
static void find_default_route(const char *root, char name[IF_NAMESIZE])
{
    FILE *routes = proc_open(root, "proc/net/route");
    if (!routes)
        return;
    char line[LINE_SIZE];
    while (!*name && fgets(line, sizeof line, routes)) {
        char mask[sizeof "00000000"];
        if (sscanf(line, "%15s %*s %*s %*s %*s %*s %*s %8s", name, mask) != 2 ||
            strcmp(mask, "00000000") != 0)
            *name = '\0';
    }
    fclose(routes);
}

/* How well an address serves to reach the machine; 0 for not at all. */
static int worth_of(const struct ifaddrs *entry, const void **bytes)
{
    const void *address = entry->ifa_addr;
    if (!address || !(entry->ifa_flags & IFF_UP))
        return 0;
    if (entry->ifa_addr->sa_family == AF_INET) {
        *bytes = &((const struct sockaddr_in *)address)->sin_addr;
        return 2;
    }
    if (entry->ifa_addr->sa_family != AF_INET6)
        return 0;
    const struct in6_addr *six = &((const struct sockaddr_in6 *)address)->sin6_addr;
    *bytes = six;
    return !IN6_IS_ADDR_LINKLOCAL(six);
}

struct interface network_interface(const char *root, const char *wanted)
{
    struct interface found = {0};
    if (wanted)
        snprintf(found.name, sizeof found.name, "%s", wanted);
    else
        find_default_route(root, found.name);
    bool named = *found.name;

    struct ifaddrs *entries;
    if (getifaddrs(&entries) != 0)
        return found;
    int best = 0;
    for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
        const void *bytes = NULL;
        int worth = worth_of(entry, &bytes);
        if (worth <= best || (named ? strcmp(entry->ifa_name, found.name) != 0
                                    : (entry->ifa_flags & IFF_LOOPBACK) != 0))
            continue;
        best = worth;
        snprintf(found.name, sizeof found.name, "%s", entry->ifa_name);
        inet_ntop(entry->ifa_addr->sa_family, bytes, found.address, sizeof found.address);
    }
    freeifaddrs(entries);
    return found;
}

bool network_traffic(const char *root, const char *name, double *received, double *sent)
{
    FILE *devices = proc_open(root, "proc/net/dev");
    if (!devices)
        return false;
    char line[LINE_SIZE];
    double columns[SENT_BYTES + 1] = {0};
    size_t length = strlen(name);
    bool found = false;
    while (!found && fgets(line, sizeof line, devices)) {
        const char *at = line + strspn(line, " ");
        found = strncmp(at, name, length) == 0 && at[length] == ':' &&
                read_numbers(at + length + 1, columns, SENT_BYTES + 1) > SENT_BYTES;
    }
    fclose(devices);
    *received = columns[RECEIVED_BYTES];
    *sent = columns[SENT_BYTES];
    return found;
}
