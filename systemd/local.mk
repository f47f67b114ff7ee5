EXTRA_DIST += systemd/lcdhubd.service.in systemd/lcdhub-monitor.service.in systemd/sandbox.conf \
	systemd/lcdhub-screens.service.in systemd/lcdhubd.socket

SERVICES = systemd/lcdhubd.service systemd/lcdhubd@.service systemd/lcdhub-monitor.service \
	systemd/lcdhub-screens.service
CLEANFILES += $(SERVICES)

if HAVE_SYSTEMD
SOCKETS = systemd/lcdhubd.socket
else
# Such a daemon can neither report that it is ready nor take a socket.
WITHOUT_NOTIFY = -e 's/^Type=notify/Type=exec/' -e '/^WatchdogSec=/d'
endif

MAKE_SERVICE = $(AM_V_GEN)$(MKDIR_P) systemd && $(SUBSTITUTE) $(WITHOUT_NOTIFY) \
	-e '/^@sandbox[@]/r $(srcdir)/systemd/sandbox.conf' -e '/^@sandbox[@]/d'

$(SERVICES): systemd/sandbox.conf Makefile

systemd/lcdhubd.service: systemd/lcdhubd.service.in
	$(MAKE_SERVICE) -e 's/@instance_[a-z]*@//g' $(srcdir)/systemd/lcdhubd.service.in >$@

systemd/lcdhubd@.service: systemd/lcdhubd.service.in
	$(MAKE_SERVICE) -e 's/@instance_suffix[@]/-%i/g' -e 's/@instance_title[@]/ (%i)/' \
		$(srcdir)/systemd/lcdhubd.service.in >$@

systemd/lcdhub-monitor.service: systemd/lcdhub-monitor.service.in
	$(MAKE_SERVICE) $(srcdir)/systemd/lcdhub-monitor.service.in >$@

systemd/lcdhub-screens.service: systemd/lcdhub-screens.service.in
	$(MAKE_SERVICE) $(srcdir)/systemd/lcdhub-screens.service.in >$@

if INSTALL_systemdsystemunitdir
systemdsystemunit_DATA = $(SERVICES) $(SOCKETS)
endif
if INSTALL_udevrulesdir
dist_udevrules_DATA = systemd/60-lcdhub.rules
endif
if INSTALL_sysusersdir
dist_sysusers_DATA = systemd/lcdhub.conf
endif
