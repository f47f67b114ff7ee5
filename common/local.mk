libcommon_a_SOURCES = \
	common/clock.h \
	common/escape.c common/escape.h \
	common/lazylib.c common/lazylib.h \
	common/list.h \
	common/names.c common/names.h \
	common/util.h
