liblink_a_SOURCES = \
	link/fields.c link/fields.h \
	link/link.c link/link.h \
	link/outcome.h
