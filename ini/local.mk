libini_a_SOURCES = \
	ini/config.c ini/config.h \
	ini/decode.c ini/decode.h \
	ini/effective.c ini/effective.h \
	ini/reporter.h \
	ini/section.c ini/section.h \
	ini/syntax.c ini/syntax.h
