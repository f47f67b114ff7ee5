/* Leaving the terminal, in such a way that the command's exit status tells whether it started. */
#ifndef LCDHUB_DAEMON_PROCESS_BACKGROUND_H
#define LCDHUB_DAEMON_PROCESS_BACKGROUND_H

/* Forks. The parent exits once the child is ready or has failed. The child gets a descriptor for
 * background_ready, or -1 with the reason logged. No thread may exist yet. */
int background_enter(void);

/* Lets the parent go, and gives up the standard streams. */
void background_ready(int fd);

#endif
