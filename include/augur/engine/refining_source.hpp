#pragma once

// Text as a source of tokens, some of which are refined.

#include <augur/engine/refiner.hpp>
#include <augur/engine/text_source.hpp>

namespace augur::detail {

/// `Refiner` is a final `refiner` whose list is the constant `known`.
template <class Source, class Refiner>
class refining_source : public Source {
public:
    using cursor = typename Source::cursor;
    static constexpr bool is_contextual = true;

    const Refiner& names;

    constexpr refining_source(const parser_tables& tables, std::string_view text, const Refiner& given)
        : Source(tables, text), names(given) {}

    AUGUR_DETAIL_INLINE constexpr u32 next(cursor& current, expectation expected) {
        return again(current, Source::next(current, expected), expected);
    }

    /// Reads the latest token again, after an action.
    AUGUR_DETAIL_INLINE constexpr u32 again(const cursor& current, u32 terminal, expectation expected) const {
        return refined(names, Refiner::known, terminal,
                       {current.begin, static_cast<std::size_t>(current.at - current.begin)}, expected);
    }
};

} // namespace augur::detail
