#pragma once

#include <augur/support/buffer.hpp>

#include <cstddef>
#include <type_traits>

namespace augur::detail {

/// A stack of words that starts in memory which is lent to it, and moves to the heap if it must.
class word_stack {
public:
    u64* base = nullptr;
    u64* top = nullptr;
    u64* limit = nullptr;

    constexpr word_stack() = default;
    word_stack(const word_stack&) = delete;
    word_stack& operator=(const word_stack&) = delete;
    constexpr ~word_stack() { delete[] owned_; }

    /// Comes before any other use. A constant expression may not read words that were never written, and so
    /// does without.
    template <std::size_t Size>
    constexpr void borrow(u64 (&memory)[Size]) {
        if (std::is_constant_evaluated()) return;
        top = base = memory;
        limit = memory + Size;
    }

    constexpr std::size_t size() const { return static_cast<std::size_t>(top - base); }
    constexpr std::size_t room() const { return static_cast<std::size_t>(limit - top); }

    constexpr void make_room(std::size_t words) {
        if (room() < words) [[unlikely]]
            grow(words);
    }

private:
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void grow(std::size_t words) {
        const std::size_t old_capacity = static_cast<std::size_t>(limit - base);
        const std::size_t capacity = 2 * old_capacity + words + 32;
        u64* const grown = std::is_constant_evaluated() ? new u64[capacity]{} : new u64[capacity];
        if (std::is_constant_evaluated())
            for (std::size_t i = 0; i < old_capacity; ++i) grown[i] = base[i];
        else if (old_capacity > 0)
            AUGUR_DETAIL_COPY_BYTES(grown, base, old_capacity * sizeof(u64));
        top = grown + size();
        delete[] owned_;
        owned_ = base = grown;
        limit = grown + capacity;
    }

    u64* owned_ = nullptr;
};

} // namespace augur::detail
