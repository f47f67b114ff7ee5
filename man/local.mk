EXTRA_DIST += man/include.awk man/lcdhubd.8.in man/lcdhubd.conf.5.in
nodist_man_MANS = man/lcdhubd.8 man/lcdhubd.conf.5
CLEANFILES += $(nodist_man_MANS)

man/lcdhubd.8: man/lcdhubd.8.in Makefile
	$(AM_V_GEN)$(MKDIR_P) man && $(SUBSTITUTE) $(srcdir)/man/lcdhubd.8.in >$@

man/lcdhubd.conf.5: man/lcdhubd.conf.5.in man/include.awk $(srcdir)/docs/*.md Makefile
	$(AM_V_GEN)$(MKDIR_P) man && $(SUBSTITUTE) $(srcdir)/man/lcdhubd.conf.5.in | \
		LC_ALL=C $(AWK) -v docs=$(srcdir)/docs -f $(srcdir)/man/include.awk >$@.tmp && mv $@.tmp $@
