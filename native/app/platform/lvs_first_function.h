/* Goes before each file that GCC 12 or older compiles with room at its functions' entries.
 *
 * Those compilers list all entries of a file in one table, which the linker keeps as long as the file's first
 * function, and which then keeps every other function, and fails on C++ functions that another file also has.
 * Nothing needs the table, so this function comes first and is never called. */
#ifndef LVS_FIRST_FUNCTION_H
#define LVS_FIRST_FUNCTION_H
#pragma GCC system_header

__attribute__((__used__, __no_reorder__, __no_profile_instrument_function__,
               __section__(".text.lvs_first_function"))) static void
lvs_first_function(void)
{
}

#endif
