libdrivers_a_SOURCES += \
	drivers/bus/bus.c drivers/bus/bus.h \
	drivers/bus/delay.c drivers/bus/delay.h \
	drivers/bus/expander.c drivers/bus/expander.h \
	drivers/bus/gpio_pins.c \
	drivers/bus/i2c.c drivers/bus/i2c.h \
	drivers/bus/pins.h \
	drivers/bus/wire.c drivers/bus/wire.h \
	drivers/bus/wiring.c drivers/bus/wiring.h

UNIT_TESTS += tests/unit/bus/test_bus tests/unit/bus/test_wiring
