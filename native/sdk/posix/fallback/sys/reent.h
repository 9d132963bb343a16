/* newlib's state for each thread, which SDK headers mention. */
struct _reent;
