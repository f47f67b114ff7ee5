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

UNIT_TESTS += \
	tests/unit/lc7981/test_drawing tests/unit/lc7981/test_healing \
	tests/unit/lc7981/test_plan tests/unit/lc7981/test_settings

LC7981_PANEL = tests/unit/lc7981/panel.c tests/unit/lc7981/panel.h
tests_unit_lc7981_test_drawing_SOURCES = tests/unit/lc7981/test_drawing.c $(LC7981_PANEL)
tests_unit_lc7981_test_healing_SOURCES = tests/unit/lc7981/test_healing.c $(LC7981_PANEL)
tests_unit_lc7981_test_settings_SOURCES = tests/unit/lc7981/test_settings.c $(LC7981_PANEL)
