#pragma once

#ifdef __cplusplus
#define __LCDSIM_BEGIN_C extern "C" {
#define __LCDSIM_END_C }
#else
#define __LCDSIM_BEGIN_C
#define __LCDSIM_END_C
#endif

/* C++ units keep the host's int and long. */
#ifdef __cplusplus
#define __LCDSIM_LONG int
typedef __SIZE_TYPE__ size_t;
#else
#define __LCDSIM_LONG long
typedef unsigned int size_t;
#endif

#ifndef NULL
#ifdef __cplusplus
#define NULL __null
#else
#define NULL ((void *)0)
#endif
#endif
