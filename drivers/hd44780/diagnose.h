/* What ReadBack can find out about a controller and its wiring. */
#ifndef LCDHUB_DRIVERS_HD44780_DIAGNOSE_H
#define LCDHUB_DRIVERS_HD44780_DIAGNOSE_H

#include "drivers/hd44780/controller.h"

/* Whether the address counter is where the shadow has it. Most upsets move it. */
bool hd_diagnose_in_step(struct hd_controller *controller);

/* Whether the controller takes addresses and gives them back, on every data line. */
bool hd_diagnose_answers(struct hd_controller *controller);

/* Tells the host why a controller fails, naming a stuck line if there is one. It needs an open bus,
 * but no working instruction, and overwrites the RAM. */
enum lcdhub_status hd_diagnose_wiring(struct hd_controller *controller, struct lcdhub_host *host);

/* Writes patterns to DDRAM and CGRAM and reads them back. Heal the controller afterwards. */
enum lcdhub_status hd_diagnose_ram(struct hd_controller *controller, struct lcdhub_host *host);

#endif
