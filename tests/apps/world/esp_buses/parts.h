#ifndef PARTS_H
#define PARTS_H

void start_pins(void);
void start_serial(void);
void start_chips(void);

#endif
