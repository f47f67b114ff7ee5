EXTRA_DIST += tests/package/run tests/package/trial
