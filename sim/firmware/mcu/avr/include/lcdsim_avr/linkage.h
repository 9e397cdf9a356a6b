#pragma once

#ifdef __cplusplus
#define __LCDSIM_C extern "C"
#else
#define __LCDSIM_C
#endif

/* The host has one address space, so a function for flash is the ordinary one. */
#define __LCDSIM_SAME_AS(name) __asm__(#name)
