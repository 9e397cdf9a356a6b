/* The commands. One that returns STATUS_BAD_INPUT sets the error, unless it has printed why. */
#pragma once

#include "app/request.h"

enum status { STATUS_PASSED, STATUS_FAILED, STATUS_BAD_INPUT };

enum status command_demo(struct request *request, struct error *error);
enum status command_run(struct request *request, struct error *error);
enum status command_exec(struct request *request, struct error *error);
enum status command_test(struct request *request, struct error *error);
enum status command_list(struct request *request, struct error *error);
enum status command_explain(struct request *request, struct error *error);
