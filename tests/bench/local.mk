# `make bench` prints figures and judges none. It is no part of `make check`.
EXTRA_PROGRAMS += tests/bench/bus_cost
tests_bench_bus_cost_SOURCES = tests/bench/bus_cost.c tests/unit/support/host.c
tests_bench_bus_cost_LDADD = $(DAEMON_LIBS)
CLEANFILES += tests/bench/bus_cost$(EXEEXT)
EXTRA_DIST += tests/bench/bench.py

bench: all tests/bench/bus_cost$(EXEEXT)
	LCDHUB_BUILD='$(abs_builddir)' PYTHONPATH='$(abs_srcdir)/tests/e2e' \
		/usr/bin/python3 -B $(srcdir)/tests/bench/bench.py
.PHONY: bench
