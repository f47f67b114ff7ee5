AC_PREREQ([2.69])
AC_INIT([lcdhub], [1.0.0])
AC_CONFIG_SRCDIR([drivers/backend.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AC_PROG_AWK
AC_PROG_SED
AM_PROG_AR
AC_PROG_RANLIB
AC_CHECK_TOOL([OBJDUMP], [objdump])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([iconv_open], [iconv])
PKG_CHECK_MODULES([EVENT], [libevent_core >= 2.1 libevent_extra >= 2.1])
PKG_CHECK_MODULES([INIH], [inih])
PKG_CHECK_MODULES([UTF8PROC], [libutf8proc])
PKG_CHECK_MODULES([GPIOD], [libgpiod >= 1.6])
PKG_CHECK_EXISTS([libgpiod >= 2], [gpiod_api=2], [gpiod_api=1])
AM_CONDITIONAL([GPIOD_V2], [test "$gpiod_api" = 2])

LCDHUB_OPTIONAL([jansson], [JANSSON], [jansson], [the HTTP interface])
LCDHUB_OPTIONAL([libpng], [PNG], [libpng], [reading and serving PNG pictures])
LCDHUB_OPTIONAL([freetype], [FREETYPE], [freetype2], [Font= on graphic panels])
LCDHUB_OPTIONAL([libusb], [LIBUSB], [libusb-1.0], [ConnectionType=lcd2usb])
LCDHUB_OPTIONAL([libsystemd], [SYSTEMD], [libsystemd], [readiness, watchdog and socket activation])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

LCDHUB_DIRECTORY([systemdsystemunitdir], [systemd units], ['${prefix}/lib/systemd/system'])
LCDHUB_DIRECTORY([udevrulesdir], [udev rules], ['${prefix}/lib/udev/rules.d'])
LCDHUB_DIRECTORY([sysusersdir], [sysusers files], ['${prefix}/lib/sysusers.d'])

WARNING_CFLAGS="-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2"
WARNING_CFLAGS="$WARNING_CFLAGS -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wvla -Wundef"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AC_MSG_NOTICE([libgpiod API $gpiod_api; jansson $with_jansson, libpng $with_libpng, FreeType $with_freetype, libusb $with_libusb, libsystemd $with_libsystemd; unit tests $have_check])
