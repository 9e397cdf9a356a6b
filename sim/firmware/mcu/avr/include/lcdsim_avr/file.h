/* avr-libc's streams, as both the firmware and the library see them. */
#pragma once

#define _FDEV_SETUP_READ 1
#define _FDEV_SETUP_WRITE 2
#define _FDEV_SETUP_RW 3
#define _FDEV_ERR (-1)
#define _FDEV_EOF (-2)

typedef struct __file FILE;
struct __file {
    short (*put)(char, FILE *);
    short (*get)(FILE *);
    unsigned char flags;
    void *udata;
};

extern FILE *__iob[3];
#define stdin (__iob[0])
#define stdout (__iob[1])
#define stderr (__iob[2])
