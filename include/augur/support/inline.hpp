#pragma once

// Marks the pieces that the scanner and the engines are put together from. They are forced inline only where
// the compiler will then simplify them. Unoptimised, or under AddressSanitizer, each copy would keep all its
// variables: builds would take several times as long, and one rule's frame could be 100 KiB.

#if defined(__NO_INLINE__) || defined(__SANITIZE_ADDRESS__)
#define AUGUR_DETAIL_INLINE
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define AUGUR_DETAIL_INLINE
#endif
#endif

#ifndef AUGUR_DETAIL_INLINE
#define AUGUR_DETAIL_INLINE [[gnu::always_inline]]
#endif
