/* Goes before a file that uses a name without including its header. The C and C++ libraries of a board's
 * compiler include each other's headers more freely than the computer's do, so there it compiled. */
#ifndef LVS_USUAL_H
#define LVS_USUAL_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/types.h>
#include <time.h>

#ifdef __cplusplus
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

/* On the board size_t, uint32_t and unsigned long may be one type, and here they are not. */
namespace std
{
template <class A, class B>
using lvs_mixed = typename enable_if<!is_same<A, B>::value, typename common_type<A, B>::type>::type;

template <class A, class B> constexpr lvs_mixed<A, B> min(A a, B b)
{
    return b < a ? b : a;
}

template <class A, class B> constexpr lvs_mixed<A, B> max(A a, B b)
{
    return a < b ? b : a;
}

template <class A, class B, class C,
          class = typename enable_if<!is_same<A, B>::value || !is_same<A, C>::value>::type>
constexpr typename common_type<A, B, C>::type clamp(A value, B low, C high)
{
    return value < low ? low : high < value ? high : value;
}
} // namespace std
#else
#include <stdbool.h>
#endif

#endif
