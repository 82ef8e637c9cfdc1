#pragma once

// The user's own tokens as a source. The range may be only a piece of the input, as it is for a `machine`: at
// its end the source gives a token that can never come, and so the engine stops.

#include <augur/engine/own_tokens.hpp>

namespace augur::detail {

/// How many tokens have been read, over all the ranges of one parse.
struct token_count {
    std::size_t all = 0;
    std::size_t seen = 0; ///< those that are not ignored
    std::size_t end = 0;  ///< where the last one ended
};

/// `Kinds::terminal_of(kind)` gives a terminal, `Kinds::invalid`, or `none` for a token that is ignored.
template <class Kinds, class Iterator, class Sentinel, class Window>
class token_source {
    using reference = decltype(*std::declval<Iterator&>());
    using element = std::remove_reference_t<reference>;

public:
    static constexpr bool is_lazy = true;
    static constexpr bool is_contextual = false;

    struct cursor {
        span where;
        std::size_t number;
    };

    constexpr token_source(Iterator first, Sentinel last, token_count& count, Window& window)
        : at_(std::move(first)), last_(std::move(last)), count_(count), window_(window) {}

    constexpr bool is_spent() const { return is_spent_; }

    constexpr cursor start() const { return {}; }
    constexpr void stop(const cursor&) {}

    /// The iterator moves only now, so that a single-pass range is read no further than the parse has come.
    template <class Expected>
    AUGUR_DETAIL_INLINE constexpr u32 next(cursor& current, const Expected&) {
        for (;;) {
            if (std::exchange(is_started_, true)) ++at_;
            if (!(at_ != last_)) [[unlikely]] {
                is_spent_ = true;
                return Kinds::invalid;
            }
            if constexpr (std::is_reference_v<reference>) {
                reference given = *at_;
                latest_ = AUGUR_DETAIL_ADDRESS_OF(given);
            } else {
                latest_.emplace(*at_);
            }
            current.where = place_of_token(*latest_, count_.all++);
            count_.end = current.where.end;
            const u32 terminal = Kinds::terminal_of((*latest_).kind);
            if (Kinds::ignores_any && terminal == none) continue;
            current.number = count_.seen++;
            window_.show(*latest_, current.number);
            return terminal;
        }
    }

    AUGUR_DETAIL_INLINE static constexpr token token_at(const cursor& current, u32 terminal) {
        return {{terminal, none, current.where}, current.number};
    }

    constexpr token read() {
        cursor current{};
        const u32 terminal = next(current, 0);
        return token_at(current, terminal);
    }

    /// Reads on with a copy of its iterator, twice as far as is asked, so that the work stays linear.
    constexpr void read_past(std::size_t number, buffer<token>& into) const {
        token_count count = count_;
        no_window unseen;
        Iterator place = at_;
        token_source<Kinds, Iterator, Sentinel, no_window> copy(++place, last_, count, unseen);
        for (const std::size_t end = 2 * number - count.seen + 16; count.seen < end;) {
            const token next = copy.read();
            into.push(copy.is_spent() ? token{{end_of_input, none, {count.end, count.end}}, count.seen}
                                      : next);
            if (copy.is_spent()) return;
        }
    }

    /// Has the window keep the last `count` tokens.
    constexpr void hold(std::size_t count) { window_.hold(static_cast<reference&&>(*latest_), count); }

private:
    Iterator at_;
    Sentinel last_;
    token_count& count_;
    Window& window_;
    std::conditional_t<std::is_reference_v<reference>, element*, std::optional<std::remove_cv_t<element>>>
        latest_{};
    bool is_started_ = false;
    bool is_spent_ = false;
};

} // namespace augur::detail
