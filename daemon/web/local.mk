libdaemon_a_SOURCES += daemon/web/web.h daemon/web/web_none.c
