// On a Mac int64_t is long long, and so is not ptrdiff_t, as it is on Linux and on Windows. This makes glibc agree.
#include <bits/types.h>
#define __int64_t long long
#include_next <bits/stdint-intn.h>
#undef __int64_t
