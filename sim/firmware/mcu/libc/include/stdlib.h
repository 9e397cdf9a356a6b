#pragma once

#include "lcdsim_libc.h"

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 32767

__LCDSIM_BEGIN_C
int abs(int);
__LCDSIM_LONG labs(__LCDSIM_LONG);
int atoi(const char *);
__LCDSIM_LONG atol(const char *);
double atof(const char *);
__LCDSIM_LONG strtol(const char *, char **, int);
unsigned __LCDSIM_LONG strtoul(const char *, char **, int);
int rand(void);
void srand(unsigned int);
void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);
void abort(void);
void exit(int);

/* Only some vendors declare these; elsewhere firmware brings its own, with other parameters. */
#if defined __LCDSIM_HAS_ITOA__ || defined __AVR__ || defined ARDUINO
char *itoa(int, char *, int);
char *utoa(unsigned int, char *, int);
char *ltoa(__LCDSIM_LONG, char *, int);
char *ultoa(unsigned __LCDSIM_LONG, char *, int);
char *dtostrf(double, signed char, unsigned char, char *);
#endif
__LCDSIM_END_C
