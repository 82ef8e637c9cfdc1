#pragma once

// Every compiler extension that augur uses, each beside the standard C++ that can stand in for it. The
// standard way is taken with any compiler but GCC and Clang, or if AUGUR_NO_EXTENSIONS is defined.

#if (defined(__GNUC__) || defined(__clang__)) && !defined(AUGUR_NO_EXTENSIONS)
#define AUGUR_DETAIL_EXTENSIONS 1
#else
#define AUGUR_DETAIL_EXTENSIONS 0
#endif

#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#if AUGUR_DETAIL_EXTENSIONS

// The pieces that the scanner and the engines are put together from are forced inline, but only where the
// compiler will then simplify them. Unoptimised, or under AddressSanitizer, each copy would keep all its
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

#define AUGUR_DETAIL_NOINLINE [[gnu::noinline]]
#define AUGUR_DETAIL_COLD [[gnu::cold]]
#define AUGUR_DETAIL_UNROLL _Pragma("GCC unroll 5")
#define AUGUR_DETAIL_UNREACHABLE() __builtin_unreachable()
#define AUGUR_DETAIL_IS_CONSTANT() __builtin_is_constant_evaluated()
#define AUGUR_DETAIL_IS_BASE_OF(Base, Derived) __is_base_of(Base, Derived)
#define AUGUR_DETAIL_ADDRESS_OF(object) __builtin_addressof(object)
#define AUGUR_DETAIL_COPY_BYTES __builtin_memcpy
#define AUGUR_DETAIL_SIGNATURE() std::string_view(__PRETTY_FUNCTION__, sizeof(__PRETTY_FUNCTION__) - 1)
/// A call is an error with this message, but only in a translation unit that has had no other.
#define AUGUR_DETAIL_LAST_ERROR(message) [[gnu::error(message)]]
#define AUGUR_DETAIL_ALWAYS_EMITTED [[gnu::used]]

#else

#include <atomic>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <source_location>

#define AUGUR_DETAIL_INLINE
#define AUGUR_DETAIL_NOINLINE
#define AUGUR_DETAIL_COLD
#define AUGUR_DETAIL_UNROLL
#define AUGUR_DETAIL_UNREACHABLE() std::abort()
#define AUGUR_DETAIL_IS_CONSTANT() std::is_constant_evaluated()
#define AUGUR_DETAIL_IS_BASE_OF(Base, Derived) std::is_base_of_v<Base, Derived>
#define AUGUR_DETAIL_ADDRESS_OF(object) std::addressof(object)
#define AUGUR_DETAIL_COPY_BYTES std::memcpy
#define AUGUR_DETAIL_SIGNATURE() std::string_view(std::source_location::current().function_name())
#define AUGUR_DETAIL_LAST_ERROR(message)
#define AUGUR_DETAIL_ALWAYS_EMITTED

#endif

namespace augur::detail {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

#if AUGUR_DETAIL_EXTENSIONS

/// `bits` must not be 0.
AUGUR_DETAIL_INLINE constexpr u32 lowest_bit(u32 bits) { return static_cast<u32>(__builtin_ctz(bits)); }
AUGUR_DETAIL_INLINE constexpr u32 lowest_bit(u64 bits) { return static_cast<u32>(__builtin_ctzll(bits)); }
AUGUR_DETAIL_INLINE constexpr u32 bit_count(u64 bits) { return static_cast<u32>(__builtin_popcountll(bits)); }

/// Hides where a value comes from, so that the optimiser neither adds a branch to the code around it nor
/// takes one away.
template <class Scalar>
AUGUR_DETAIL_INLINE inline Scalar opaque(Scalar value) {
    asm volatile("" : "+r"(value));
    return value;
}

/// Roughly where the native stack has come to.
AUGUR_DETAIL_INLINE inline std::uintptr_t stack_position() {
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

/// Gives the sum.
inline std::ptrdiff_t add_atomically(std::ptrdiff_t& count, std::ptrdiff_t more) {
    return __atomic_add_fetch(&count, more, __ATOMIC_ACQ_REL);
}
template <class T>
T* load_atomically(T*& shared) {
    return __atomic_load_n(&shared, __ATOMIC_ACQUIRE);
}
/// Sets `shared` if it is `known`, and otherwise sets `known` to it and gives false.
template <class T>
bool replace_atomically(T*& shared, T*& known, T* wanted) {
    return __atomic_compare_exchange_n(&shared, &known, wanted, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
}

#else

constexpr u32 lowest_bit(u32 bits) { return static_cast<u32>(std::countr_zero(bits)); }
constexpr u32 lowest_bit(u64 bits) { return static_cast<u32>(std::countr_zero(bits)); }
constexpr u32 bit_count(u64 bits) { return static_cast<u32>(std::popcount(bits)); }

template <class Scalar>
Scalar opaque(Scalar value) {
    const volatile Scalar hidden = value;
    return hidden;
}

inline std::uintptr_t stack_position(const char& temporary = 0) {
    return reinterpret_cast<std::uintptr_t>(&temporary);
}

inline std::ptrdiff_t add_atomically(std::ptrdiff_t& count, std::ptrdiff_t more) {
    return std::atomic_ref(count) += more;
}
template <class T>
T* load_atomically(T*& shared) {
    return std::atomic_ref(shared).load();
}
template <class T>
bool replace_atomically(T*& shared, T*& known, T* wanted) {
    return std::atomic_ref(shared).compare_exchange_strong(known, wanted);
}

#endif

/// The high word of a product.
AUGUR_DETAIL_INLINE constexpr u64 multiply_high(u64 one, u64 other) {
#if AUGUR_DETAIL_EXTENSIONS && defined(__SIZEOF_INT128__)
    return static_cast<u64>(static_cast<__uint128_t>(one) * other >> 64U);
#else
    const u64 middle = (one >> 32U) * static_cast<u32>(other) +
                       (u64{static_cast<u32>(one)} * static_cast<u32>(other) >> 32U);
    return (one >> 32U) * (other >> 32U) + (middle >> 32U) +
           ((static_cast<u32>(one) * (other >> 32U) + static_cast<u32>(middle)) >> 32U);
#endif
}

} // namespace augur::detail
