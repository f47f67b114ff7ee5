#include "clients/stream/relay.h"

#include "clients/ansi.h"
#include "clients/link/snapshot.h"
#include "common/clock.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define FRAME_INTERVAL_NS (50 * NS_PER_MS) /* liquid crystal is no quicker */

enum {
    LINGER_SECONDS = 30,
    /* While input may still come, the notice is renewed rather than endless, so that it goes by
     * itself if this process is killed. */
    LEASE_SECONDS = 15,
    RENEWAL_SECONDS = 5,
    RETRY_SECONDS = 1,
    RETRY_SHARE = 4, /* input flows this many times as long as a silent server held it up */
    CHUNK_SIZE = 1 << 16,
};

struct relay {
    const struct invocation *invocation;
    const struct digest *digest;
    void *state;
    struct link *link;
    enum ansi_state ansi;
    double ttl;
    bool has_content;
    bool streaming;        /* more will follow, and the server is not too old to be told so */
    int64_t earliest, due; /* for the next sending */
};

static void reconnect(struct relay *relay)
{
    link_free(relay->link);
    relay->link = link_open_extended(relay->invocation);
    if (!relay->link)
        return;
    struct lcdhub_geometry panel = snapshot_geometry(relay->link);
    if (!link_outcome(relay->link))
        relay->digest->fit(relay->state, &panel);
}

static enum outcome send_once(struct relay *relay, double ttl)
{
    if (!relay->link)
        return OUTCOME_FAILED;
    notice_begin(relay->link, relay->invocation, ttl);
    if (relay->streaming)
        link_add(relay->link, " -streaming true");
    relay->digest->describe(relay->state, relay->link);
    link_end(relay->link);
    return link_finish(relay->link);
}

static enum outcome send_notice(struct relay *relay, double ttl)
{
    enum outcome outcome = send_once(relay, ttl);
    if (outcome == OUTCOME_OK || outcome == OUTCOME_FAILED)
        return outcome;
    relay->streaming &= outcome != OUTCOME_REFUSED;
    reconnect(relay);
    return send_once(relay, ttl);
}

/* False if there is no use in going on. */
static bool update(struct relay *relay)
{
    int64_t began = clock_now();
    bool was_connected = !link_outcome(relay->link);
    bool endless = relay->ttl == 0;
    enum outcome outcome =
        send_notice(relay, endless || relay->ttl > LEASE_SECONDS ? relay->ttl : LEASE_SECONDS);
    int64_t now = clock_now();
    if (outcome == OUTCOME_OK) {
        relay->earliest = now + FRAME_INTERVAL_NS;
        relay->due = now + RENEWAL_SECONDS * NS_PER_SECOND;
        return true;
    }
    if (outcome != OUTCOME_UNREACHABLE)
        return false;
    if (was_connected)
        complain(outcome, "%s (trying again)", link_failure(relay->link));
    relay->earliest = now + max_int64(RETRY_SECONDS * NS_PER_SECOND, RETRY_SHARE * (now - began));
    relay->due = relay->earliest;
    return true;
}

/* As read() returns. */
static ssize_t take_input(struct relay *relay)
{
    uint8_t chunk[CHUNK_SIZE];
    ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
    bool changed = count == 0 && relay->digest->end(relay->state);
    for (ssize_t i = 0; i < count; i++)
        if (!ansi_skips(&relay->ansi, chunk[i]))
            changed |= relay->digest->take(relay->state, chunk[i]);
    if (changed) {
        relay->has_content = true;
        relay->due = relay->earliest;
    }
    return count;
}

enum outcome relay_run(const struct invocation *invocation, const struct digest *digest,
                       void *state)
{
    struct relay relay = {.invocation = invocation,
                          .digest = digest,
                          .state = state,
                          .ttl = notice_ttl(invocation, LINGER_SECONDS),
                          .streaming = true,
                          .due = TIME_NEVER};
    reconnect(&relay);
    if (!relay.link || link_outcome(relay.link))
        return link_close(relay.link);

    for (ssize_t count = 1; count != 0;) {
        struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
        if (clock_now() >= relay.due && !update(&relay))
            return link_close(relay.link);
        count = poll_until(&input, 1, relay.due) > 0 ? take_input(&relay) : 1;
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            complain(OUTCOME_FAILED, "standard input: %s", strerror(errno));
            link_free(relay.link);
            return OUTCOME_FAILED;
        }
    }
    relay.streaming = false;
    if (relay.has_content)
        send_notice(&relay, relay.ttl);
    return link_close(relay.link);
}
