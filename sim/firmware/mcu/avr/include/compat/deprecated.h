#pragma once

#define sbi(name, number) ((name) |= 1 << (number))
#define cbi(name, number) ((name) &= ~(1 << (number)))
#define inb(name) (name)
#define inp(name) (name)
#define outb(name, value) ((name) = (value))
#define outp(value, name) ((name) = (value))
