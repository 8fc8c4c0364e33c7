# config.h asks for the extensions of the system, so it must come before any header.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests \
	-DSAMPLES_FOLDER='"$(samplesdir)"'
# Fused multiply-add would make results differ from one processor to the next.
COMMON_CFLAGS = -std=c11 -pthread -ffp-contract=off -Wall -Wextra $(WERROR_CFLAGS) \
	$(SANITIZER_CFLAGS) $(CGRAPH_CFLAGS) $(JANSSON_CFLAGS) $(NCURSES_CFLAGS)
SOURCE_CFLAGS = $(COMMON_CFLAGS) $(STRICT_CFLAGS)
PROGRAM_LIBS = libcutwalk.a $(CGRAPH_LIBS) $(JANSSON_LIBS) $(NCURSES_LIBS)

bin_PROGRAMS = cutwalk
cutwalk_SOURCES = src/cli/main.c
cutwalk_CFLAGS = $(SOURCE_CFLAGS)
cutwalk_LDADD = $(PROGRAM_LIBS)
cutwalk_DEPENDENCIES = libcutwalk.a

# The child process in which the Python package plans. It needs no library but libm.
pkglibexec_PROGRAMS = cutwalk-planner
cutwalk_planner_SOURCES = src/planner/main.c
cutwalk_planner_CFLAGS = $(SOURCE_CFLAGS)
cutwalk_planner_LDADD = libcutwalk.a
cutwalk_planner_DEPENDENCIES = libcutwalk.a

noinst_LIBRARIES = libcutwalk.a
libcutwalk_a_CFLAGS = $(SOURCE_CFLAGS)
$(cutwalk_OBJECTS) $(cutwalk_planner_OBJECTS) $(libcutwalk_a_OBJECTS) $(libsupport_a_OBJECTS): config.h

samplesdir = $(pkgdatadir)/samples
# Under the prefix, not where pkg-config says, so that an install stays inside its prefix.
completiondir = $(datadir)/bash-completion/completions
EXTRA_DIST = bootstrap src/cli/completion.bash $(STORED_SCREENS)

# The exported page's markup, style and script become arrays of bytes in the program.
PAGE_PARTS = $(srcdir)/src/explore/export/page.html $(srcdir)/src/explore/export/page.css \
	$(srcdir)/src/explore/export/page.js
EXTRA_DIST += $(PAGE_PARTS)
MOSTLYCLEANFILES = page_parts.inc
src/explore/export/libcutwalk_a-page.$(OBJEXT): page_parts.inc
page_parts.inc: $(PAGE_PARTS)
	@for part in $(PAGE_PARTS); do \
		echo "static const unsigned char page_$${part##*.}[] = {" && \
		od -An -v -tu1 "$$part" | sed 's/[0-9][0-9]*/&,/g' && echo '};' || exit; \
	done >$@.new && mv $@.new $@

# Not in a Python's own folders: it serves whichever Python the user chooses.
packagedir = $(pkgdatadir)/python/cutwalk
dist_package_DATA = \
	src/python/cutwalk/__init__.py \
	src/python/cutwalk/__main__.py \
	src/python/cutwalk/buffers.py \
	src/python/cutwalk/clock.py \
	src/python/cutwalk/command.py \
	src/python/cutwalk/dask_names.py \
	src/python/cutwalk/dask_worker.py \
	src/python/cutwalk/files.py \
	src/python/cutwalk/graph.py \
	src/python/cutwalk/header.py \
	src/python/cutwalk/messages.py \
	src/python/cutwalk/meter.py \
	src/python/cutwalk/onnx_graph.py \
	src/python/cutwalk/patches.py \
	src/python/cutwalk/plan.py \
	src/python/cutwalk/py.typed \
	src/python/cutwalk/recording.py \
	src/python/cutwalk/replaying.py \
	src/python/cutwalk/report.py \
	src/python/cutwalk/rerun.py \
	src/python/cutwalk/script.py \
	src/python/cutwalk/stores.py \
	src/python/cutwalk/times.py \
	src/python/cutwalk/twins.py
EXTRA_DIST += tests/python/tried.txt
EXTRA_DIST += $(srcdir)/tests/python/*.py $(srcdir)/tests/bench/*.py src/pyproject.toml src/setup.py
# The package's own folders are installed whole.
EXTRA_DIST += $(srcdir)/src/python/cutwalk/*/*.py

install-data-local:
	for file in $(srcdir)/src/python/cutwalk/*/*.py; do \
		folder='$(DESTDIR)$(packagedir)'/$$(basename "$${file%/*}"); \
		$(MKDIR_P) "$$folder" && $(INSTALL_DATA) "$$file" "$$folder" || exit; \
	done
	$(MKDIR_P) '$(DESTDIR)$(completiondir)'
	$(INSTALL_DATA) $(srcdir)/src/cli/completion.bash '$(DESTDIR)$(completiondir)/cutwalk'

uninstall-local:
	rm -f '$(DESTDIR)$(completiondir)/cutwalk'
	rm -rf '$(DESTDIR)$(packagedir)'/*/

# The first Python that has dask. Debian's packages belong to /usr/bin/python3.
PYTHON_FOR_TESTS = $$(for python in "$$CUTWALK_PYTHON" python3 /usr/bin/python3; do \
	"$$python" -c 'import dask' 2>/dev/null && echo "$$python" && exit; done; echo python3)

# Apart from `make check`, which needs no Python.
.PHONY: check-python
check-python: all
	@$(AM_TESTS_ENVIRONMENT) "$(PYTHON_FOR_TESTS)" -m pytest -q -p no:cacheprovider --tb=short \
		'$(abs_srcdir)/tests/python'

# Every module must be installed, and the installed program must find them.
installcheck-local:
	test "$$('$(DESTDIR)$(bindir)/cutwalk' record --python-path)/cutwalk" -ef '$(DESTDIR)$(packagedir)'
	diff -r -x __pycache__ $(srcdir)/src/python/cutwalk '$(DESTDIR)$(packagedir)'

# Tests and benchmarks take the common warnings, without the strict ones.
AM_CFLAGS = $(COMMON_CFLAGS) $(CMOCKA_CFLAGS)
LDADD = libsupport.a $(PROGRAM_LIBS) $(CMOCKA_LIBS)
check_LIBRARIES = libsupport.a
TESTS = $(check_PROGRAMS)
AM_TESTS_ENVIRONMENT = export CUTWALK='$(abs_builddir)/cutwalk' SOURCE_DIR='$(abs_srcdir)';
EXTRA_PROGRAMS = $(BENCHES)
CLEANFILES = $(EXTRA_PROGRAMS) fuzz-*.failed

STORED_SCREENS = $(srcdir)/tests/tui/screens/*/*.screen

# Writes every stored screen anew, and drops those that no test names any more.
.PHONY: screens
screens: all libsupport.a
	@programs=$$(printf '%s\n' $(check_PROGRAMS) | grep '_screens$$') && $(MAKE) $$programs || exit; \
	rm -f $(STORED_SCREENS); $(AM_TESTS_ENVIRONMENT) status=0; for program in $$programs; do \
		RENEW_SCREENS=1 ./$$program >$$program.log 2>&1 || { cat $$program.log; status=1; }; \
	done; exit $$status

.PHONY: bench bench-programs
bench-programs: libsupport.a $(BENCHES)
bench: all bench-programs
	@$(AM_TESTS_ENVIRONMENT) export TEST_PATIENCE=0; for bench in $(BENCHES); do ./$$bench || exit; done
	@$(AM_TESTS_ENVIRONMENT) "$(PYTHON_FOR_TESTS)" $(srcdir)/tests/bench/replay.py
	@$(AM_TESTS_ENVIRONMENT) "$(PYTHON_FOR_TESTS)" $(srcdir)/tests/bench/run.py

# Each is a short seeded test, and `make fuzz` runs each of its targets for FUZZ_SECONDS.
FUZZERS = tests/fuzz/parsers tests/fuzz/keys
FUZZ_SECONDS = 20
FUZZ_SEED = $$(date +%s)

.PHONY: fuzz
fuzz:
	@if test -f $(srcdir)/config.status; then \
		echo 'make fuzz needs a build outside the source tree, such as ./bootstrap makes'; exit 1; fi
	$(MKDIR_P) fuzz
	cd fuzz && { test -f Makefile || '$(abs_srcdir)/configure' -q --enable-sanitizers CC='$(CC)'; }
	cd fuzz && $(MAKE) CFLAGS='-O1 -g -fsanitize-coverage=trace-pc' libcutwalk.a
	cd fuzz && $(MAKE) CFLAGS='-O1 -g' libsupport.a $(FUZZERS)
	@$(AM_TESTS_ENVIRONMENT) for fuzzer in $(FUZZERS); do \
		fuzz/$$fuzzer $(FUZZ_SECONDS) $(FUZZ_SEED) || exit; done

distclean-local:
	rm -rf fuzz

dist_man_MANS = \
	man/cutwalk-algorithms.7 \
	man/cutwalk-dot.5 \
	man/cutwalk-explorer.7 \
	man/cutwalk-json.5 \
	man/cutwalk-record.1 \
	man/cutwalk-run.1 \
	man/cutwalk-studies.7 \
	man/cutwalk-tutorial.7 \
	man/cutwalk-workers.7 \
	man/cutwalk.1

dist_samples_DATA = \
	samples/branch-at-a-time.dot \
	samples/cholesky.dot \
	samples/crossing-chains.dot \
	samples/greedy-trap.dot \
	samples/in-tree.dot \
	samples/late-stores.dot \
	samples/long-phase-one.dot \
	samples/named-items.dot \
	samples/odd-pipeline.dot \
	samples/odd-pipeline.order \
	samples/out-tree.dot \
	samples/products.py \
	samples/pumpkin-wla.dot \
	samples/pumpkin-wsc.dot \
	samples/read-ahead.dot \
	samples/series-parallel.dot \
	samples/shared-memory.dot \
	samples/smooth.py \
	samples/three-chains.dot \
	samples/tied-cuts.dot \
	samples/training-step.dot \
	samples/workflow.json

BENCHES = \
	tests/bench/causes \
	tests/bench/cuts \
	tests/bench/load \
	tests/bench/load_growth \
	tests/bench/patterns \
	tests/bench/quality \
	tests/bench/scale \
	tests/bench/screen \
	tests/bench/speed \
	tests/bench/workers

check_PROGRAMS = \
	tests/algo/anneal/annealer \
	tests/algo/anneal/max_peak \
	tests/algo/auto/auto \
	tests/algo/baseline/baselines \
	tests/algo/bound/bounds \
	tests/algo/bound/spreading \
	tests/algo/bound/wavefront \
	tests/algo/chains/min_cut \
	tests/algo/chains/phase_cut \
	tests/algo/chains/phases \
	tests/algo/chains/what_if \
	tests/algo/core/blocks \
	tests/algo/core/rounding \
	tests/algo/exact/exact \
	tests/algo/ilp/ilp \
	tests/algo/registry/deadlines \
	tests/algo/registry/wide_model \
	tests/algo/series_parallel/series_parallel \
	tests/algo/sweep/sweep \
	tests/base/formatting \
	tests/cli/args/manual \
	tests/cli/command/commands \
	tests/cli/command/peaks_and_orders \
	tests/cli/command/processes \
	tests/cli/command/stored_files \
	tests/cli/command/study_commands \
	tests/cli/command/threads \
	tests/cli/command/unknown_sizes \
	tests/cli/command/wide_commands \
	tests/cli/command/worker_commands \
	tests/cli/command/written_files \
	tests/explore/compare/comparison \
	tests/explore/diagnosis/causes \
	tests/explore/diagnosis/diagnose \
	tests/explore/diagnosis/peak \
	tests/explore/edit/graph_edits \
	tests/explore/edit/saved_text \
	tests/explore/export/handouts \
	tests/explore/lesson/lessons \
	tests/explore/picture/costly \
	tests/explore/practice/exercises \
	tests/explore/practice/homework \
	tests/explore/reason/reasons \
	tests/explore/session/session \
	tests/explore/walk/choice \
	tests/explore/walk/wide \
	tests/fuzz/keys \
	tests/fuzz/parsers \
	tests/graph/generators \
	tests/graph/names \
	tests/graph/renumber \
	tests/graph/shape \
	tests/io/dot/dot_data \
	tests/io/dot/dot_hints \
	tests/io/dot/dot_structure \
	tests/io/dot/dot_weights \
	tests/io/file/samples \
	tests/io/order/logged_runs \
	tests/io/order/order_file \
	tests/io/order/order_forms \
	tests/io/order/order_tables \
	tests/io/plot/figures \
	tests/io/text/odd_text \
	tests/io/text/typed_text \
	tests/io/wfformat/wfformat \
	tests/io/write/explain \
	tests/io/write/writing \
	tests/schedule/evaluator \
	tests/schedule/move \
	tests/schedule/repair \
	tests/solve/bottleneck \
	tests/solve/workers \
	tests/study/jobs/joint \
	tests/study/jobs/scene \
	tests/tui/action/editing \
	tests/tui/action/following \
	tests/tui/action/reshaping \
	tests/tui/diagnosis/by_kind \
	tests/tui/diagnosis/debugging \
	tests/tui/jobs/jobs_view \
	tests/tui/lesson/lessons \
	tests/tui/lesson/slides \
	tests/tui/lesson/whole_words \
	tests/tui/loop/named_actions \
	tests/tui/loop/random_keys \
	tests/tui/loop/score \
	tests/tui/loop/tutorial \
	tests/tui/screen/key_bytes \
	tests/tui/screen/keyboard \
	tests/tui/screen/name_fit \
	tests/tui/screen/terminals \
	tests/tui/screens/compare_screens \
	tests/tui/screens/diagnosis_screens \
	tests/tui/screens/dialog_screens \
	tests/tui/screens/in_terminal \
	tests/tui/screens/jobs_screens \
	tests/tui/screens/kind_screens \
	tests/tui/screens/lesson_screens \
	tests/tui/screens/practice_screens \
	tests/tui/screens/reshape_screens \
	tests/tui/screens/walk_screens \
	tests/tui/screens/wide_screens \
	tests/tui/screens/worker_screens \
	tests/tui/walk/selection \
	tests/tui/walk/true_drawing \
	tests/tui/walk/walk

libsupport_a_SOURCES = \
	tests/fuzz/fuzz.c tests/fuzz/fuzz.h \
	tests/support/bench.c tests/support/bench.h \
	tests/support/graphs.c tests/support/graphs.h \
	tests/support/key_storm.c tests/support/key_storm.h \
	tests/support/loading.c tests/support/loading.h \
	tests/support/oracle.c tests/support/oracle.h \
	tests/support/patterns.c tests/support/patterns.h \
	tests/support/program.c tests/support/program.h \
	tests/support/puppet.c tests/support/puppet.h \
	tests/support/run_oracle.c tests/support/run_oracle.h \
	tests/support/runs.c tests/support/runs.h \
	tests/support/screen.c tests/support/screen.h \
	tests/support/stored_screen.c tests/support/stored_screen.h \
	tests/support/test.h \
	tests/support/trials.c tests/support/trials.h \
	tests/support/whole_oracle.c tests/support/whole_oracle.h

libcutwalk_a_SOURCES = \
	src/algo/anneal/anneal.c src/algo/anneal/anneal.h \
	src/algo/anneal/annealer.c src/algo/anneal/annealer.h \
	src/algo/anneal/cooling.c src/algo/anneal/cooling.h \
	src/algo/anneal/quick_orders.c src/algo/anneal/quick_orders.h \
	src/algo/auto/auto.c src/algo/auto/auto.h \
	src/algo/auto/divide.c \
	src/algo/auto/finish.c src/algo/auto/finish.h \
	src/algo/auto/parts.c \
	src/algo/auto/search.h \
	src/algo/auto/stages.c src/algo/auto/stages.h \
	src/algo/auto/whole.c \
	src/algo/baseline/depth_first.c src/algo/baseline/depth_first.h \
	src/algo/baseline/file_order.c src/algo/baseline/file_order.h \
	src/algo/baseline/greedy.c src/algo/baseline/greedy.h \
	src/algo/bound/flow_net.c src/algo/bound/flow_net.h \
	src/algo/bound/flow_sum.c src/algo/bound/flow_sum.h \
	src/algo/bound/flow_tree.c src/algo/bound/flow_tree.h \
	src/algo/bound/held.c src/algo/bound/held.h \
	src/algo/bound/least_cut.c src/algo/bound/least_cut.h \
	src/algo/bound/meetings.c src/algo/bound/meetings.h \
	src/algo/bound/pairwise.c src/algo/bound/pairwise.h \
	src/algo/bound/profile.c src/algo/bound/profile.h \
	src/algo/bound/split.c src/algo/bound/split.h \
	src/algo/bound/spreading.c src/algo/bound/spreading.h \
	src/algo/bound/started_sets.c src/algo/bound/started_sets.h \
	src/algo/bound/tiling.c src/algo/bound/tiling.h \
	src/algo/bound/wavefront.c src/algo/bound/wavefront.h \
	src/algo/chains/cut_core.c src/algo/chains/cut_core.h \
	src/algo/chains/cut_heuristics.c src/algo/chains/cut_heuristics.h \
	src/algo/chains/cut_relaxation.c src/algo/chains/cut_relaxation.h \
	src/algo/chains/cut_result.c src/algo/chains/cut_result.h \
	src/algo/chains/cut_search.c src/algo/chains/cut_search.h \
	src/algo/chains/lanes.c src/algo/chains/lanes.h \
	src/algo/chains/min_cut.c src/algo/chains/min_cut.h \
	src/algo/chains/phase_cut.c src/algo/chains/phase_cut.h \
	src/algo/chains/phases.c src/algo/chains/phases.h \
	src/algo/chains/split_point.c src/algo/chains/split_point.h \
	src/algo/chains/what_if.c src/algo/chains/what_if.h \
	src/algo/core/algorithm.c src/algo/core/algorithm.h \
	src/algo/core/better.c src/algo/core/better.h \
	src/algo/core/blocks.c src/algo/core/blocks.h \
	src/algo/core/bound.h \
	src/algo/core/budget.c src/algo/core/budget.h \
	src/algo/core/floors.c src/algo/core/floors.h \
	src/algo/core/min_closure.c src/algo/core/min_closure.h \
	src/algo/core/monitor.c src/algo/core/monitor.h \
	src/algo/core/rounding.c src/algo/core/rounding.h \
	src/algo/exact/exact.c src/algo/exact/exact.h \
	src/algo/ilp/cbc.c src/algo/ilp/cbc.h \
	src/algo/ilp/cbc_answer.c src/algo/ilp/cbc_answer.h \
	src/algo/ilp/ilp.c src/algo/ilp/ilp.h \
	src/algo/ilp/ilp_model.c src/algo/ilp/ilp_model.h \
	src/algo/registry/algorithms.c src/algo/registry/algorithms.h \
	src/algo/registry/bounds.c src/algo/registry/bounds.h \
	src/algo/series_parallel/sp_algorithms.c src/algo/series_parallel/sp_algorithms.h \
	src/algo/series_parallel/sp_explain.c src/algo/series_parallel/sp_explain.h \
	src/algo/series_parallel/sp_merge.c src/algo/series_parallel/sp_merge.h \
	src/algo/series_parallel/sp_order.c src/algo/series_parallel/sp_order.h \
	src/algo/series_parallel/sp_parts.c src/algo/series_parallel/sp_parts.h \
	src/algo/series_parallel/sp_rises.c src/algo/series_parallel/sp_rises.h \
	src/algo/series_parallel/sp_solve.c src/algo/series_parallel/sp_solve.h \
	src/algo/sets/dominance.c src/algo/sets/dominance.h \
	src/algo/sets/exact_search.c src/algo/sets/exact_search.h \
	src/algo/sets/recount.c src/algo/sets/recount.h \
	src/algo/sweep/blend.c src/algo/sweep/blend.h \
	src/algo/sweep/growth.c src/algo/sweep/growth.h \
	src/algo/sweep/hypergraph.c src/algo/sweep/hypergraph.h \
	src/algo/sweep/loops.c src/algo/sweep/loops.h \
	src/algo/sweep/portfolio.c src/algo/sweep/portfolio.h \
	src/algo/sweep/rankings.c src/algo/sweep/rankings.h \
	src/algo/sweep/spectrum.c src/algo/sweep/spectrum.h \
	src/algo/sweep/sweep.c src/algo/sweep/sweep.h \
	src/algo/window/decompose.c src/algo/window/decompose.h \
	src/algo/window/incumbent.c src/algo/window/incumbent.h \
	src/algo/window/precedence.c src/algo/window/precedence.h \
	src/algo/window/stretches.c src/algo/window/stretches.h \
	src/algo/window/window_arrays.c src/algo/window/window_arrays.h \
	src/algo/window/window_graph.c src/algo/window/window_graph.h \
	src/algo/window/working_order.c src/algo/window/working_order.h \
	src/base/alloc.c src/base/alloc.h \
	src/base/bit_row.h \
	src/base/clock.h \
	src/base/error.c src/base/error.h \
	src/base/exact_sum.h \
	src/base/heap.c src/base/heap.h \
	src/base/increasing.c src/base/increasing.h \
	src/base/lists.c src/base/lists.h \
	src/base/number.c src/base/number.h \
	src/base/parallel.c src/base/parallel.h \
	src/base/phrase.c src/base/phrase.h \
	src/base/random.h \
	src/base/sort.c src/base/sort.h \
	src/base/string_set.c src/base/string_set.h \
	src/base/sum.h \
	src/base/text.c src/base/text.h \
	src/base/words.c src/base/words.h \
	src/cli/args/arguments.c src/cli/args/arguments.h \
	src/cli/args/commands.c src/cli/args/commands.h \
	src/cli/args/help.c src/cli/args/help.h \
	src/cli/args/options.c src/cli/args/options.h \
	src/cli/command/bound.c \
	src/cli/command/check.c \
	src/cli/command/compare.c \
	src/cli/command/explore.c \
	src/cli/command/export.c \
	src/cli/command/generate.c \
	src/cli/command/jobs.c \
	src/cli/command/practice.c \
	src/cli/command/record.c \
	src/cli/command/replay.c \
	src/cli/command/run.c \
	src/cli/command/schedule.c \
	src/cli/command/study.c \
	src/cli/common/console.c src/cli/common/console.h \
	src/cli/common/diagnosis.c src/cli/common/diagnosis.h \
	src/cli/common/inputs.c src/cli/common/inputs.h \
	src/cli/common/peak_output.c src/cli/common/peak_output.h \
	src/cli/common/report.c src/cli/common/report.h \
	src/cli/common/script.c src/cli/common/script.h \
	src/cli/common/solve.c src/cli/common/solve.h \
	src/cli/common/table.c src/cli/common/table.h \
	src/explore/compare/comparison.c src/explore/compare/comparison.h \
	src/explore/compare/order_pair.c src/explore/compare/order_pair.h \
	src/explore/diagnosis/cause_words.c src/explore/diagnosis/cause_words.h \
	src/explore/diagnosis/causes.c src/explore/diagnosis/causes.h \
	src/explore/diagnosis/diagnose.c src/explore/diagnosis/diagnose.h \
	src/explore/diagnosis/difference.c src/explore/diagnosis/difference.h \
	src/explore/diagnosis/gain.c src/explore/diagnosis/gain.h \
	src/explore/diagnosis/live_diagnosis.c src/explore/diagnosis/live_diagnosis.h \
	src/explore/diagnosis/move_search.c src/explore/diagnosis/move_search.h \
	src/explore/diagnosis/peak.c src/explore/diagnosis/peak.h \
	src/explore/diagnosis/peak_moves.c src/explore/diagnosis/peak_moves.h \
	src/explore/diagnosis/request.c src/explore/diagnosis/request.h \
	src/explore/diagnosis/rule_search.c src/explore/diagnosis/rule_search.h \
	src/explore/diagnosis/rule_trial.c src/explore/diagnosis/rule_trial.h \
	src/explore/edit/graph_edit.c src/explore/edit/graph_edit.h \
	src/explore/edit/moved.c src/explore/edit/moved.h \
	src/explore/edit/reshape.c src/explore/edit/reshape.h \
	src/explore/edit/typed.c src/explore/edit/typed.h \
	src/explore/export/drawing.c src/explore/export/drawing.h \
	src/explore/export/drawing_svg.c src/explore/export/drawing_svg.h \
	src/explore/export/export.c src/explore/export/export.h \
	src/explore/export/handout.c src/explore/export/handout.h \
	src/explore/export/page.c \
	src/explore/export/reason_svg.c src/explore/export/reason_svg.h \
	src/explore/export/step_figure.c \
	src/explore/lesson/examples.c src/explore/lesson/examples.h \
	src/explore/lesson/floor_lesson.c src/explore/lesson/floor_lesson.h \
	src/explore/lesson/lesson.c src/explore/lesson/lesson.h \
	src/explore/lesson/min_cut_lesson.c src/explore/lesson/min_cut_lesson.h \
	src/explore/lesson/min_cut_pages.c \
	src/explore/lesson/page.c src/explore/lesson/page.h \
	src/explore/lesson/phase_lesson.c src/explore/lesson/phase_lesson.h \
	src/explore/lesson/phase_pages.c \
	src/explore/lesson/replay.c src/explore/lesson/replay.h \
	src/explore/lesson/replay_page.c \
	src/explore/lesson/slide.c src/explore/lesson/slide.h \
	src/explore/picture/costly.c src/explore/picture/costly.h \
	src/explore/picture/layout.c src/explore/picture/layout.h \
	src/explore/picture/links.c src/explore/picture/links.h \
	src/explore/picture/rail_rows.c src/explore/picture/rail_rows.h \
	src/explore/picture/rails.c src/explore/picture/rails.h \
	src/explore/picture/selection.c src/explore/picture/selection.h \
	src/explore/picture/wiring.c src/explore/picture/wiring.h \
	src/explore/practice/exercise.c src/explore/practice/exercise.h \
	src/explore/practice/haste.c src/explore/practice/haste.h \
	src/explore/practice/hints.c src/explore/practice/hints.h \
	src/explore/practice/homework.c src/explore/practice/homework.h \
	src/explore/practice/marking.c src/explore/practice/marking.h \
	src/explore/practice/order_reasons.c src/explore/practice/order_reasons.h \
	src/explore/practice/setting.c src/explore/practice/setting.h \
	src/explore/practice/sheets.c src/explore/practice/sheets.h \
	src/explore/practice/solution.c src/explore/practice/solution.h \
	src/explore/reason/errata.c src/explore/reason/errata.h \
	src/explore/reason/exchange.c src/explore/reason/exchange.h \
	src/explore/reason/introduction.c src/explore/reason/introduction.h \
	src/explore/reason/optimal.c src/explore/reason/optimal.h \
	src/explore/reason/phase_reasons.c src/explore/reason/phase_reasons.h \
	src/explore/reason/reason.c src/explore/reason/reason.h \
	src/explore/reason/small_graph.c src/explore/reason/small_graph.h \
	src/explore/reason/symbols.h \
	src/explore/reason/wording.c src/explore/reason/wording.h \
	src/explore/session/background_search.c src/explore/session/background_search.h \
	src/explore/session/history.c src/explore/session/history.h \
	src/explore/session/own_orders.c src/explore/session/own_orders.h \
	src/explore/session/reload.c src/explore/session/reload.h \
	src/explore/session/session.c src/explore/session/session.h \
	src/explore/session/translate.c src/explore/session/translate.h \
	src/explore/session/worker.c src/explore/session/worker.h \
	src/explore/walk/choice.c src/explore/walk/choice.h \
	src/explore/walk/find.c src/explore/walk/find.h \
	src/explore/walk/frontier.c src/explore/walk/frontier.h \
	src/explore/walk/kind_graph.c src/explore/walk/kind_graph.h \
	src/explore/walk/lifetimes.c src/explore/walk/lifetimes.h \
	src/explore/walk/method.c src/explore/walk/method.h \
	src/explore/walk/narrative.c src/explore/walk/narrative.h \
	src/explore/walk/preview.c src/explore/walk/preview.h \
	src/explore/walk/ranking.c src/explore/walk/ranking.h \
	src/explore/workers/live_curve.c src/explore/workers/live_curve.h \
	src/explore/workers/run_advice.c src/explore/workers/run_advice.h \
	src/explore/workers/run_words.c src/explore/workers/run_words.h \
	src/graph/builder.c src/graph/builder.h \
	src/graph/chains.c src/graph/chains.h \
	src/graph/derive.c src/graph/derive.h \
	src/graph/dissection.c src/graph/dissection.h \
	src/graph/generate.c src/graph/generate.h \
	src/graph/graph.c src/graph/graph.h \
	src/graph/kinds.c src/graph/kinds.h \
	src/graph/name_parts.c src/graph/name_parts.h \
	src/graph/patterns.c src/graph/patterns.h \
	src/graph/renumber.c src/graph/renumber.h \
	src/graph/series_parallel.c src/graph/series_parallel.h \
	src/graph/shape.c src/graph/shape.h \
	src/graph/short_names.c src/graph/short_names.h \
	src/graph/sp_ize.c src/graph/sp_ize.h \
	src/graph/sp_tree.c src/graph/sp_tree.h \
	src/io/dot/dot_census.c src/io/dot/dot_census.h \
	src/io/dot/dot_details.c src/io/dot/dot_details.h \
	src/io/dot/dot_flags.c src/io/dot/dot_flags.h \
	src/io/dot/dot_label.c src/io/dot/dot_label.h \
	src/io/dot/dot_parse.c src/io/dot/dot_parse.h \
	src/io/dot/dot_precheck.c src/io/dot/dot_precheck.h \
	src/io/dot/dot_read.c src/io/dot/dot_read.h \
	src/io/dot/dot_token.c src/io/dot/dot_token.h \
	src/io/dot/dot_values.c src/io/dot/dot_values.h \
	src/io/dot/dot_weights.c src/io/dot/dot_weights.h \
	src/io/file/atomic_file.c src/io/file/atomic_file.h \
	src/io/file/child.c src/io/file/child.h \
	src/io/file/encoding.c src/io/file/encoding.h \
	src/io/file/graph_format.h \
	src/io/file/input.c src/io/file/input.h \
	src/io/file/path.c src/io/file/path.h \
	src/io/file/python.c src/io/file/python.h \
	src/io/file/samples.c src/io/file/samples.h \
	src/io/file/stamp.c src/io/file/stamp.h \
	src/io/load/formats.c src/io/load/formats.h \
	src/io/load/load.c src/io/load/load.h \
	src/io/onnx/onnx_read.c src/io/onnx/onnx_read.h \
	src/io/order/order_faults.c src/io/order/order_faults.h \
	src/io/order/order_file.c src/io/order/order_file.h \
	src/io/order/order_json.c src/io/order/order_json.h \
	src/io/order/order_names.c src/io/order/order_names.h \
	src/io/order/order_outcome.h \
	src/io/order/order_ranks.c src/io/order/order_ranks.h \
	src/io/order/order_reader.c src/io/order/order_reader.h \
	src/io/order/order_table.c src/io/order/order_table.h \
	src/io/order/row_order.c src/io/order/row_order.h \
	src/io/order/row_run.c src/io/order/row_run.h \
	src/io/order/row_times.c src/io/order/row_times.h \
	src/io/order/sheet.c src/io/order/sheet.h \
	src/io/order/task_column.c src/io/order/task_column.h \
	src/io/order/time_column.c src/io/order/time_column.h \
	src/io/plot/box_plot.c src/io/plot/box_plot.h \
	src/io/plot/box_svg.c \
	src/io/plot/box_text.c \
	src/io/plot/plot.c src/io/plot/plot.h \
	src/io/plot/scale.c src/io/plot/scale.h \
	src/io/plot/svg.c src/io/plot/svg.h \
	src/io/text/amounts.h \
	src/io/text/csv.c src/io/text/csv.h \
	src/io/text/entity.c src/io/text/entity.h \
	src/io/text/json.c src/io/text/json.h \
	src/io/text/json_parse.c src/io/text/json_parse.h \
	src/io/text/moment.c src/io/text/moment.h \
	src/io/text/normal_form.c src/io/text/normal_form.h \
	src/io/text/quantity.c src/io/text/quantity.h \
	src/io/text/result_json.c src/io/text/result_json.h \
	src/io/wfformat/wfformat_read.c src/io/wfformat/wfformat_read.h \
	src/io/wfformat/workflow.c src/io/wfformat/workflow.h \
	src/io/write/dot_editor.c src/io/write/dot_editor.h \
	src/io/write/dot_outline.c src/io/write/dot_outline.h \
	src/io/write/dot_patch.c src/io/write/dot_patch.h \
	src/io/write/dot_write.c src/io/write/dot_write.h \
	src/io/write/explain.c src/io/write/explain.h \
	src/io/write/explain_json.c \
	src/io/write/explain_text.c \
	src/io/write/graph_file.c src/io/write/graph_file.h \
	src/io/write/profile_export.c src/io/write/profile_export.h \
	src/io/write/recovery.c src/io/write/recovery.h \
	src/io/write/trace.c src/io/write/trace.h \
	src/planner/advice.c src/planner/advice.h \
	src/planner/rehearsal.c src/planner/rehearsal.h \
	src/planner/sections.c src/planner/sections.h \
	src/schedule/crew.c src/schedule/crew.h \
	src/schedule/item_groups.c src/schedule/item_groups.h \
	src/schedule/lifetime.h \
	src/schedule/logged_run.c src/schedule/logged_run.h \
	src/schedule/moments.c src/schedule/moments.h \
	src/schedule/move.c src/schedule/move.h \
	src/schedule/placing.c src/schedule/placing.h \
	src/schedule/repair.c src/schedule/repair.h \
	src/schedule/schedule.c src/schedule/schedule.h \
	src/schedule/stack.c src/schedule/stack.h \
	src/schedule/timeline.c src/schedule/timeline.h \
	src/schedule/waits.c src/schedule/waits.h \
	src/solve/backfill.c src/solve/backfill.h \
	src/solve/banker.c src/solve/banker.h \
	src/solve/bottleneck.c src/solve/bottleneck.h \
	src/solve/cap_curve.c src/solve/cap_curve.h \
	src/solve/priorities.c src/solve/priorities.h \
	src/solve/run_anneal.c src/solve/run_anneal.h \
	src/solve/run_bounds.c src/solve/run_bounds.h \
	src/solve/run_front.c src/solve/run_front.h \
	src/solve/run_moves.c src/solve/run_moves.h \
	src/solve/run_result.c src/solve/run_result.h \
	src/solve/run_search.c src/solve/run_search.h \
	src/solve/run_shifts.c src/solve/run_shifts.h \
	src/solve/solve.c src/solve/solve.h \
	src/study/experiment/campaign.c src/study/experiment/campaign.h \
	src/study/experiment/catalogue.c src/study/experiment/catalogue.h \
	src/study/experiment/figure.c src/study/experiment/figure.h \
	src/study/experiment/plan.c src/study/experiment/plan.h \
	src/study/experiment/trial.c src/study/experiment/trial.h \
	src/study/jobs/job.c src/study/jobs/job.h \
	src/study/jobs/job_graph.c src/study/jobs/job_graph.h \
	src/study/jobs/jobs_report.c src/study/jobs/jobs_report.h \
	src/study/jobs/joint.c src/study/jobs/joint.h \
	src/study/jobs/scene.c src/study/jobs/scene.h \
	src/tui/action/autosave.c src/tui/action/autosave.h \
	src/tui/action/documents.c src/tui/action/documents.h \
	src/tui/action/editing.c src/tui/action/editing.h \
	src/tui/action/following.c src/tui/action/following.h \
	src/tui/action/introduction.c src/tui/action/introduction.h \
	src/tui/action/navigate.c src/tui/action/navigate.h \
	src/tui/action/order_files.c src/tui/action/order_files.h \
	src/tui/action/ordering.c src/tui/action/ordering.h \
	src/tui/action/picker_algorithm.c \
	src/tui/action/picker_file.c \
	src/tui/action/pickers.h \
	src/tui/action/recovering.c src/tui/action/recovering.h \
	src/tui/action/reshaping.c src/tui/action/reshaping.h \
	src/tui/action/saving.c src/tui/action/saving.h \
	src/tui/app/actions.h \
	src/tui/app/app.c src/tui/app/app.h \
	src/tui/app/dispatch.c src/tui/app/dispatch.h \
	src/tui/app/options.h \
	src/tui/compare/compare.h \
	src/tui/compare/pane_caps.c \
	src/tui/compare/pane_orders.c \
	src/tui/compare/pane_pair.c \
	src/tui/compare/view_compare.c \
	src/tui/diagnosis/bounds_dialog.c \
	src/tui/diagnosis/causes_page.c \
	src/tui/diagnosis/diagnosis.c src/tui/diagnosis/diagnosis.h \
	src/tui/diagnosis/diagnosis_dialog.c \
	src/tui/diagnosis/findings.c src/tui/diagnosis/findings.h \
	src/tui/diagnosis/lifetimes_dialog.c \
	src/tui/diagnosis/method_page.c \
	src/tui/diagnosis/moves_page.c \
	src/tui/diagnosis/pages.h \
	src/tui/diagnosis/peak_page.c \
	src/tui/diagnosis/rules.c src/tui/diagnosis/rules.h \
	src/tui/help/action_list.c src/tui/help/action_list.h \
	src/tui/help/help.c src/tui/help/help.h \
	src/tui/jobs/jobs.h \
	src/tui/jobs/jobs_export.c \
	src/tui/jobs/jobs_files.c \
	src/tui/jobs/jobs_panes.c \
	src/tui/jobs/jobs_table.c \
	src/tui/jobs/jobs_visit.c \
	src/tui/jobs/view_jobs.c \
	src/tui/lesson/lesson_keys.c \
	src/tui/lesson/lesson_lanes.c \
	src/tui/lesson/lesson_view.c src/tui/lesson/lesson_view.h \
	src/tui/lesson/view_min_cut.c \
	src/tui/lesson/view_phases.c \
	src/tui/loop/chrome.c src/tui/loop/chrome.h \
	src/tui/loop/controller.c src/tui/loop/controller.h \
	src/tui/loop/explorer.c src/tui/loop/explorer.h \
	src/tui/loop/key_table.c src/tui/loop/key_table.h \
	src/tui/loop/views.c src/tui/loop/views.h \
	src/tui/practice/graph_pane.c src/tui/practice/graph_pane.h \
	src/tui/practice/practice.c src/tui/practice/practice.h \
	src/tui/practice/practice_screen.c src/tui/practice/practice_screen.h \
	src/tui/practice/sitting.c src/tui/practice/sitting.h \
	src/tui/screen/canvas.c src/tui/screen/canvas.h \
	src/tui/screen/glyphs.c src/tui/screen/glyphs.h \
	src/tui/screen/keyboard.c src/tui/screen/keyboard.h \
	src/tui/screen/keys.c src/tui/screen/keys.h \
	src/tui/screen/name_fit.c src/tui/screen/name_fit.h \
	src/tui/screen/terminal.c src/tui/screen/terminal.h \
	src/tui/walk/graph_kinds.c \
	src/tui/walk/graph_lanes.c \
	src/tui/walk/graph_layers.c \
	src/tui/walk/graph_parts.c src/tui/walk/graph_parts.h \
	src/tui/walk/graph_rails.c \
	src/tui/walk/pane_cut.c \
	src/tui/walk/pane_graph.c \
	src/tui/walk/pane_memory.c \
	src/tui/walk/pane_ready.c \
	src/tui/walk/pane_schedule.c \
	src/tui/walk/pane_workers.c \
	src/tui/walk/selecting.c \
	src/tui/walk/view_walk.c \
	src/tui/walk/walk.h \
	src/tui/widget/chart.c src/tui/widget/chart.h \
	src/tui/widget/dialogs.c src/tui/widget/dialogs.h \
	src/tui/widget/grid.c src/tui/widget/grid.h \
	src/tui/widget/key_bar.c src/tui/widget/key_bar.h \
	src/tui/widget/lane_picture.c src/tui/widget/lane_picture.h \
	src/tui/widget/lane_weights.c src/tui/widget/lane_weights.h \
	src/tui/widget/layers.c src/tui/widget/layers.h \
	src/tui/widget/line.c src/tui/widget/line.h \
	src/tui/widget/menu.c src/tui/widget/menu.h \
	src/tui/widget/prompt.c \
	src/tui/widget/reason_view.c src/tui/widget/reason_view.h \
	src/tui/widget/widgets.c src/tui/widget/widgets.h \
	src/tui/widget/wires.c src/tui/widget/wires.h \
	src/tui/workers/advice_dialog.c src/tui/workers/advice_dialog.h \
	src/tui/workers/cap_table.c src/tui/workers/cap_table.h \
	src/tui/workers/planning.c src/tui/workers/planning.h \
	src/tui/workers/worker_lanes.c src/tui/workers/worker_lanes.h
