#pragma once

// The part of compiler.hpp that only the scanner needs: the instruction set, and vector types. They are the
// compilers' own, since <immintrin.h> alone takes longer to compile than a small parser. Without them the
// scanner works on ordinary words.

#include <augur/support/compiler.hpp>

// Code that is compiled for one instruction set must not run on a processor that has only another, so it is
// in an inline namespace that is named for the set. The linker then keeps a copy for each.
#if defined(__AVX512VBMI__)
#define AUGUR_DETAIL_LEVEL avx512vbmi
#elif defined(__AVX512BW__)
#define AUGUR_DETAIL_LEVEL avx512bw
#elif defined(__AVX512F__)
#define AUGUR_DETAIL_LEVEL avx512
#elif defined(__AVX2__)
#define AUGUR_DETAIL_LEVEL avx2
#elif defined(__AVX__)
#define AUGUR_DETAIL_LEVEL avx
#elif defined(__SSE4_2__)
#define AUGUR_DETAIL_LEVEL sse42
#elif defined(__SSE4_1__)
#define AUGUR_DETAIL_LEVEL sse41
#elif defined(__SSSE3__)
#define AUGUR_DETAIL_LEVEL ssse3
#elif defined(__SSE3__)
#define AUGUR_DETAIL_LEVEL sse3
#elif defined(__SSE2__)
#define AUGUR_DETAIL_LEVEL sse2
#elif defined(__ARM_FEATURE_SVE2)
#define AUGUR_DETAIL_LEVEL sve2
#elif defined(__ARM_FEATURE_SVE)
#define AUGUR_DETAIL_LEVEL sve
#elif defined(__ARM_NEON)
#define AUGUR_DETAIL_LEVEL neon
#else
#define AUGUR_DETAIL_LEVEL scalar
#endif

#if defined(__BMI2__)
#define AUGUR_DETAIL_BITS bmi2
#elif defined(__BMI__)
#define AUGUR_DETAIL_BITS bmi
#elif defined(__POPCNT__)
#define AUGUR_DETAIL_BITS popcnt
#else
#define AUGUR_DETAIL_BITS base
#endif

#define AUGUR_DETAIL_PASTE(level, bits, extensions) on_##level##_##bits##_##extensions
#define AUGUR_DETAIL_NAME(level, bits, extensions) AUGUR_DETAIL_PASTE(level, bits, extensions)
#define AUGUR_DETAIL_TARGET AUGUR_DETAIL_NAME(AUGUR_DETAIL_LEVEL, AUGUR_DETAIL_BITS, AUGUR_DETAIL_EXTENSIONS)

namespace augur::detail::inline AUGUR_DETAIL_TARGET {
/// As a template argument, it does the same for a member function.
struct this_target;
} // namespace augur::detail::inline AUGUR_DETAIL_TARGET

#if AUGUR_DETAIL_EXTENSIONS && (defined(__SSE2__) || (defined(__ARM_NEON) && defined(__AARCH64EL__)))
#define AUGUR_DETAIL_VECTORS 1

namespace augur::detail::inline AUGUR_DETAIL_TARGET {

// Each has its types, and the one operation that has no portable spelling: a mask of the lanes that are true.

struct short_vectors {
    using lanes [[gnu::vector_size(16)]] = signed char;
    using unsigned_lanes [[gnu::vector_size(16)]] = unsigned char;

#if defined(__SSE2__)
    static constexpr u32 lane_bits = 1;
    static constexpr u64 all = 0xFFFF;

    AUGUR_DETAIL_INLINE static u64 mask(lanes answer) {
        using chars [[gnu::vector_size(16)]] = char;
        return static_cast<u32>(__builtin_ia32_pmovmskb128(chars(answer)));
    }
#else
    static constexpr u32 lane_bits = 4;
    static constexpr u64 all = ~u64{0};

    /// NEON cannot gather one bit from each lane, but a narrowing shift keeps four.
    AUGUR_DETAIL_INLINE static u64 mask(lanes answer) {
        using pairs [[gnu::vector_size(16)]] = u16;
        using narrow [[gnu::vector_size(8)]] = u8;
        return std::bit_cast<u64>(__builtin_convertvector(pairs(answer) >> 4, narrow));
    }
#endif
};

#if defined(__AVX2__)
struct wide_vectors {
    using lanes [[gnu::vector_size(32)]] = signed char;
    using unsigned_lanes [[gnu::vector_size(32)]] = unsigned char;

    static constexpr u32 lane_bits = 1;
    static constexpr u64 all = 0xFFFFFFFF;

    AUGUR_DETAIL_INLINE static u64 mask(lanes answer) {
        using chars [[gnu::vector_size(32)]] = char;
        return static_cast<u32>(__builtin_ia32_pmovmskb256(chars(answer)));
    }
};
#else
using wide_vectors = short_vectors;
#endif

} // namespace augur::detail::inline AUGUR_DETAIL_TARGET

#else
#define AUGUR_DETAIL_VECTORS 0
#endif
