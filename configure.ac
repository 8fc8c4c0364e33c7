AC_PREREQ([2.69])
AC_INIT([cutwalk], [0.1.0])
AC_CONFIG_SRCDIR([src/graph/graph.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
# A strict X/Open level would hide NSIG and SIGWINCH on macOS and the BSDs.
AC_USE_SYSTEM_EXTENSIONS
AC_CHECK_HEADERS([sys/prctl.h])
AC_CHECK_HEADER([malloc.h], [AC_CHECK_FUNCS([mallopt])])
: "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
AC_PROG_RANLIB
AC_SEARCH_LIBS([sqrt], [m])

m4_ifndef([PKG_CHECK_MODULES], [m4_fatal([pkg-config is missing: install it and run autoreconf again])])
PKG_CHECK_MODULES([CGRAPH], [libcgraph])
PKG_CHECK_EXISTS([libcgraph < 2.46],
    [AC_DEFINE([CGRAPH_BEFORE_2_46], [1], [Define if cgraph has the structures of Graphviz 2.42.])])
PKG_CHECK_MODULES([JANSSON], [jansson])
PKG_CHECK_MODULES([NCURSES], [ncursesw])
# Only the tests need cmocka.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [:])

# ncursesw asks for an old X/Open level, which would hide what the rest of the program needs.
NCURSES_CFLAGS=`echo "$NCURSES_CFLAGS" | sed 's/-D_XOPEN_SOURCE=[[0-9]]*//'`

AC_ARG_ENABLE([strict], [AS_HELP_STRING([--enable-strict], [strict warnings, as errors])])
AS_IF([test "$enable_strict" = yes], [
    WERROR_CFLAGS=-Werror
    STRICT_CFLAGS="-Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wstrict-prototypes"
    STRICT_CFLAGS="$STRICT_CFLAGS -Wmissing-prototypes -Wold-style-definition -Wcast-qual"
    STRICT_CFLAGS="$STRICT_CFLAGS -Wwrite-strings -Wformat=2 -Wvla -Wundef"])
AC_SUBST([WERROR_CFLAGS])
AC_SUBST([STRICT_CFLAGS])

AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers@<:@=thread@:>@],
    [AddressSanitizer and UBSan, or ThreadSanitizer])])
AS_CASE([$enable_sanitizers],
    [yes], [
    SANITIZER_CFLAGS="-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
    SANITIZER_CFLAGS="$SANITIZER_CFLAGS -fno-omit-frame-pointer"],
    [thread], [SANITIZER_CFLAGS=-fsanitize=thread],
    [no | ""], [],
    [AC_MSG_ERROR([--enable-sanitizers takes no value, or thread])])
AC_SUBST([SANITIZER_CFLAGS])

# By this link a program in any build folder finds the Python package in the source.
AC_CONFIG_LINKS([src/python/cutwalk/__main__.py:src/python/cutwalk/__main__.py])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
