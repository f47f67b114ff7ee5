libdaemon_a_SOURCES += \
	daemon/config/config.c daemon/config/config.h \
	daemon/config/decode.c daemon/config/decode.h \
	daemon/config/section.c daemon/config/section.h \
	daemon/config/syntax.c daemon/config/syntax.h \
	daemon/log.c daemon/log.h \
	daemon/output/host.c daemon/output/host.h

include daemon/web/local.mk
