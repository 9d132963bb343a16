#ifndef NOTES_H
#define NOTES_H

/* Adds to what the test reads with take_notes, with a bar after it. */
void note(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
