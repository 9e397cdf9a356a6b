/* These are the host's own functions. */
#pragma once

#include "lcdsim_libc.h"

#define M_E 2.71828182845904523536
#define M_PI 3.14159265358979323846
#define M_PI_2 (M_PI / 2)
#define M_SQRT2 1.41421356237309504880
#define INFINITY __builtin_inff()
#define HUGE_VAL __builtin_huge_val()
#define NAN __builtin_nanf("")
#define isnan(x) __builtin_isnan(x)
#define isinf(x) __builtin_isinf(x)
#define isfinite(x) __builtin_isfinite(x)
#define signbit(x) __builtin_signbit(x)

#define __LCDSIM_UNARY(name)                                                                       \
    double name(double);                                                                           \
    float name##f(float)
#define __LCDSIM_BINARY(name)                                                                      \
    double name(double, double);                                                                   \
    float name##f(float, float)

__LCDSIM_BEGIN_C
__LCDSIM_UNARY(sin);
__LCDSIM_UNARY(cos);
__LCDSIM_UNARY(tan);
__LCDSIM_UNARY(asin);
__LCDSIM_UNARY(acos);
__LCDSIM_UNARY(atan);
__LCDSIM_UNARY(sinh);
__LCDSIM_UNARY(cosh);
__LCDSIM_UNARY(tanh);
__LCDSIM_UNARY(exp);
__LCDSIM_UNARY(log);
__LCDSIM_UNARY(log10);
__LCDSIM_UNARY(sqrt);
__LCDSIM_UNARY(ceil);
__LCDSIM_UNARY(floor);
__LCDSIM_UNARY(fabs);
__LCDSIM_BINARY(atan2);
__LCDSIM_BINARY(pow);
__LCDSIM_BINARY(fmod);
double modf(double, double *);
float modff(float, float *);
#ifndef __C51__
__LCDSIM_UNARY(round);
__LCDSIM_UNARY(trunc);
__LCDSIM_UNARY(log2);
__LCDSIM_UNARY(cbrt);
__LCDSIM_BINARY(fmin);
__LCDSIM_BINARY(fmax);
__LCDSIM_BINARY(hypot);
#else
int abs(int);
long labs(long);
#endif
__LCDSIM_END_C
