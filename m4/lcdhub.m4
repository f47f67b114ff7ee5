# LCDHUB_OPTIONAL(option, PREFIX, pkg-config module, purpose)
# An optional library that is loaded on first use. Defines HAVE_PREFIX (always, as 0 or 1, and as
# an Automake conditional) and PREFIX_SONAME, which it learns by linking against the library.
AC_DEFUN([LCDHUB_OPTIONAL], [
AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [build without $4])], [], [with_$1=check])
AS_IF([test "$with_$1" != no], [
    PKG_CHECK_MODULES([$2], [$3], [with_$1=yes], [
        AS_IF([test "$with_$1" = yes], [AC_MSG_ERROR([--with-$1 needs the $3 development files])])
        with_$1=no])])
lcdhub_have=0
AS_IF([test "$with_$1" = yes], [
    lcdhub_have=1
    lcdhub_soname=
    lcdhub_libs=$LIBS
    lcdhub_stem=lib`$PKG_CONFIG --libs-only-l $3 | $SED 's/^ *-l//; s/ .*//'`
    LIBS="-Wl,--no-as-needed $$2_LIBS $LIBS"
    AC_MSG_CHECKING([for the name of $lcdhub_stem at run time])
    AC_LINK_IFELSE([AC_LANG_PROGRAM], [
        lcdhub_soname=`$OBJDUMP -p conftest$EXEEXT | $SED -n "s/^ *NEEDED *\($lcdhub_stem\.so.*\)/\1/p"`])
    LIBS=$lcdhub_libs
    AC_MSG_RESULT([$lcdhub_soname])
    AS_IF([test -z "$lcdhub_soname"],
        [AC_MSG_ERROR([$3 is not usable as a shared library; try --without-$1])])
    AC_DEFINE_UNQUOTED([$2_SONAME], ["$lcdhub_soname"], [The file to load for $4.])])
AC_DEFINE_UNQUOTED([HAVE_$2], [$lcdhub_have], [1 to build with $4.])
AM_CONDITIONAL([HAVE_$2], [test "$with_$1" = yes])
])

# LCDHUB_DIRECTORY(name, contents, default)
# A --with-name=DIR option. "no" installs nothing there, which the conditional INSTALL_name tells.
AC_DEFUN([LCDHUB_DIRECTORY], [
AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1=DIR], [where to install $2, or "no"])], [], [with_$1=yes])
AS_IF([test "$with_$1" = yes], [with_$1=$3])
AC_SUBST([$1], [$with_$1])
AM_CONDITIONAL([INSTALL_$1], [test "$with_$1" != no && test -n "$with_$1"])
])
