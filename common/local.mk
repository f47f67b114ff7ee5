libcommon_a_SOURCES = \
	common/clock.h \
	common/dial.c common/dial.h \
	common/escape.c common/escape.h \
	common/file.c common/file.h \
	common/hash.h \
	common/lazylib.c common/lazylib.h \
	common/list.h \
	common/names.c common/names.h \
	common/utf8.c common/utf8.h \
	common/util.h
