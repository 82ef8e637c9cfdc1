#include "harness/allocator.hpp"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace bench {

void keep_freed_memory() {
#if defined(M_TRIM_THRESHOLD) && defined(M_MMAP_MAX)
    mallopt(M_TRIM_THRESHOLD, -1);
    mallopt(M_MMAP_MAX, 0);
#endif
}

} // namespace bench
