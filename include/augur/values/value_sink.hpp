#pragma once

// The sink that converts tokens and runs actions. The table engine tells it marks by number; descent knows
// which each is, and keeps the top of the stack of words in a register.

#include <augur/program/parser_tables.hpp>
#include <augur/support/result.hpp>
#include <augur/values/holes.hpp>
#include <augur/values/skipped_text.hpp>
#include <augur/values/value_dispatch.hpp>
#include <augur/values/value_store.hpp>

namespace augur::detail {

template <class Types, class Arguments>
struct argument_shapes;

template <class Types, class... Arguments>
struct argument_shapes<Types, type_list<Arguments...>> {
    static constexpr value_shape all[sizeof...(Arguments) + 1] = {
        {number_in<Types, Arguments>, words_of<Arguments>}..., {}};
};

/// The shapes of a grammar's operations and the words of its symbols' values, each with one more at the end.
template <std::size_t OperationCount, std::size_t SymbolCount>
struct shape_tables {
    operation_shape operations[OperationCount + 1];
    u32 symbol_words[SymbolCount + 1];
};

template <class Language, class... Operations, class... Symbols>
consteval auto measure_shapes(type_list<Operations...> /*operations*/, type_list<Symbols...> /*symbols*/) {
    return shape_tables<sizeof...(Operations), sizeof...(Symbols)>{
        {{Operations::kind, words_of<typename Operations::result>, Operations::arguments::size,
          argument_shapes<value_types<Language>, typename Operations::arguments>::all}...,
         {}},
        {words_of<typename Language::template value_type_of<Symbols>>..., 0}};
}

/// Named for the language alone: unoptimised, GCC keeps even an unused constant whose name has a lambda's.
template <class Language>
inline constexpr auto shapes_in =
    measure_shapes<Language>(typename Language::operations{}, typename Language::symbols{});

/// `Tokens` makes the value of a token: `read<Symbol>(seen, token, take)`.
template <class Compiled, class Tokens>
class value_sink final : public values_with_holes {
    using language = typename Compiled::language;
    using symbols = typename language::symbol_set;
    using operations = typename language::operation_set;
    using types = value_types<language>;

    template <class Symbol>
    using value_of = typename language::template value_type_of<Symbol>;

    static constexpr const written_grammar& written = computed<language>;
    static constexpr bool ignores_any = [] {
        for (const terminal& declared : written.terminals)
            if (declared.skipped != skipping::never && declared.declaration != none) return true;
        return false;
    }();

public:
    static constexpr sink_kind kind = sink_kind::values;

    constexpr value_sink(std::string_view source, typename language::context* context, Tokens tokens)
        : tokens_(tokens) {
        store_.seen.source = source;
        store_.seen.context = context;
        store_.seen.tables = &Compiled::tables;
        if constexpr (ignores_any) store_.seen.type_keys = keys_of<typename language::symbols>::all;
        refused = &store_.seen.refused;
        needs_every_mark = true;
    }

    constexpr typename language::context* context() const { return store_.seen.context; }

    constexpr result<typename language::value> finish(outcome&& how) {
        using value = typename language::value;
        if constexpr (!std::is_void_v<value>)
            if (how.finished && !top_is_hole(words_of<value>))
                return {std::move(how), value_at<value>(store_, words.base)};
        return result<value>(std::move(how));
    }

    // --- For both engines ---

    static constexpr u64 note_begin(progress at) { return at.next_begin; }
    static constexpr u64 note_end(progress at) { return at.last_end; }

    /// A part that matched nothing ends before it begins, and is put where it begins.
    AUGUR_DETAIL_INLINE constexpr void tell(u64 begin, u64 end, u64 after) {
        store_.seen.told_after = static_cast<std::size_t>(after);
        store_.seen.told = {static_cast<std::size_t>(begin),
                            static_cast<std::size_t>(end < begin ? begin : end)};
    }

    // --- For descent ---

    /// No instruction adds more than one value.
    static constexpr std::size_t most_words_for(u32 instructions) {
        return std::size_t{max_value_words} * instructions;
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE bool match_at([[maybe_unused]] u64*& top, [[maybe_unused]] const token& taken) {
        if constexpr (written.terminals[Terminal].has_value)
            return note_taken(taken,
                              read<member_at<symbols, written.terminals[Terminal].declaration>>(top, taken));
        else
            return note_taken(taken, true);
    }

    template <u32 Code, u32 Operand>
    AUGUR_DETAIL_INLINE bool run_at([[maybe_unused]] u64*& top) {
        if constexpr (Code == op_set_aside || Code == op_take_back)
            move_aside<value_of<member_at<symbols, Operand>>, Code == op_take_back>(store_, top);
        else if constexpr (Operand != none)
            if constexpr (!serves_recovery(member_at<operations, Operand>::kind))
                return runner<member_at<operations, Operand>>::run(store_, top);
        return true;
    }

    // --- For the table engine and recovery ---

    AUGUR_DETAIL_INLINE constexpr bool match(const token& taken) override {
        const terminal& declared = written.terminals.data[taken.terminal];
        return note_taken(taken, !declared.has_value || read_by_number(declared.declaration, taken));
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(const instruction& step, u64* top, progress at) override {
        return run_mark(*this, step, top, at);
    }

    AUGUR_DETAIL_INLINE constexpr bool use(u32 operation, const u64* slot, u64 end) {
        tell(slot[0], end, slot[2]);
        return use(operation);
    }
    AUGUR_DETAIL_INLINE constexpr bool use(u32 operation) {
        return operation == none || run_by_number(operation);
    }

    AUGUR_DETAIL_INLINE constexpr bool run(const instruction& step, progress) {
        if (step.code == op_run) return run_by_number(step.operand);
        return move_by_number(step.operand, step.code == op_take_back);
    }

    constexpr void missing(item symbol, progress at) override {
        const u32 declaration = value_declaration(written, Compiled::sets.flat, symbol);
        if (declaration == none) return;
        words.make_room(max_value_words);
        const u64* const before = words.top;
        tell(at.next_begin, at.next_begin, at.last_end);
        dispatch<symbols, standing_in>(numbers_of<symbols>{}, declaration, *this);
        if (words.top == before) push_hole(shapes_in<language>.symbol_words[declaration]);
    }

private:
    AUGUR_DETAIL_INLINE constexpr bool note_taken([[maybe_unused]] const token& taken, bool is_fine) {
        if constexpr (language::converts_with_scope) store_.seen.last_end = taken.where.end;
        return is_fine;
    }

    /// A lambda could not be forced inline.
    template <class T>
    struct putting {
        stacks_of<T>& store;
        u64* place;

        AUGUR_DETAIL_INLINE constexpr void operator()(T&& made) const {
            put_value<T>(store, place, std::move(made));
        }
    };

    template <class Symbol>
    AUGUR_DETAIL_INLINE constexpr bool read(u64*& top, const token& taken) {
        using value = value_of<Symbol>;
        if (tokens_.template read<language, Symbol>(store_.seen, taken, putting<value>{store_, top}))
            [[likely]] {
            top += words_of<value>;
            return true;
        }
        words.top = top;
        push_hole(words_of<value>);
        top = words.top;
        return false;
    }

    template <class Symbol>
    struct reading_token {
        static constexpr bool handle(value_sink& self, const token& taken) {
            return self.template read<Symbol>(self.words.top, taken);
        }
    };

    template <class Symbol>
    using reading =
        std::conditional_t<language::template is_token_with_value<Symbol>, reading_token<Symbol>, no_handler>;

    template <class Operation>
    struct running_operation {
        static constexpr bool handle(value_sink& self) {
            u64* top = self.words.top;
            const bool is_fine = runner<Operation>::run(self.store_, top);
            self.words.top = top;
            return is_fine;
        }
    };

    template <class Operation>
    struct replacing_hole {
        static constexpr bool handle(value_sink& self) {
            return !self.pop_hole(words_of<typename Operation::result>) ||
                   running_operation<Operation>::handle(self);
        }
    };

    template <class Arguments>
    struct checking_rounds;

    template <class T>
    struct checking_rounds<type_list<T>> {
        static constexpr bool handle(value_sink& self) {
            if (*(self.words.top - words_of<T>) != 0) [[likely]]
                return true;
            pop_value<T>(self.store_);
            self.words.top -= words_of<T>;
            return self.push_hole(words_of<T>), true;
        }
    };

    template <class Operation>
    using running =
        std::conditional_t<Operation::kind == operation_kind::needs_round,
                           checking_rounds<typename Operation::arguments>,
                           std::conditional_t<Operation::kind == operation_kind::stands_in,
                                              replacing_hole<Operation>, running_operation<Operation>>>;

    template <class Symbol, class StandIn = typename language::template stand_in<Symbol>>
    using standing_in_for =
        std::conditional_t<std::is_void_v<StandIn>, no_handler, running_operation<StandIn>>;

    template <class Symbol>
    using standing_in = standing_in_for<Symbol>;

    template <class T>
    struct moving_value {
        static constexpr bool handle(value_sink& self, bool back) {
            if (back)
                move_aside<T, true>(self.store_, self.words.top);
            else
                move_aside<T, false>(self.store_, self.words.top);
            return true;
        }
    };

    template <class Symbol>
    using moving = std::conditional_t<!std::is_void_v<value_of<Symbol>> &&
                                          Compiled::is_set_aside(number_in<symbols, Symbol>),
                                      moving_value<value_of<Symbol>>, no_handler>;

    template <class T>
    struct destroying {
        static constexpr bool handle(value_sink& self) { return pop_value<T>(self.store_), true; }
    };

    AUGUR_DETAIL_NOINLINE constexpr bool read_by_number(u32 declaration, const token& taken) {
        words.make_room(max_value_words);
        return dispatch<symbols, reading>(numbers_of<symbols>{}, declaration, *this, taken);
    }

    AUGUR_DETAIL_NOINLINE constexpr bool run_by_number(u32 operation) {
        if (!is_whole() && !is_to_run(shapes_in<language>.operations[operation])) [[unlikely]]
            return true;
        words.make_room(max_value_words);
        return dispatch<operations, running>(numbers_of<operations>{}, operation, *this);
    }

    AUGUR_DETAIL_NOINLINE constexpr bool move_by_number(u32 declaration, bool back) {
        if (moves_hole(shapes_in<language>.symbol_words[declaration], back)) return true;
        words.make_room(max_value_words);
        return dispatch<symbols, moving>(numbers_of<symbols>{}, declaration, *this, back);
    }

    constexpr void destroy(u32 type) override {
        dispatch<types, destroying>(numbers_of<types>{}, type, *this);
    }

    value_store<language> store_;
    Tokens tokens_;
};

/// Makes values of the text of tokens.
struct tokens_in_text {
    template <class Language, class Symbol, class Take>
    AUGUR_DETAIL_INLINE static constexpr bool read(action_state& seen, const token& taken, Take&& take) {
        const char* const text = seen.source.data();
        return Language::template read<Symbol>(seen, {text + taken.where.begin, taken.where.size()},
                                               text + seen.source.size(), take);
    }
};

} // namespace augur::detail
