libdrivers_a_SOURCES += \
	drivers/lc7981/chip.h \
	drivers/lc7981/lc7981.c drivers/lc7981/lc7981.h \
	drivers/lc7981/link.c drivers/lc7981/link.h \
	drivers/lc7981/model.c drivers/lc7981/model.h \
	drivers/lc7981/picture.c drivers/lc7981/picture.h \
	drivers/lc7981/plan.c drivers/lc7981/plan.h \
	drivers/lc7981/probe.c drivers/lc7981/probe.h \
	drivers/lc7981/rom.c drivers/lc7981/rom.h \
	drivers/lc7981/settings.c drivers/lc7981/settings.h
