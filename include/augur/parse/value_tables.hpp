#pragma once

// Each operation and each symbol's value handling as a plain function, for the engines that find marks by
// number.

#include <augur/parse/values.hpp>

namespace augur::detail {

using store_function = bool (*)(store_base&);

struct operation_entry {
    store_function run;
    const store_function* drops; ///< one for each argument
    u32 arity;
    bool has_result;
    operation_kind kind;
};

/// Each function is null where it has no meaning.
struct symbol_entry {
    bool (*read)(store_base&, std::string_view content);
    store_function set_aside;
    store_function take_back;
    store_function stand_in;
};

struct value_tables {
    const operation_entry* operations;
    const symbol_entry* symbols;
};

/// `Defers` says whether the grammar ever sets a value aside.
template <class Language, bool Defers, class Symbols = typename Language::symbols,
          class Operations = typename Language::operations>
class value_functions;

template <class Language, bool Defers, class... Symbols, class... Operations>
class value_functions<Language, Defers, type_list<Symbols...>, type_list<Operations...>> {
    static constexpr value_store<Language>& whole(store_base& base) {
        return static_cast<value_store<Language>&>(base);
    }

    template <class Operation>
    static constexpr bool run(store_base& store) {
        without_locals nothing;
        return runner<Operation>::template run<no_locals>(whole(store), nothing);
    }
    template <class T>
    static constexpr bool drop(store_base& store) {
        pop_value<T, no_locals>(whole(store));
        return true;
    }
    template <class T, bool Back>
    static constexpr bool move_aside(store_base& store) {
        without_locals nothing;
        if constexpr (Back)
            take_back<T, no_locals>(whole(store), nothing);
        else
            set_aside<T, no_locals>(whole(store), nothing);
        return true;
    }
    template <class Symbol, class T>
    static constexpr bool read(store_base& store, std::string_view content) {
        stacks_of<T>& stacks = whole(store);
        return Language::template read<Symbol>(whole(store).seen, content,
                                               [&](T&& value) { stacks.values.push(std::move(value)); });
    }

    template <class... Ts>
    static constexpr store_function drops[] = {&drop<Ts>..., nullptr};

    template <class Operation, class... Arguments>
    static constexpr operation_entry describe(type_list<Arguments...>) {
        return {&run<Operation>, drops<Arguments...>, sizeof...(Arguments),
                !std::is_void_v<typename Operation::result>, Operation::kind};
    }

    template <class Symbol>
    static constexpr symbol_entry describe() {
        using value = typename Language::template value_type_of<Symbol>;
        symbol_entry entry{};
        if constexpr (!std::is_void_v<value>) {
            if constexpr (Defers)
                entry = {nullptr, &move_aside<value, false>, &move_aside<value, true>, nullptr};
            if constexpr (!Language::template is_rule<Symbol> && !Language::template is_external<Symbol>)
                entry.read = &read<Symbol, value>;
            if constexpr (!std::is_void_v<typename Language::template stand_in<Symbol>>)
                entry.stand_in = &run<typename Language::template stand_in<Symbol>>;
        }
        return entry;
    }

public:
    static constexpr operation_entry operations[] = {
        describe<Operations>(typename Operations::arguments{})..., {}};
    static constexpr symbol_entry symbols[] = {describe<Symbols>()..., {}};
    static constexpr value_tables tables{operations, symbols};
};

} // namespace augur::detail
