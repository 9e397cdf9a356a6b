/* Records a run's nets, busy flags and address counters for --vcd. */
#pragma once

#include "scenario/run.h"

struct vcd;

struct vcd *vcd_open(const char *path, struct error *error);
void vcd_attach(struct vcd *vcd, struct run *run); /* before time passes */
bool vcd_finish(struct vcd *vcd, struct error *error);
void vcd_close(struct vcd *vcd); /* after the run is destroyed; it may be NULL */
