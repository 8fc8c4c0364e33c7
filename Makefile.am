AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE \
	-DSAMPLES_FOLDER='"$(samplesdir)"'
# Fused multiply-add would make results differ from one processor to the next.
COMMON_CFLAGS = -std=c11 -pthread -ffp-contract=off -Wall -Wextra $(SANITIZER_CFLAGS) \
	$(CGRAPH_CFLAGS) $(JANSSON_CFLAGS) $(NCURSES_CFLAGS)
SOURCE_CFLAGS = $(COMMON_CFLAGS) $(STRICT_CFLAGS)
PROGRAM_LIBS = libcutwalk.a $(CGRAPH_LIBS) $(JANSSON_LIBS) $(NCURSES_LIBS)

# The defaults are those of the tests; the program and its library have their own flags.
AM_CFLAGS = $(COMMON_CFLAGS) $(CMOCKA_CFLAGS)
LDADD = libsupport.a $(PROGRAM_LIBS) $(CMOCKA_LIBS)

noinst_LIBRARIES = libcutwalk.a
libcutwalk_a_CFLAGS = $(SOURCE_CFLAGS)
libcutwalk_a_SOURCES =

check_LIBRARIES = libsupport.a
libsupport_a_SOURCES =

check_PROGRAMS =
TESTS = $(check_PROGRAMS)
AM_TESTS_ENVIRONMENT = export CUTWALK='$(abs_builddir)/cutwalk' SOURCE_DIR='$(abs_srcdir)';

BENCHES =
EXTRA_PROGRAMS = $(BENCHES)
EXTRA_DIST = bootstrap
CLEANFILES = $(EXTRA_PROGRAMS)
dist_man_MANS =
samplesdir = $(pkgdatadir)/samples
dist_samples_DATA =

.PHONY: bench
bench: all libsupport.a $(BENCHES)
	@$(AM_TESTS_ENVIRONMENT) for bench in $(BENCHES); do ./$$bench || exit; done

include .make/core.am
include .make/files.am
include .make/chains.am
include .make/shapes.am
include .make/search.am
include .make/study.am
include .make/lessons.am
include .make/debug.am
