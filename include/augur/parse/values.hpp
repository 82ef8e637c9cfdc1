#pragma once

// Where values wait for the marks that use them. There is a stack for each type: every mark knows the types
// of its arguments, so no value needs a tag, and whatever is left after an error or an exception is destroyed
// as itself.
//
// The descent engine keeps the lowest few scalars of each open rule in local variables instead. `Height` is
// how many scalars the rule has so far, and so which local the next one goes to.

#include <augur/grammar/operation.hpp>
#include <augur/parse/slot_frames.hpp>
#include <augur/parse/value_stack.hpp>
#include <augur/support/inline.hpp>
#include <augur/support/type_set.hpp>

#include <optional>

namespace augur::detail {

inline constexpr int local_count = 4;

/// The height that puts every value on the stacks.
inline constexpr int no_locals = 1 << 20;

template <class T>
inline constexpr int scalar_count = std::is_scalar_v<T> ? 1 : 0;

template <class T>
struct stacks_of {
    value_stack<T> values;
    value_stack<T> aside;
};

template <class T>
struct locals_of {};
template <class T>
    requires std::is_scalar_v<T>
struct locals_of<T> {
    T slots[local_count];
};

template <template <class> class Holder, class Types>
struct one_for_each;
template <template <class> class Holder, class... Ts>
struct one_for_each<Holder, type_list<Ts...>> : Holder<Ts>... {};

template <class Language, class Symbols = typename Language::symbols,
          class Operations = typename Language::operations>
struct value_types;
template <class Language, class... Symbols, class... Operations>
struct value_types<Language, type_list<Symbols...>, type_list<Operations...>> {
    using type = members_of<
        with_members<empty_set, joined<values_of_type<typename Language::template value_type_of<Symbols>>...,
                                       values_of_type<typename Operations::result>...>>>;
};

/// What the engines hold a store by, whatever its types.
struct store_base {};

template <class Language>
struct value_store : store_base, one_for_each<stacks_of, typename value_types<Language>::type> {
    /// Where descent leaves a scalar result, so that a short parse of numbers allocates nothing.
    std::optional<
        std::conditional_t<std::is_scalar_v<typename Language::value>, typename Language::value, bool>>
        scalar_result;
    slot_frames slots;
    state_with_context<typename Language::context> seen;

    constexpr value_store(std::string_view source, typename Language::context* context) {
        seen.source = source;
        seen.context = context;
    }
};

template <class Language>
struct local_values : one_for_each<locals_of, typename value_types<Language>::type> {};

struct without_locals {};

template <class T, int Slot>
inline constexpr bool is_local = std::is_scalar_v<T> && Slot < local_count;

template <class T, int Height, class Locals>
AUGUR_DETAIL_INLINE constexpr void put_value(stacks_of<T>& store, Locals& locals,
                                             std::type_identity_t<T>&& value) {
    if constexpr (is_local<T, Height>)
        static_cast<locals_of<T>&>(locals).slots[Height] = value;
    else
        store.values.push(std::move(value));
}

/// The value in `Slot`, which has `Above` of its own type on top of it.
template <class T, int Slot, u32 Above = 0, class Locals>
AUGUR_DETAIL_INLINE constexpr T& value_at(stacks_of<T>& store, Locals& locals) {
    if constexpr (is_local<T, Slot>)
        return static_cast<locals_of<T>&>(locals).slots[Slot];
    else
        return store.values.from_top(Above);
}

template <class T, int Slot>
AUGUR_DETAIL_INLINE constexpr void pop_value([[maybe_unused]] stacks_of<T>& store) {
    if constexpr (!is_local<T, Slot>) store.values.pop();
}

template <class T, int Height, class Locals>
constexpr void set_aside(stacks_of<T>& store, Locals& locals) {
    store.aside.push(std::move(value_at<T, Height - 1>(store, locals)));
    pop_value<T, Height - 1>(store);
}

template <class T, int Height, class Locals>
constexpr void take_back(stacks_of<T>& store, Locals& locals) {
    put_value<T, Height>(store, locals, std::move(store.aside.from_top(0)));
    store.aside.pop();
}

/// How many of `flags`, from number `first` on, are true.
constexpr u32 count_true_from(u32 first, std::initializer_list<bool> flags) {
    u32 count = 0;
    for (const bool* at = flags.begin() + first; at != flags.end(); ++at) count += *at ? 1 : 0;
    return count;
}

template <class Operation, class Arguments = typename Operation::arguments,
          class Numbers = indices_below<Arguments::size>>
struct runner;

template <class Operation, class... Arguments, u32... Is>
struct runner<Operation, type_list<Arguments...>, indices<Is...>> {
    using result = typename Operation::result;
    static constexpr bool keeps_first = Operation::kind == operation_kind::appends;
    static constexpr int scalars_taken = (0 + ... + scalar_count<Arguments>);

    /// How it changes the height, when all is well.
    static constexpr int effect = serves_recovery(Operation::kind) ? 0 : scalar_count<result> - scalars_taken;

    template <u32 I>
    static constexpr int scalars_from =
        static_cast<int>(count_true_from(I, {std::is_scalar_v<Arguments>...}));
    template <u32 I, class T>
    static constexpr u32 alike_above = count_true_from(I + 1, {std::is_same_v<T, Arguments>...});

    /// Replaces the operation's arguments by its result. False if it refused.
    template <int Height, class Store, class Locals>
    AUGUR_DETAIL_INLINE static constexpr bool run(Store& store, [[maybe_unused]] Locals& locals) {
        if constexpr (std::is_void_v<result>) {
            Operation::run(
                store.seen,
                std::move(value_at<Arguments, Height - scalars_from<Is>, alike_above<Is, Arguments>>(
                    store, locals))...);
            ((keeps_first && Is == 0 ? void() : pop_value<Arguments, Height - scalars_from<Is>>(store)), ...);
        } else {
            result made = Operation::run(
                store.seen,
                std::move(value_at<Arguments, Height - scalars_from<Is>, alike_above<Is, Arguments>>(
                    store, locals))...);
            (pop_value<Arguments, Height - scalars_from<Is>>(store), ...);
            put_value<result, Height - scalars_taken>(store, locals, std::move(made));
        }
        return !Operation::can_refuse || !store.seen.refused.raised;
    }
};

} // namespace augur::detail
