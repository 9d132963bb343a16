/* For the link that tells which code a sanitized firmware uses. AddressSanitizer's constructors list every variable,
 * and so would keep all that an unused table of functions points at. GCC gives them the priority 99, and Clang 1. */
SECTIONS {
  /DISCARD/ : { *(.init_array.00099 .fini_array.00099 .init_array.1 .fini_array.1) }
} INSERT BEFORE .text;
