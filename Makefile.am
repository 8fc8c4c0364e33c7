AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE \
	-DSAMPLES_FOLDER='"$(samplesdir)"'
# Fused multiply-add would make results differ from one processor to the next.
COMMON_CFLAGS = -std=c11 -pthread -ffp-contract=off -Wall -Wextra $(SANITIZER_CFLAGS) \
	$(CGRAPH_CFLAGS) $(JANSSON_CFLAGS) $(NCURSES_CFLAGS)
SOURCE_CFLAGS = $(COMMON_CFLAGS) $(STRICT_CFLAGS)
PROGRAM_LIBS = libcutwalk.a $(CGRAPH_LIBS) $(JANSSON_LIBS) $(NCURSES_LIBS)

bin_PROGRAMS = cutwalk
cutwalk_SOURCES = src/cli/main.c
cutwalk_CFLAGS = $(SOURCE_CFLAGS)
cutwalk_LDADD = $(PROGRAM_LIBS)
cutwalk_DEPENDENCIES = libcutwalk.a

noinst_LIBRARIES = libcutwalk.a
libcutwalk_a_CFLAGS = $(SOURCE_CFLAGS)

samplesdir = $(pkgdatadir)/samples
# Under the prefix, not where pkg-config says, so that an install stays inside its prefix.
completiondir = $(datadir)/bash-completion/completions
EXTRA_DIST = bootstrap src/cli/completion.bash $(STORED_SCREENS)

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(completiondir)'
	$(INSTALL_DATA) $(srcdir)/src/cli/completion.bash '$(DESTDIR)$(completiondir)/cutwalk'

uninstall-local:
	rm -f '$(DESTDIR)$(completiondir)/cutwalk'

# Tests and benchmarks take the default flags.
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

.PHONY: bench
bench: all libsupport.a $(BENCHES)
	@$(AM_TESTS_ENVIRONMENT) for bench in $(BENCHES); do ./$$bench || exit; done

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
	man/cutwalk-studies.7 \
	man/cutwalk-tutorial.7 \
	man/cutwalk.1

dist_samples_DATA = \
	samples/branch-at-a-time.dot \
	samples/cholesky.dot \
	samples/crossing-chains.dot \
	samples/greedy-trap.dot \
	samples/in-tree.dot \
	samples/long-phase-one.dot \
	samples/odd-pipeline.dot \
	samples/odd-pipeline.order \
	samples/out-tree.dot \
	samples/pumpkin-wla.dot \
	samples/pumpkin-wsc.dot \
	samples/series-parallel.dot \
	samples/shared-memory.dot \
	samples/three-chains.dot \
	samples/tied-cuts.dot \
	samples/training-step.dot

BENCHES = \
	tests/bench/cuts \
	tests/bench/load \
	tests/bench/quality \
	tests/bench/scale \
	tests/bench/screen

check_PROGRAMS = \
	tests/algo/auto \
	tests/algo/baselines \
	tests/algo/blocks \
	tests/algo/bounds \
	tests/algo/cuts \
	tests/algo/exact \
	tests/algo/ilp \
	tests/algo/max_peak \
	tests/algo/min_cut \
	tests/algo/phases \
	tests/algo/series_parallel \
	tests/base/formatting \
	tests/cli/commands \
	tests/cli/manual \
	tests/cli/stored_files \
	tests/cli/study_commands \
	tests/explore/comparison \
	tests/explore/diagnose \
	tests/explore/layout \
	tests/explore/lessons \
	tests/explore/session \
	tests/fuzz/keys \
	tests/fuzz/parsers \
	tests/graph/generators \
	tests/graph/shape \
	tests/io/dot_structure \
	tests/io/dot_weights \
	tests/io/explain \
	tests/io/figures \
	tests/io/order_file \
	tests/io/samples \
	tests/io/typed_text \
	tests/io/writing \
	tests/schedule/evaluator \
	tests/schedule/move \
	tests/schedule/repair \
	tests/study/joint \
	tests/study/scene \
	tests/tui/debugging \
	tests/tui/editing \
	tests/tui/jobs_view \
	tests/tui/lessons \
	tests/tui/random_keys \
	tests/tui/screens/compare_screens \
	tests/tui/screens/diagnosis_screens \
	tests/tui/screens/dialog_screens \
	tests/tui/screens/in_terminal \
	tests/tui/screens/jobs_screens \
	tests/tui/screens/lesson_screens \
	tests/tui/screens/walk_screens \
	tests/tui/terminals \
	tests/tui/tutorial \
	tests/tui/walk

libsupport_a_SOURCES = \
	tests/fuzz/fuzz.c tests/fuzz/fuzz.h \
	tests/support/bench.c tests/support/bench.h \
	tests/support/graphs.c tests/support/graphs.h \
	tests/support/key_storm.c tests/support/key_storm.h \
	tests/support/loading.c tests/support/loading.h \
	tests/support/oracle.c tests/support/oracle.h \
	tests/support/program.c tests/support/program.h \
	tests/support/puppet.c tests/support/puppet.h \
	tests/support/screen.c tests/support/screen.h \
	tests/support/stored_screen.c tests/support/stored_screen.h \
	tests/support/test.h \
	tests/support/trials.c tests/support/trials.h

libcutwalk_a_SOURCES = \
	src/algo/algorithm.c src/algo/algorithm.h \
	src/algo/anneal.c src/algo/anneal.h \
	src/algo/annealer.c src/algo/annealer.h \
	src/algo/auto.c src/algo/auto.h \
	src/algo/avg_sp.c src/algo/avg_sp.h \
	src/algo/blocks.c src/algo/blocks.h \
	src/algo/bound_held.c src/algo/bound_held.h \
	src/algo/bound_pairwise.c src/algo/bound_pairwise.h \
	src/algo/bound_profile.c src/algo/bound_profile.h \
	src/algo/bound_split.c src/algo/bound_split.h \
	src/algo/bounds.c src/algo/bounds.h \
	src/algo/capping.c src/algo/capping.h \
	src/algo/cbc.c src/algo/cbc.h \
	src/algo/cbc_answer.c src/algo/cbc_answer.h \
	src/algo/closure.c src/algo/closure.h \
	src/algo/contest.c src/algo/contest.h \
	src/algo/cooling.c src/algo/cooling.h \
	src/algo/cut_core.c src/algo/cut_core.h \
	src/algo/cut_heuristics.c src/algo/cut_heuristics.h \
	src/algo/cut_relaxation.c src/algo/cut_relaxation.h \
	src/algo/cut_result.c src/algo/cut_result.h \
	src/algo/cut_search.c src/algo/cut_search.h \
	src/algo/cuts.c src/algo/cuts.h \
	src/algo/decompose.c src/algo/decompose.h \
	src/algo/depth_first.c src/algo/depth_first.h \
	src/algo/direct.c src/algo/direct.h \
	src/algo/exact.c src/algo/exact.h \
	src/algo/exact_search.c src/algo/exact_search.h \
	src/algo/exchange.c src/algo/exchange.h \
	src/algo/file_order.c src/algo/file_order.h \
	src/algo/finish.c src/algo/finish.h \
	src/algo/greedy.c src/algo/greedy.h \
	src/algo/ilp.c src/algo/ilp.h \
	src/algo/ilp_model.c src/algo/ilp_model.h \
	src/algo/landmark.c src/algo/landmark.h \
	src/algo/lanes.c src/algo/lanes.h \
	src/algo/min_cut.c src/algo/min_cut.h \
	src/algo/monitor.c src/algo/monitor.h \
	src/algo/pairs.c src/algo/pairs.h \
	src/algo/part.c src/algo/part.h \
	src/algo/peak_sp.c src/algo/peak_sp.h \
	src/algo/phases.c src/algo/phases.h \
	src/algo/piece.c src/algo/piece.h \
	src/algo/population.c src/algo/population.h \
	src/algo/refine.c src/algo/refine.h \
	src/algo/relation.c src/algo/relation.h \
	src/algo/rounding.c src/algo/rounding.h \
	src/algo/search.c src/algo/search.h \
	src/algo/sequence.c src/algo/sequence.h \
	src/algo/solve.c src/algo/solve.h \
	src/algo/sp_merge.c src/algo/sp_merge.h \
	src/algo/sp_order.c src/algo/sp_order.h \
	src/algo/sp_parts.c src/algo/sp_parts.h \
	src/algo/sp_rises.c src/algo/sp_rises.h \
	src/algo/sp_solve.c src/algo/sp_solve.h \
	src/algo/started_sets.c src/algo/started_sets.h \
	src/algo/starts.c src/algo/starts.h \
	src/algo/table.c src/algo/table.h \
	src/algo/tree.c src/algo/tree.h \
	src/base/alloc.c src/base/alloc.h \
	src/base/choice.c src/base/choice.h \
	src/base/clock.h \
	src/base/error.c src/base/error.h \
	src/base/heap.c src/base/heap.h \
	src/base/increasing.c src/base/increasing.h \
	src/base/lists.c src/base/lists.h \
	src/base/number.c src/base/number.h \
	src/base/parallel.c src/base/parallel.h \
	src/base/path.c src/base/path.h \
	src/base/quartiles.c src/base/quartiles.h \
	src/base/random.h \
	src/base/sort.c src/base/sort.h \
	src/base/string_set.c src/base/string_set.h \
	src/base/sum.h \
	src/base/text.c src/base/text.h \
	src/base/words.c src/base/words.h \
	src/cli/advice.c src/cli/advice.h \
	src/cli/arguments.c src/cli/arguments.h \
	src/cli/bound.c \
	src/cli/check.c \
	src/cli/commands.c src/cli/commands.h \
	src/cli/compare.c \
	src/cli/console.c src/cli/console.h \
	src/cli/explore.c \
	src/cli/export.c \
	src/cli/generate.c \
	src/cli/help.c src/cli/help.h \
	src/cli/inputs.c src/cli/inputs.h \
	src/cli/jobs.c \
	src/cli/jobs_output.c src/cli/jobs_output.h \
	src/cli/options.c src/cli/options.h \
	src/cli/report.c src/cli/report.h \
	src/cli/schedule.c \
	src/cli/solve.c src/cli/solve.h \
	src/cli/study.c \
	src/cli/table.c src/cli/table.h \
	src/cli/values.c src/cli/values.h \
	src/explore/carry.c src/explore/carry.h \
	src/explore/checkup.c src/explore/checkup.h \
	src/explore/comparison.c src/explore/comparison.h \
	src/explore/diagnose.c src/explore/diagnose.h \
	src/explore/difference.c src/explore/difference.h \
	src/explore/find.c src/explore/find.h \
	src/explore/frontier.c src/explore/frontier.h \
	src/explore/history.c src/explore/history.h \
	src/explore/layout.c src/explore/layout.h \
	src/explore/lesson.c src/explore/lesson.h \
	src/explore/lifetimes.c src/explore/lifetimes.h \
	src/explore/min_cut_lesson.c src/explore/min_cut_lesson.h \
	src/explore/min_cut_pages.c \
	src/explore/move_search.c src/explore/move_search.h \
	src/explore/narrative.c src/explore/narrative.h \
	src/explore/page.c src/explore/page.h \
	src/explore/pair.c src/explore/pair.h \
	src/explore/phase_lesson.c src/explore/phase_lesson.h \
	src/explore/phase_pages.c \
	src/explore/preview.c src/explore/preview.h \
	src/explore/ranking.c src/explore/ranking.h \
	src/explore/replay.c src/explore/replay.h \
	src/explore/replay_page.c \
	src/explore/routing.c src/explore/routing.h \
	src/explore/search.c src/explore/search.h \
	src/explore/session.c src/explore/session.h \
	src/explore/worker.c src/explore/worker.h \
	src/graph/builder.c src/graph/builder.h \
	src/graph/chains.c src/graph/chains.h \
	src/graph/dissection.c src/graph/dissection.h \
	src/graph/generate.c src/graph/generate.h \
	src/graph/graph.c src/graph/graph.h \
	src/graph/series_parallel.c src/graph/series_parallel.h \
	src/graph/shape.c src/graph/shape.h \
	src/graph/sp_ize.c src/graph/sp_ize.h \
	src/graph/sp_tree.c src/graph/sp_tree.h \
	src/io/atomic_file.c src/io/atomic_file.h \
	src/io/box_plot.c src/io/box_plot.h \
	src/io/box_svg.c \
	src/io/box_text.c \
	src/io/child.c src/io/child.h \
	src/io/csv.c src/io/csv.h \
	src/io/dot_census.c src/io/dot_census.h \
	src/io/dot_label.c src/io/dot_label.h \
	src/io/dot_parse.c src/io/dot_parse.h \
	src/io/dot_read.c src/io/dot_read.h \
	src/io/dot_screen.c src/io/dot_screen.h \
	src/io/dot_token.c src/io/dot_token.h \
	src/io/dot_weights.c src/io/dot_weights.h \
	src/io/dot_write.c src/io/dot_write.h \
	src/io/encoding.c src/io/encoding.h \
	src/io/explain.h \
	src/io/explain_facts.c src/io/explain_facts.h \
	src/io/explain_json.c \
	src/io/explain_text.c \
	src/io/export.c src/io/export.h \
	src/io/input.c src/io/input.h \
	src/io/json.c src/io/json.h \
	src/io/order_file.c src/io/order_file.h \
	src/io/order_names.c src/io/order_names.h \
	src/io/order_reader.c src/io/order_reader.h \
	src/io/order_table.c src/io/order_table.h \
	src/io/plot.c src/io/plot.h \
	src/io/profile_export.c src/io/profile_export.h \
	src/io/quantity.c src/io/quantity.h \
	src/io/recovery.c src/io/recovery.h \
	src/io/samples.c src/io/samples.h \
	src/io/scale.c src/io/scale.h \
	src/io/svg.c src/io/svg.h \
	src/schedule/antichain.c src/schedule/antichain.h \
	src/schedule/move.c src/schedule/move.h \
	src/schedule/repair.c src/schedule/repair.h \
	src/schedule/schedule.c src/schedule/schedule.h \
	src/study/campaign.c src/study/campaign.h \
	src/study/catalogue.c src/study/catalogue.h \
	src/study/figure.c src/study/figure.h \
	src/study/holdings.c src/study/holdings.h \
	src/study/job.c src/study/job.h \
	src/study/job_graph.c src/study/job_graph.h \
	src/study/jobs_report.c src/study/jobs_report.h \
	src/study/joint.c src/study/joint.h \
	src/study/plan.c src/study/plan.h \
	src/study/scene.c src/study/scene.h \
	src/study/trial.c src/study/trial.h \
	src/tui/actions.c src/tui/actions.h \
	src/tui/app.c src/tui/app.h \
	src/tui/canvas.c src/tui/canvas.h \
	src/tui/chart.c src/tui/chart.h \
	src/tui/chrome.c src/tui/chrome.h \
	src/tui/compare.h \
	src/tui/controller.c src/tui/controller.h \
	src/tui/dialogs.c src/tui/dialogs.h \
	src/tui/documents.c src/tui/documents.h \
	src/tui/editing.c src/tui/editing.h \
	src/tui/explorer.c src/tui/explorer.h \
	src/tui/glyphs.c src/tui/glyphs.h \
	src/tui/graph_lanes.c \
	src/tui/graph_layers.c \
	src/tui/graph_neighbours.c \
	src/tui/grid.c src/tui/grid.h \
	src/tui/insight.c src/tui/insight.h \
	src/tui/insight_diagnosis.c \
	src/tui/insight_lifetimes.c \
	src/tui/jobs.h \
	src/tui/jobs_export.c \
	src/tui/jobs_files.c \
	src/tui/jobs_panes.c \
	src/tui/jobs_table.c \
	src/tui/jobs_visit.c \
	src/tui/keys.c src/tui/keys.h \
	src/tui/lesson_cells.c src/tui/lesson_cells.h \
	src/tui/lesson_keys.c src/tui/lesson_keys.inc \
	src/tui/lesson_lanes.c \
	src/tui/lesson_sheet.c \
	src/tui/lesson_view.c src/tui/lesson_view.h \
	src/tui/line.c src/tui/line.h \
	src/tui/menu.c src/tui/menu.h \
	src/tui/name_tail.c src/tui/name_tail.h \
	src/tui/order_files.c src/tui/order_files.h \
	src/tui/ordering.c src/tui/ordering.h \
	src/tui/pane_cut.c \
	src/tui/pane_graph.c \
	src/tui/pane_orders.c \
	src/tui/pane_pair.c \
	src/tui/pane_ready.c \
	src/tui/pane_schedule.c \
	src/tui/picker_algorithm.c \
	src/tui/picker_file.c \
	src/tui/pickers.h \
	src/tui/prompt.c \
	src/tui/saving.c src/tui/saving.h \
	src/tui/terminal.c src/tui/terminal.h \
	src/tui/travel.c src/tui/travel.h \
	src/tui/view_compare.c \
	src/tui/view_jobs.c \
	src/tui/view_min_cut.c \
	src/tui/view_phases.c \
	src/tui/view_walk.c \
	src/tui/views.c src/tui/views.h \
	src/tui/walk.h \
	src/tui/widgets.c src/tui/widgets.h
