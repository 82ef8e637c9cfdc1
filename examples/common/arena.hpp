#pragma once

// Memory for the nodes and lists of one tree. Taking some is a comparison and an addition, and it is all
// freed at once, by a loop: a tree of any depth needs no destructor, and so no stack.

#include <augur/support/scope.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace example {

/// What may lie in an arena, which runs no destructor.
template <class T>
concept arena_value = std::is_trivially_destructible_v<T> && alignof(T) <= alignof(std::uint64_t);

/// A view of elements in an arena.
template <class T>
struct arena_list {
    T* items = nullptr;
    std::size_t count = 0;

    const T* begin() const { return items; }
    const T* end() const { return items + count; }
    std::size_t size() const { return count; }
    bool empty() const { return count == 0; }
};

class arena {
public:
    arena() = default;
    arena(arena&& other) noexcept
        : blocks_(std::move(other.blocks_)), free_(std::exchange(other.free_, nullptr)),
          end_(std::exchange(other.end_, nullptr)) {}
    arena& operator=(arena&&) = delete;

    /// Room for `count` objects, which are not made yet.
    template <arena_value T>
    T* room_for(std::size_t count) {
        const std::size_t words = (count * sizeof(T) + sizeof(word) - 1) / sizeof(word);
        if (static_cast<std::size_t>(end_ - free_) < words) [[unlikely]]
            add_block(words);
        return reinterpret_cast<T*>(std::exchange(free_, free_ + words));
    }

    std::string_view copy(std::string_view text) {
        char* const kept = room_for<char>(text.size());
        std::copy(text.begin(), text.end(), kept);
        return {kept, text.size()};
    }

    /// The list with one more element. It has room for two at first, and for twice as many each time that is
    /// full. `so_far` must be the latest of its kind: it is not copied if there is room behind it.
    template <arena_value T>
    arena_list<T> append(arena_list<T> so_far, const T& element) {
        if (so_far.count == 0) {
            so_far.items = room_for<T>(2);
        } else if (so_far.count > 1 && (so_far.count & (so_far.count - 1)) == 0) {
            T* const grown = room_for<T>(2 * so_far.count);
            std::uninitialized_copy(so_far.begin(), so_far.end(), grown);
            so_far.items = grown;
        }
        std::construct_at(so_far.items + so_far.count, element);
        return {so_far.items, so_far.count + 1};
    }

private:
    struct word {
        alignas(std::uint64_t) std::byte bytes[sizeof(std::uint64_t)];
    };

    [[gnu::noinline]] void add_block(std::size_t least) {
        const std::size_t words =
            std::max(least, std::size_t{1024} << std::min<std::size_t>(blocks_.size(), 7));
        free_ = blocks_.emplace_back(std::make_unique_for_overwrite<word[]>(words)).get();
        end_ = free_ + words;
    }

    std::vector<std::unique_ptr<word[]>> blocks_;
    word* free_ = nullptr;
    word* end_ = nullptr;
};

/// A `many`, `some` or `list` of T as a list in the arena that is the grammar's context.
template <class T, class Repetition>
constexpr auto in_arena(const Repetition& rounds) {
    return rounds.fold_with(arena_list<T>{},
                            [](augur::scope<arena>& at, arena_list<T> so_far, const T& element) {
                                return at.context.append(so_far, element);
                            });
}

} // namespace example
