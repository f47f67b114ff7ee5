/* IP addresses written out with every digit, as the editor shows them. */
#ifndef LCDHUB_DAEMON_MODEL_MENU_IP_H
#define LCDHUB_DAEMON_MODEL_MENU_IP_H

#include <stdbool.h>

enum { IP_TEXT_SIZE = 40 };

/* Gives zeros for what is not an address. */
void ip_expand(const char *address, bool v6, char padded[IP_TEXT_SIZE]);
void ip_compact(const char *padded, bool v6, char address[IP_TEXT_SIZE]);

/* Counts the digit at `position` up or down. A field that leaves its range goes to its other end.
 */
void ip_count(char padded[IP_TEXT_SIZE], bool v6, int position, bool up);

#endif
