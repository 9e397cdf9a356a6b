/* The outcome of `lcdsim test`, for a CI server and for a browser. */
#pragma once

#include "app/test_case.h"

void junit_add_suite(const struct test_suite *suite, struct text *text);
void html_add_suite(const struct test_suite *suite, struct text *text);
