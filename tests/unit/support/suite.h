/* Each unit test program defines add_tests(); main.c does the rest. */
#ifndef LCDHUB_TESTS_SUITE_H
#define LCDHUB_TESTS_SUITE_H

#include <check.h>

void add_tests(TCase *tests);

#endif
