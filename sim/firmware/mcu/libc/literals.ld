/* Puts constants among the variables. Most MCUs keep string literals in RAM, and firmware writes
 * into them. */
SECTIONS { .literals : { *(.rodata .rodata.*) *(.data.rel.ro .data.rel.ro.*) } } INSERT AFTER .data;

/* Nothing else is exported, so unused code is dropped along with what it lacks, as vendors' linkers
 * drop it. */
VERSION { { global: __lcdsim_*; local: *; }; }
