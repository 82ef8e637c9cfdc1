#pragma once

// What `derives` is made of. A part is a value: its type has the shape, an array has its syntax, and a Hana
// tuple holds its actions and constants. Nothing is checked here, since the rules that it mentions may be
// only declared.

#include <augur/dsl/syntax.hpp>
#include <augur/support/type_list.hpp>

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/unpack.hpp>

#include <concepts>
#include <string_view>
#include <type_traits>

namespace augur::detail {

namespace hana = boost::hana;

/// The shapes that a part can have. Their names are what users see in a compiler's messages.
namespace shape {
struct literal;
template <class Symbol>
struct symbol;
struct sequence;
struct choice;
struct option;
template <part_kind Kind, bool OrEmpty = false>
struct repetition;
struct or_empty;
struct or_else;
struct present;
template <class Habit>
struct misspelt;
struct prefer;
struct guard;
template <bool WithScope>
struct map;
struct as;
template <bool WithScope>
struct fold;
struct operators;
template <level_kind Kind>
struct level;
template <bool WithScope>
struct op;
} // namespace shape

struct part_traits {
    u32 size;       ///< of its syntax
    bool is_plain;  ///< whether it has no action and no constant
    bool has_state; ///< whether it has one that its type alone cannot make again
};

constexpr part_traits traits_over(std::initializer_list<part_traits> pieces) {
    part_traits whole{1, true, false};
    for (const part_traits& piece : pieces)
        whole = {whole.size + piece.size, whole.is_plain && piece.is_plain,
                 whole.has_state || piece.has_state};
    return whole;
}

template <class... Pieces>
inline constexpr part_traits traits_of = traits_over({Pieces::traits...});

template <class T>
concept stateless = std::is_empty_v<T> && std::is_default_constructible_v<T>;

struct no_state {};

/// The piece of a part that is an action or a constant.
template <class T>
struct held : syntax_piece {
    static constexpr part_traits traits{0, false, !stateless<T>};
    using mentions = type_list<>;
    using state_type = T;

    T state;

    constexpr explicit held(const T& given) : state(given) {}
};

template <bool HasState>
struct state_holder {
    template <class... Pieces>
    using type = no_state;
};
template <>
struct state_holder<true> {
    template <class... Pieces>
    using type = hana::basic_tuple<typename Pieces::state_type...>;
};

/// The symbols that a part mentions, in order, with repeats.
template <class Shape, class... Pieces>
struct mentions_in : joining<typename Pieces::mentions...> {};
template <class Symbol>
struct mentions_in<shape::symbol<Symbol>> {
    using type = type_list<Symbol>;
};

template <class Shape, class... Pieces>
struct part;

using literal_part = part<shape::literal>;

/// The text of a literal: a string literal, anything else that is a string view, or one character.
template <class T>
concept literal_like = !requires { T::traits; } &&
                       (std::is_convertible_v<const T&, std::string_view> || std::is_same_v<T, char> ||
                        std::is_convertible_v<const T&, std::u8string_view>);

/// A repetition, or a fold of one, that may have no round.
template <class Part>
struct made_optional {};
template <part_kind Kind, bool OrEmpty, class... Pieces>
struct made_optional<part<shape::repetition<Kind, OrEmpty>, Pieces...>> {
    using type = part<shape::repetition<Kind, Kind != part_kind::many>, Pieces...>;
};
template <bool WithScope, class Loop, class... Held>
struct made_optional<part<shape::fold<WithScope>, Loop, Held...>> {
    using type = part<shape::fold<WithScope>, typename made_optional<Loop>::type, Held...>;
};

/// The part that an argument of a combinator stands for. Levels and operators have a meaning only inside
/// `operators`.
template <class T>
struct standing_for {};
template <literal_like T>
struct standing_for<T> {
    using type = literal_part;
};
template <class Shape, class... Pieces>
struct standing_for<part<Shape, Pieces...>> {
    using type = part<Shape, Pieces...>;
};
template <level_kind Kind, class... Pieces>
struct standing_for<part<shape::level<Kind>, Pieces...>> {};
template <bool WithScope, class... Pieces>
struct standing_for<part<shape::op<WithScope>, Pieces...>> {};

template <class T>
using part_for = typename standing_for<T>::type;

/// A part, or text that stands for a literal.
template <class T>
concept part_like = requires { typename standing_for<T>::type; };

/// `part_like... Ts` would be a fold expression, which may not be long.
template <class... Ts>
concept all_part_like = count_true({part_like<Ts>...}) == sizeof...(Ts);

/// `Part`, led by a guard that looks for `Sought`.
template <class Sought, class Part>
using guarded_part = part<shape::sequence, part<shape::guard, part_for<Sought>>, Part>;

template <class Whole, class... Pieces>
constexpr Whole combine(part_kind kind, const Pieces&... pieces);

/// A part with actions or constants.
template <class Shape, class Part, class... Held>
constexpr part<Shape, Part, held<Held>...> with_held(const Part& inner, const Held&... given) {
    return combine<part<Shape, Part, held<Held>...>>(part_kind::action, inner, held<Held>(given)...);
}

template <class Sought, class Part>
constexpr guarded_part<Sought, Part> add_guard(const Sought& sought, const Part& led, bool is_negative) {
    auto guard = combine<part<shape::guard, part_for<Sought>>>(part_kind::guard, sought);
    guard.syntax[0].number = is_negative ? 1 : 0;
    return combine<guarded_part<Sought, Part>>(part_kind::sequence, guard, led);
}

// Some members are only for some shapes. They are in base classes, since a compiler works through the
// declaration of each member for every type of part, and a large grammar has thousands of those.

/// For a literal or a `sym<>`.
template <class Part>
struct symbol_members {
    /// For a literal or a token: matches only if nothing was skipped since the last token. Where it can come
    /// and matches, it is taken and nothing is skipped.
    constexpr Part glued() const {
        Part made = static_cast<const Part&>(*this);
        made.syntax[0].glued = true;
        return made;
    }
};

/// For `opt`.
template <class Part>
struct option_members {
    /// For a container: that container, which is empty if the part is absent or damaged.
    constexpr part<shape::or_empty, Part, held<no_state>> or_empty() const {
        return with_held<shape::or_empty>(static_cast<const Part&>(*this), no_state{});
    }

    /// Its part's value, or a copy of `value` if that is absent.
    template <std::copy_constructible Value>
    constexpr part<shape::or_else, Part, held<Value>> or_else(Value value) const {
        return with_held<shape::or_else>(static_cast<const Part&>(*this), value);
    }

    /// Whether its part is there. That part's values are dropped.
    constexpr part<shape::present, Part, held<no_state>> present() const {
        return with_held<shape::present>(static_cast<const Part&>(*this), no_state{});
    }
};

/// For `many`, `some` and `list`, folded or not. The repetition is at `Loop` in its syntax.
template <class Part, u32 Loop>
struct loop_members {
    /// Zero or more.
    constexpr typename made_optional<Part>::type or_empty() const {
        const Part& given = static_cast<const Part&>(*this);
        typename made_optional<Part>::type made{given, {}, given.state};
        made.syntax[Loop].number = made.syntax[Loop].kind == part_kind::many ? 0 : 1;
        return made;
    }
};

/// For those that are not folded.
template <class Part>
struct repetition_members : loop_members<Part, 0> {
    /// Starts from `initial`, or `initial()`, and makes it `step(so_far, values...)` for each round. No
    /// vector is built.
    template <std::copy_constructible Initial, std::copy_constructible Step>
    constexpr part<shape::fold<false>, Part, held<Initial>, held<Step>> fold(Initial initial,
                                                                             Step step) const {
        return with_held<shape::fold<false>>(static_cast<const Part&>(*this), initial, step);
    }

    /// As `fold`, but starts from `initial(at)` and makes it `step(at, so_far, values...)`, so that a list
    /// can grow in the context. For `step`, `at` covers the round.
    template <std::copy_constructible Initial, std::copy_constructible Step>
    constexpr part<shape::fold<true>, Part, held<Initial>, held<Step>> fold_with(Initial initial,
                                                                                 Step step) const {
        return with_held<shape::fold<true>>(static_cast<const Part&>(*this), initial, step);
    }
};

struct no_more_members {};

template <class Shape>
struct members_for {
    template <class Part>
    using type = no_more_members;
};
template <>
struct members_for<shape::literal> {
    template <class Part>
    using type = symbol_members<Part>;
};
template <class Symbol>
struct members_for<shape::symbol<Symbol>> : members_for<shape::literal> {};
template <>
struct members_for<shape::option> {
    template <class Part>
    using type = option_members<Part>;
};
template <part_kind Kind, bool OrEmpty>
struct members_for<shape::repetition<Kind, OrEmpty>> {
    template <class Part>
    using type = repetition_members<Part>;
};
template <bool WithScope>
struct members_for<shape::fold<WithScope>> {
    template <class Part>
    using type = loop_members<Part, 1>;
};

template <class Shape, class... Pieces>
struct part : syntax_array<traits_of<Pieces...>.size>,
              members_for<Shape>::template type<part<Shape, Pieces...>> {
    static constexpr part_traits traits = traits_of<Pieces...>;
    using mentions = typename mentions_in<Shape, Pieces...>::type;
    using state_type = typename state_holder<traits.has_state>::template type<Pieces...>;

    state_type state; ///< that of each piece, if any has one

    /// Has the value `action(values...)`, the values moved in.
    template <std::copy_constructible Action>
    constexpr part<shape::map<false>, part, held<Action>> map(Action action) const {
        return combine<part<shape::map<false>, part, held<Action>>>(part_kind::action, *this, held(action));
    }

    /// Has the value `action(at, values...)`, where `at` is an `augur::scope<Context>&`.
    template <std::copy_constructible Action>
    constexpr part<shape::map<true>, part, held<Action>> map_with(Action action) const {
        return combine<part<shape::map<true>, part, held<Action>>>(part_kind::action, *this, held(action));
    }

    /// Has a copy of `value` as its value.
    template <std::copy_constructible Value>
    constexpr part<shape::as, part, held<Value>> as(Value value) const {
        return combine<part<shape::as, part, held<Value>>>(part_kind::action, *this, held(value));
    }

    /// The alternative that this leads, or the round of an option or repetition, is taken only if the input
    /// starts with `sought`. Looking runs no action and consumes nothing.
    template <part_like Sought>
    constexpr guarded_part<Sought, part> if_ahead(const Sought& sought) const {
        return add_guard(sought, *this, false);
    }

    /// The same, if the input starts with this part itself.
    template <std::same_as<part> Self = part>
    constexpr guarded_part<Self, Self> if_ahead() const {
        return add_guard(*this, *this, false);
    }

    /// The same, if the input does not start with `sought`.
    template <part_like Sought>
    constexpr guarded_part<Sought, part> unless_ahead(const Sought& sought) const {
        return add_guard(sought, *this, true);
    }
};

template <class Piece>
constexpr auto state_of([[maybe_unused]] const Piece& piece) {
    if constexpr (literal_like<Piece>)
        return no_state{};
    else
        return piece.state;
}

template <class Whole, class... Pieces>
constexpr Whole combine(part_kind kind, const Pieces&... pieces) {
    if constexpr (Whole::traits.has_state)
        return {{syntax_head(kind, sizeof...(Pieces)), {syntax_piece(pieces)...}},
                {},
                typename Whole::state_type(detail::state_of(pieces)...)};
    else
        return {{syntax_head(kind, sizeof...(Pieces)), {syntax_piece(pieces)...}}, {}, {}};
}

/// One or the other.
template <part_like Left, part_like Right>
    requires(!literal_like<Left> || !literal_like<Right>)
constexpr part<shape::choice, part_for<Left>, part_for<Right>> operator|(const Left& left,
                                                                         const Right& right) {
    return combine<part<shape::choice, part_for<Left>, part_for<Right>>>(part_kind::choice, left, right);
}

/// A long chain of `|` gathers in runs: one flat choice would be copied for each, and pairs would nest too
/// deep.
template <class... Lefts, part_like Right>
    requires(sizeof...(Lefts) < 16)
constexpr part<shape::choice, Lefts..., part_for<Right>> operator|(const part<shape::choice, Lefts...>& left,
                                                                   const Right& right) {
    using whole = part<shape::choice, Lefts..., part_for<Right>>;
    const syntax_array<whole::traits.size> syntax(
        syntax_head(part_kind::choice, sizeof...(Lefts) + 1),
        {{left.syntax + 1, traits_of<Lefts...>.size - 1}, syntax_piece(right)});
    if constexpr (!whole::traits.has_state)
        return {syntax, {}, {}};
    else if constexpr (!traits_of<Lefts...>.has_state)
        return {
            syntax, {}, typename whole::state_type(typename Lefts::state_type{}..., detail::state_of(right))};
    else
        return {syntax, {}, hana::unpack(left.state, [&](const auto&... lefts) {
                    return typename whole::state_type(lefts..., detail::state_of(right));
                })};
}

} // namespace augur::detail
