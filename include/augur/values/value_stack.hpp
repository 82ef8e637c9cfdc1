#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <utility>
#include <vector> // for std::allocator and std::construct_at, at a third of the cost of <memory>

namespace augur::detail {

/// A stack of values that need only be move-constructible. std::vector would copy a value whose move may
/// throw, and has no references to bools.
template <class T>
class value_stack {
public:
    constexpr value_stack() = default;
    value_stack(const value_stack&) = delete;
    value_stack& operator=(const value_stack&) = delete;

    constexpr ~value_stack() {
        if (base_ != nullptr) release();
    }

    AUGUR_DETAIL_INLINE constexpr T& from_top(std::size_t depth) { return *(top_ - 1 - depth); }
    AUGUR_DETAIL_INLINE constexpr void pop() { std::destroy_at(--top_); }

    AUGUR_DETAIL_INLINE constexpr void push(T&& value) {
        if (top_ == limit_) [[unlikely]]
            grow();
        std::construct_at(top_, std::move(value));
        ++top_;
    }

private:
    AUGUR_DETAIL_NOINLINE constexpr void release() {
        while (top_ != base_) pop();
        std::allocator<T>().deallocate(base_, static_cast<std::size_t>(limit_ - base_));
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void grow() {
        const std::size_t capacity = base_ == nullptr ? 16 : 2 * static_cast<std::size_t>(limit_ - base_);
        value_stack grown;
        grown.top_ = grown.base_ = std::allocator<T>().allocate(capacity);
        grown.limit_ = grown.base_ + capacity;
        for (T* at = base_; at != top_; ++at, ++grown.top_) std::construct_at(grown.top_, std::move(*at));
        std::swap(base_, grown.base_);
        std::swap(top_, grown.top_);
        std::swap(limit_, grown.limit_);
    }

    T* base_ = nullptr;
    T* top_ = nullptr;
    T* limit_ = nullptr;
};

} // namespace augur::detail
