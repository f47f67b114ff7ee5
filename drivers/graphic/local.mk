libdrivers_a_SOURCES += \
	drivers/graphic/picture.c drivers/graphic/picture.h \
	drivers/graphic/settings.c drivers/graphic/settings.h
