#pragma once

#include <augur/support/bits.hpp>
#include <augur/support/index_iterator.hpp>
#include <augur/support/keep_alive.hpp>
#include <augur/support/text.hpp>

#include <initializer_list>
#include <string_view>

namespace augur {
namespace detail {

/// The most terminals that a grammar may have, counting skipped patterns and the end. A set has room for one
/// more, which is text that is no token.
inline constexpr u32 max_terminals = 4095;
inline constexpr u32 max_terminal_words = words_for(max_terminals);

/// A set of terminals under construction. Only the words that the grammar needs are touched.
class terminal_bits {
public:
    constexpr explicit terminal_bits(u32 words) { clear(bits_, words); }
    terminal_bits(const terminal_bits&) = delete;
    terminal_bits& operator=(const terminal_bits&) = delete;

    constexpr operator u64*() { return bits_; }
    constexpr operator const u64*() const { return bits_; }

private:
    u64 bits_[max_terminal_words];
};

/// The next terminal of a set in the order that people list them, with the end of input (terminal 0) last.
/// Start with `after` = `none`.
constexpr u32 next_listed(const u64* set, u32 words, u32 after) {
    if (after == 0) return none;
    const u32 found = next_bit(set, words, after == none ? 1 : after + 1);
    return found == none && has_bit(set, 0) ? 0 : found;
}

} // namespace detail

/// A set of terminals. It iterates over their spellings: `'+'` for a literal, `id` for a token, `$` for the
/// end.
class token_set {
    struct cursor {
        const token_set* set;
        detail::u32 position;

        constexpr std::string_view get() const { return view_of(set->pool_, set->spellings_[position]); }
        constexpr void advance() { position = set->after(position); }
    };

public:
    using value_type = std::string_view;
    using iterator = detail::index_iterator<cursor>;

    constexpr token_set() = default;
    /// If `members` last as long as the spellings do, a large set can do without a copy of them.
    constexpr token_set(const detail::u64* members, bool lasting, detail::slice<detail::text_ref> spellings,
                        detail::slice<char> pool, detail::shared_block* owner)
        : spellings_(spellings), pool_(pool), owner_(owner) {
        if (words() <= near_words)
            detail::unite(near_, members, words());
        else if (lasting)
            lent_ = members;
        else
            copied_.append({members, words()});
    }

    constexpr iterator begin() const { return iterator({this, after(detail::none)}); }
    constexpr iterator end() const { return iterator({this, detail::none}); }
    constexpr std::size_t size() const { return detail::count_bits(bits(), words()); }
    constexpr bool empty() const { return size() == 0; }

    constexpr bool contains(std::string_view spelling) const {
        for (const std::string_view member : *this)
            if (member == spelling) return true;
        return false;
    }

    /// Whether the set has exactly these members, in any order.
    constexpr bool is(std::initializer_list<std::string_view> spellings) const {
        for (const std::string_view spelling : spellings)
            if (!contains(spelling)) return false;
        for (const std::string_view member : *this) {
            bool listed = false;
            for (const std::string_view spelling : spellings) listed = listed || spelling == member;
            if (!listed) return false;
        }
        return true;
    }

    /// Sets are equal when their spellings are, even if they come from two grammars.
    constexpr bool operator==(const token_set& other) const {
        for (const std::string_view member : *this)
            if (!other.contains(member)) return false;
        return size() == other.size();
    }

private:
    static constexpr detail::u32 near_words = 16;

    constexpr detail::u32 words() const { return detail::words_for(spellings_.size); }
    constexpr const detail::u64* bits() const {
        return words() <= near_words ? near_ : copied_.size > 0 ? copied_.data : lent_;
    }
    constexpr detail::u32 after(detail::u32 member) const {
        return detail::next_listed(bits(), words(), member);
    }

    detail::u64 near_[near_words]{};
    detail::buffer<detail::u64> copied_;
    const detail::u64* lent_ = nullptr;
    detail::slice<detail::text_ref> spellings_;
    detail::slice<char> pool_;
    detail::keep_alive owner_;
};

} // namespace augur
