/* Preloaded into the daemon, to fail a call or to make it seem that the machine has slept. FAULTS
 * names a file that holds `struct faults`, which the test changes while the daemon runs. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

static struct faults {
    _Atomic int64_t countdown; /* the call that brings it to 0 fails */
    _Atomic int64_t slept_seconds, date_offset_seconds;
} * faults;

__attribute__((constructor)) static void map_faults(void)
{
    const char *path = getenv("FAULTS");
    int fd = path ? open(path, O_RDWR) : -1;
    void *mapped = mmap(NULL, sizeof *faults, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    if (mapped == MAP_FAILED)
        abort();
    faults = mapped;
    close(fd);
}

static int strikes(void)
{
    if (!faults || faults->countdown <= 0 || --faults->countdown > 0)
        return 0;
    errno = ENOMEM;
    return 1;
}

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int socket(int family, int type, int protocol)
{
    return (type & 0xf) == SOCK_STREAM && strikes() ? -1 : REAL(socket)(family, type, protocol);
}

int bind(int fd, __CONST_SOCKADDR_ARG address, socklen_t length)
{
    return strikes() ? -1 : REAL(bind)(fd, address, length);
}

int listen(int fd, int backlog)
{
    return strikes() ? -1 : REAL(listen)(fd, backlog);
}

int epoll_ctl(int fd, int operation, int watched, struct epoll_event *event)
{
    int listening = 0;
    getsockopt(watched, SOL_SOCKET, SO_ACCEPTCONN, &listening, &(socklen_t){sizeof listening});
    return operation == EPOLL_CTL_ADD && listening && strikes()
               ? -1
               : REAL(epoll_ctl)(fd, operation, watched, event);
}

int eventfd(unsigned count, int flags)
{
    return strikes() ? -1 : REAL(eventfd)(count, flags);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *context)
{
    return strikes() ? EAGAIN : REAL(pthread_create)(thread, attributes, run, context);
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
    int result = REAL(clock_gettime)(clock, time);
    if (faults && clock == CLOCK_BOOTTIME)
        time->tv_sec += faults->slept_seconds;
    if (faults && clock == CLOCK_REALTIME)
        time->tv_sec += faults->date_offset_seconds;
    return result;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
