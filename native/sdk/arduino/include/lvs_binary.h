/* B0 to B11111111, for a board whose core does not give them. */
#ifndef LVS_BINARY_H
#define LVS_BINARY_H

/* A core's own header, or the B0 of termios.h, may have come first. */
#if !defined(Binary_h) && !defined(B0)
#define Binary_h

/* LVS_BITS_n gives every name that continues `name` by up to n digits. */
#define LVS_BITS_1(name, value) name##0 = 2 * (value), name##1 = 2 * (value) + 1
#define LVS_BITS_2(name, value)                                                                              \
    LVS_BITS_1(name, value), LVS_BITS_1(name##0, name##0), LVS_BITS_1(name##1, name##1)
#define LVS_BITS_3(name, value)                                                                              \
    LVS_BITS_1(name, value), LVS_BITS_2(name##0, name##0), LVS_BITS_2(name##1, name##1)
#define LVS_BITS_4(name, value)                                                                              \
    LVS_BITS_1(name, value), LVS_BITS_3(name##0, name##0), LVS_BITS_3(name##1, name##1)
#define LVS_BITS_5(name, value)                                                                              \
    LVS_BITS_1(name, value), LVS_BITS_4(name##0, name##0), LVS_BITS_4(name##1, name##1)
#define LVS_BITS_6(name, value)                                                                              \
    LVS_BITS_1(name, value), LVS_BITS_5(name##0, name##0), LVS_BITS_5(name##1, name##1)
#define LVS_BITS_7(name, value)                                                                              \
    LVS_BITS_1(name, value), LVS_BITS_6(name##0, name##0), LVS_BITS_6(name##1, name##1)

enum { B0, B1, LVS_BITS_7(B0, 0), LVS_BITS_7(B1, 1) };
#endif

#endif
