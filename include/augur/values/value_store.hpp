#pragma once

// Where values wait for the marks that use them. Every mark knows the types of its arguments, so no value
// needs a tag. Each value has a place on one stack of words, which both engines share. A small value that is
// only bytes lies in that place, at an offset that descent knows when it is compiled. Any other is on a stack
// for its type, where whatever is left after an error or an exception is destroyed as itself.

#include <augur/grammar/operation.hpp>
#include <augur/support/compiler.hpp>
#include <augur/support/type_set.hpp>
#include <augur/values/value_stack.hpp>

#include <type_traits>

namespace augur::detail {

/// The most words that the place of a value has.
inline constexpr u32 max_value_words = 9;

/// A constant expression cannot make a value of bytes, and so keeps even these on their own stacks.
template <class T>
concept word_sized = std::is_trivially_copyable_v<T> && std::is_move_constructible_v<T> &&
                     sizeof(T) <= (max_value_words - 1) * sizeof(u64);

/// The size of a value's place. Its first word says, of a repetition's value, whether a round was added.
template <class T>
inline constexpr u32 words_of = std::is_void_v<T> ? 0 : 1;

template <word_sized T>
inline constexpr u32 words_of<T> = 1 + (sizeof(T) + sizeof(u64) - 1) / sizeof(u64);

template <class T>
struct stacks_of {
    value_stack<T> values;
};

template <class Types>
struct stacks_for;

template <class... Ts>
struct stacks_for<type_list<Ts...>> : stacks_of<Ts>... {};

template <class T>
struct aside_of {
    value_stack<T> values;
};

template <class Types>
struct asides_for;

template <class... Ts>
struct asides_for<type_list<Ts...>> : aside_of<Ts>... {};

template <class Language, class Symbols = typename Language::symbols,
          class Operations = typename Language::operations>
struct value_types;

template <class Language, class... Symbols, class... Operations>
struct value_types<Language, type_list<Symbols...>, type_list<Operations...>>
    : with_members<empty_set, joined<values_of_type<typename Language::template value_type_of<Symbols>>...,
                                     values_of_type<typename Operations::result>...>> {};

template <class Language>
struct value_store : stacks_for<members_of<value_types<Language>>>,
                     asides_for<members_of<value_types<Language>>> {
    state_with_context<typename Language::context> seen;
};

/// A value is read soon after its fields were written, and a processor stalls on a read that spans two recent
/// writes. A compiler would copy it sixteen bytes at a time.
template <std::size_t Size>
AUGUR_DETAIL_INLINE inline void copy_by_words(void* to, const void* from) {
    if constexpr (Size <= sizeof(u64)) {
        AUGUR_DETAIL_COPY_BYTES(to, from, Size);
    } else {
        u64 word = 0;
        AUGUR_DETAIL_COPY_BYTES(&word, from, sizeof word);
        AUGUR_DETAIL_COPY_BYTES(to, &word, sizeof word);
        copy_by_words<Size - sizeof word>(static_cast<char*>(to) + sizeof word,
                                          static_cast<const char*>(from) + sizeof word);
    }
}

template <class T>
AUGUR_DETAIL_INLINE constexpr void put_value(stacks_of<T>& store, [[maybe_unused]] u64* place,
                                             std::type_identity_t<T>&& value) {
    if constexpr (word_sized<T>)
        if (!std::is_constant_evaluated()) {
            copy_by_words<sizeof(T)>(place + 1, static_cast<const void*>(AUGUR_DETAIL_ADDRESS_OF(value)));
            return;
        }
    store.values.push(std::move(value));
}

/// The value in `place`, which has `above` of its own type on top of it.
template <class T>
AUGUR_DETAIL_INLINE constexpr T&& value_at(stacks_of<T>& store, const u64*, u32 above = 0) {
    return std::move(store.values.from_top(above));
}

template <word_sized T>
AUGUR_DETAIL_INLINE constexpr T value_at(stacks_of<T>& store, const u64* place, u32 above = 0) {
    if (std::is_constant_evaluated()) return std::move(store.values.from_top(above));
    union unmade {
        char nothing;
        T value;
        constexpr unmade() {} // NOLINT(modernize-use-equals-default): T need have no default constructor
    } copy;
    copy_by_words<sizeof(T)>(&copy, place + 1);
    return std::move(copy.value);
}

template <class T>
AUGUR_DETAIL_INLINE constexpr void pop_value(stacks_of<T>& store) {
    if (!word_sized<T> || std::is_constant_evaluated()) store.values.pop();
}

/// Lifts the top value off, or puts it back.
template <class T, bool Back, class Store>
AUGUR_DETAIL_INLINE constexpr void move_aside(Store& store, u64*& top) {
    value_stack<T>& aside = static_cast<aside_of<T>&>(store).values;
    if constexpr (Back) {
        put_value<T>(store, top, std::move(aside.from_top(0)));
        aside.pop();
        top += words_of<T>;
    } else {
        top -= words_of<T>;
        aside.push(value_at<T>(store, top));
        pop_value<T>(store);
    }
}

/// The sum of `numbers`, from number `first` on.
constexpr u32 sum_from(u32 first, std::initializer_list<u32> numbers) {
    u32 sum = 0;
    for (const u32* at = numbers.begin() + first; at != numbers.end(); ++at) sum += *at;
    return sum;
}

template <class Operation, class Arguments = typename Operation::arguments,
          class Numbers = indices_below<Arguments::size>>
struct runner;

template <class Operation, class... Arguments, u32... Is>
struct runner<Operation, type_list<Arguments...>, indices<Is...>> {
    using result = typename Operation::result;
    static constexpr operation_kind kind = Operation::kind;

    template <u32 I>
    static constexpr u32 words_from = sum_from(I, {words_of<Arguments>...});

    template <u32 I, class T>
    static constexpr u32 alike_above = sum_from(I + 1, {u32{std::is_same_v<T, Arguments>}...});

    /// Replaces the operation's arguments, which end at `top`, by its result. False if it refused.
    template <class Store>
    AUGUR_DETAIL_INLINE static constexpr bool run(Store& store, u64*& top) {
        u64* const first = top - words_from<0>;
        if constexpr (std::is_void_v<result>) {
            Operation::run(store.seen,
                           value_at<Arguments>(store, top - words_from<Is>, alike_above<Is, Arguments>)...);
            ((kind == operation_kind::appends && Is == 0 ? void() : pop_value<Arguments>(store)), ...);
        } else {
            result made = Operation::run(
                store.seen, value_at<Arguments>(store, top - words_from<Is>, alike_above<Is, Arguments>)...);
            (pop_value<Arguments>(store), ...);
            put_value<result>(store, first, std::move(made));
        }
        if constexpr (adds_round(kind))
            *first = 1;
        else if constexpr (sizeof...(Is) == 0 && kind == operation_kind::plain && !std::is_void_v<result>)
            *first = 0; // it may be what a repetition starts from
        top = first + (kind == operation_kind::appends ? 1 : words_of<result>);
        return !Operation::can_refuse || !store.seen.refused.raised;
    }
};

} // namespace augur::detail
