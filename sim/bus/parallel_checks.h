/* The findings of the parallel bus, other than intervals that are too short. */
#pragma once

#include "bus/parallel_port.h"

void parallel_check_contention(struct parallel_port *port);
void parallel_check_data_driven(struct parallel_port *port, net_mask driven);
/* This pulse differs in RS or RW from the one that began `port->transfer`. */
void parallel_check_unlike_halves(struct parallel_port *port);
void parallel_report_open_control(struct parallel_port *port);
void parallel_report_change_in_pulse(struct parallel_port *port);
