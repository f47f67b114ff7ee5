#include "drivers/gpio/permission.h"

#include <errno.h>
#include <grp.h>
#include <stdio.h>
#include <sys/stat.h>

const char *permission_advice(const char *path, int error, char advice[PERMISSION_ADVICE_MAX])
{
    struct stat node;
    struct group entry, *group = NULL;
    char strings[4096];
    if (stat(path, &node) == 0 && node.st_gid != 0 && (node.st_mode & S_IRGRP))
        getgrgid_r(node.st_gid, &entry, strings, sizeof strings, &group);

    if (error == EPERM) /* the answer of a device cgroup, not of the file's mode */
        snprintf(advice, PERMISSION_ADVICE_MAX,
                 "allow the device to the service (DeviceAllow=) or the container");
    else if (group)
        snprintf(advice, PERMISSION_ADVICE_MAX, "add the daemon's user to the group '%s'",
                 group->gr_name);
    else
        snprintf(advice, PERMISSION_ADVICE_MAX,
                 "no group may use it: install the udev rule 60-lcdhub.rules, and add the "
                 "daemon's user to the group that it sets");
    return advice;
}
