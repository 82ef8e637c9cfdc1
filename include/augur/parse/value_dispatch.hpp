#pragma once

// Operations and symbols by number, for the engines that read marks at run time. Each is a chain of
// comparisons that compilers turn into a jump table. A table of function pointers would keep every action in
// an unoptimised binary, even where it is only ever run in a constant expression.

#include <augur/parse/values.hpp>
#include <augur/support/inline.hpp>

namespace augur::detail {

/// Gives `Handler<T>::handle(arguments...)` for the member T of `Set` that has this number.
template <class Set, template <class> class Handler, u32 First, u32... Is, class... Arguments>
AUGUR_DETAIL_INLINE constexpr bool dispatch(indices<Is...>, [[maybe_unused]] u32 number,
                                            [[maybe_unused]] Arguments&... arguments) {
    if constexpr (constexpr u32 count = sizeof...(Is); count > longest_fold) {
        if (number < First + count / 2)
            return dispatch<Set, Handler, First>(indices_below<count / 2>{}, number, arguments...);
        return dispatch<Set, Handler, First + count / 2>(indices_below<count - count / 2>{}, number,
                                                         arguments...);
    } else {
        bool answer = false;
        static_cast<void>(((number == First + Is &&
                            (answer = Handler<member_at<Set, First + Is>>::handle(arguments...), true)) ||
                           ...));
        return answer;
    }
}

template <class Compiled>
class value_dispatch {
    using language = typename Compiled::language;
    using store = value_store<language>;
    using operations = typename language::operation_set;
    using symbols = typename language::symbol_set;
    template <class Symbol>
    using value_of = typename language::template value_type_of<Symbol>;

    /// The one handler of all the symbols that there is nothing to do for.
    struct nothing {
        static constexpr bool handle(auto&...) { return false; }
    };

    template <class Operation>
    struct running {
        static constexpr bool handle(store& values) {
            without_locals no_locals_here;
            return runner<Operation>::template run<no_locals>(values, no_locals_here);
        }
    };

    template <class Operation>
    using running_if_any =
        std::conditional_t<Operation::kind == operation_kind::needs_round, nothing, running<Operation>>;

    template <class Arguments>
    struct dropping_one;
    template <class... Ts>
    struct dropping_one<type_list<Ts...>> {
        static constexpr bool handle([[maybe_unused]] store& values, [[maybe_unused]] u32 index) {
            ((index-- == 0 ? pop_value<Ts, no_locals>(values) : void()), ...);
            return true;
        }
    };
    template <class Operation>
    using dropping_argument = dropping_one<typename Operation::arguments>;

    template <class Symbol>
    struct reading {
        static constexpr bool handle(store& values, std::string_view content) {
            stacks_of<value_of<Symbol>>& stacks = values;
            const char* const source_end = values.seen.source.data() + values.seen.source.size();
            return language::template read<Symbol>(
                values.seen, content, source_end,
                [&](value_of<Symbol>&& value) { stacks.values.push(std::move(value)); });
        }
    };
    template <class Symbol>
    using reading_if_any =
        std::conditional_t<language::template is_read_from_text<Symbol>, reading<Symbol>, nothing>;

    template <class T>
    struct moving {
        static constexpr bool handle(store& values, bool back) {
            without_locals no_locals_here;
            if (back)
                take_back<T, no_locals>(values, no_locals_here);
            else
                set_aside<T, no_locals>(values, no_locals_here);
            return true;
        }
    };
    template <class Symbol>
    using moving_if_any = std::conditional_t<!std::is_void_v<value_of<Symbol>> &&
                                                 Compiled::is_set_aside(number_in<symbols, Symbol>),
                                             moving<value_of<Symbol>>, nothing>;

    template <class Symbol, class StandIn = typename language::template stand_in<Symbol>>
    using standing_in_for = std::conditional_t<std::is_void_v<StandIn>, nothing, running<StandIn>>;
    template <class Symbol>
    using standing_in = standing_in_for<Symbol>;

public:
    /// False if the operation refused.
    [[gnu::noinline]] static constexpr bool run(store& values, u32 operation) {
        return dispatch<operations, running_if_any, 0>(indices_below<operations::count::value>{}, operation,
                                                       values);
    }
    static constexpr void drop_argument(store& values, u32 operation, u32 index) {
        dispatch<operations, dropping_argument, 0>(indices_below<operations::count::value>{}, operation,
                                                   values, index);
    }
    /// Pushes a token's value. False if its conversion refused.
    [[gnu::noinline]] static constexpr bool read(store& values, u32 declaration, std::string_view content) {
        return dispatch<symbols, reading_if_any, 0>(indices_below<symbols::count::value>{}, declaration,
                                                    values, content);
    }
    [[gnu::noinline]] static constexpr void move_aside(store& values, u32 declaration, bool back) {
        dispatch<symbols, moving_if_any, 0>(indices_below<symbols::count::value>{}, declaration, values,
                                            back);
    }
    /// Pushes what a rule's `recovered` gives. False if it has none.
    static constexpr bool stand_in(store& values, u32 declaration) {
        return dispatch<symbols, standing_in, 0>(indices_below<symbols::count::value>{}, declaration, values);
    }
};

} // namespace augur::detail
