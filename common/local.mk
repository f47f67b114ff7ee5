libcommon_a_SOURCES = \
	common/clock.h \
	common/lazylib.c common/lazylib.h \
	common/util.h
