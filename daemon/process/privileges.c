#include "daemon/process/privileges.h"

#include "daemon/log.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <string.h>
#include <sys/fsuid.h>
#include <unistd.h>

enum { GROUPS_MAX = 256 };

/* A device that is plugged in later must be opened without root. */
static const char *const device_groups[] = {"gpio", "i2c", "input"};

bool privileges_user_exists(const char *user)
{
    return getpwnam(user) != NULL;
}

static bool could_read(uid_t uid, gid_t gid, const char *path)
{
    int own_gid = setfsgid(gid);
    setfsuid(uid);
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    setfsuid(0);
    setfsgid(own_gid);
    return fd >= 0 && close(fd) == 0;
}

static bool become(const char *user, uid_t uid, gid_t gid)
{
    gid_t groups[GROUPS_MAX + COUNT_OF(device_groups)];
    int count = GROUPS_MAX;
    getgrouplist(user, gid, groups, &count);
    count = min_int(count, GROUPS_MAX);
    for (size_t i = 0; i < COUNT_OF(device_groups); i++) {
        const struct group *group = getgrnam(device_groups[i]);
        if (group)
            groups[count++] = group->gr_gid;
    }
    return setgroups(count, groups) == 0 && setgid(gid) == 0 && setuid(uid) == 0;
}

bool privileges_drop(const char *user, const char *config_path)
{
    if (geteuid() != 0)
        return true;
    const char *name = user ? user : "nobody";
    const struct passwd *account = getpwnam(name);
    uid_t uid = account ? account->pw_uid : 0;
    gid_t gid = account ? account->pw_gid : 0;
    if (!user && (!account || (config_path && !could_read(uid, gid, config_path)))) {
        log_notice("staying root, because the user nobody %s; set User= to change that",
                   account ? "could not reload the configuration" : "does not exist");
        return true;
    }
    if (account && (uid == 0 || become(name, uid, gid)))
        return true;
    log_error("cannot become the user %s: %s", name, account ? strerror(errno) : "no such user");
    return false;
}
