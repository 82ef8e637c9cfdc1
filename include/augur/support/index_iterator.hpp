#pragma once

#include <cstddef>
#include <utility>
#include <vector> // for std::forward_iterator_tag, at a fraction of the cost of <iterator>

namespace augur::detail {

/// Walks a range whose elements are made on demand. `Cursor` has `get()`, `advance()` and a `position`.
template <class Cursor>
class index_iterator {
public:
    using value_type = decltype(std::declval<const Cursor&>().get());
    using reference = value_type;
    using pointer = void;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::forward_iterator_tag;

    constexpr index_iterator() = default;
    constexpr explicit index_iterator(Cursor cursor) : cursor_(cursor) {}

    constexpr value_type operator*() const { return cursor_.get(); }
    constexpr index_iterator& operator++() {
        cursor_.advance();
        return *this;
    }
    constexpr index_iterator operator++(int) {
        index_iterator before = *this;
        cursor_.advance();
        return before;
    }
    constexpr bool operator==(const index_iterator& other) const {
        return cursor_.position == other.cursor_.position;
    }

private:
    Cursor cursor_{};
};

} // namespace augur::detail
