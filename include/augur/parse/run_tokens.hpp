#pragma once

// A whole parse of the user's own tokens, which may come in pieces.

#include <augur/engine/token_source.hpp>
#include <augur/parse/run_text.hpp>
#include <augur/parse/runnable.hpp>
#include <augur/values/value_sink.hpp>

namespace augur::detail {

/// Finds the terminal for the `.kind` of a token.
template <class Grammar, class Symbols = typename language_of<Grammar>::symbols>
class external_kinds;

template <class Grammar, class... Symbols>
class external_kinds<Grammar, type_list<Symbols...>> {
    using language = language_of<Grammar>;
    static constexpr const written_grammar& written = computed<language>;

public:
    static constexpr u32 invalid = written.terminals.size;

    static constexpr bool ignores_any = [] {
        for (const terminal& declared : written.terminals)
            if (declared.skipped != skipping::never) return true;
        return false;
    }();

    template <class Kind>
    AUGUR_DETAIL_INLINE static constexpr u32 terminal_of(const Kind& kind) {
        if constexpr (count_true({fits_table<Symbols, Kind>()...}) == sizeof...(Symbols)) {
            const auto code = static_cast<u64>(kind);
            return code < code_count() ? by_code<Kind>.data[code] : invalid;
        } else {
            const u32 declaration = language::find_external(kind, type_list<Symbols...>{});
            return declaration == none ? invalid : by_declaration.data[declaration];
        }
    }

private:
    /// Kinds that are small numbers are looked up. Any others are compared in turn.
    template <class Symbol, class Kind>
    static constexpr bool fits_table() {
        if constexpr (!external_token<Symbol>) {
            return true;
        } else {
            using own = std::remove_const_t<decltype(symbol_traits<Symbol>::external_kind)>;
            if constexpr ((std::is_enum_v<Kind> && std::is_same_v<own, Kind>) ||
                          (std::is_integral_v<Kind> && (std::is_integral_v<own> || std::is_enum_v<own>) &&
                           std::is_convertible_v<own, Kind>))
                return code_of<Symbol>() < 4096;
            else
                return false;
        }
    }

    template <class Symbol>
    static constexpr u64 code_of() {
        if constexpr (external_token<Symbol>)
            return static_cast<u64>(symbol_traits<Symbol>::external_kind);
        else
            return 0;
    }

    static constexpr auto by_declaration = [] {
        fitted<u32, sizeof...(Symbols)> terminals{};
        for (u32 id = 1; id < written.terminals.size; ++id)
            if (const terminal& declared = written.terminals[id]; declared.declaration != none)
                terminals.data[declared.declaration] = declared.skipped == skipping::never ? id : none;
        return terminals;
    }();

    static constexpr u32 code_count() {
        u64 most = 0;
        for (const u64 code : {code_of<Symbols>()...}) most = code > most ? code : most;
        return static_cast<u32>(most) + 1;
    }

    template <class Kind>
    static constexpr auto by_code = [] {
        fitted<u32, code_count()> terminals{};
        for (u32& terminal : terminals.data) terminal = invalid;
        const u64 codes[] = {code_of<Symbols>()...};
        for (u32 number = sizeof...(Symbols); number-- > 0;)
            if (by_declaration.data[number] != end_of_input)
                terminals.data[codes[number]] = by_declaration.data[number];
        return terminals;
    }();
};

/// Gives sinks what they need of the tokens in a window.
template <class Window>
struct tokens_in_window {
    static constexpr bool has_own_text = true;

    const Window* window;

    constexpr std::string_view text_of(const token& given) const {
        return text_of_token((*window)[given.number]);
    }

    template <class Language, class Symbol, class Take>
    AUGUR_DETAIL_INLINE constexpr bool read(action_state& seen, const token& taken, Take&& take) const {
        using context = typename Language::context;
        static_assert(
            converts_well<Symbol, context, std::remove_cvref_t<decltype((*window)[0])>>,
            "an external<kind, T> needs a member that gives that T: static T convert(const Token&)");
        return convert_token<Symbol, context>(seen, taken.where, (*window)[taken.number], take);
    }
};

template <class Grammar, class Sink, class Window, class = native_block>
class token_parse {
    using table = static_table<runnable<Grammar>, Sink::kind>;

public:
    parser_state parser;

    constexpr token_parse(const options& settings, Sink& out, Window& window)
        : parser(runnable<Grammar>::tables, table::whole, {}, settings, out), out_(out), window_(window),
          ahead_(parser, table{}, supply_) {
        parser.frames.make_room(256);
        parser.begin(table::words);
    }

    /// Stops at once when the parse does, so a single-pass range is not read past the token that ended it.
    /// Descent can only be the first to run.
    template <bool Descends = false, bool CanReadTwice = false, class Iterator, class Sentinel>
    constexpr void feed(Iterator first, Sentinel last) {
        static_assert(
            user_token<std::remove_cvref_t<decltype(*first)>>,
            "the tokens of this grammar are external, so its input is a range of objects with a .kind");
        using source_type = token_source<external_kinds<Grammar>, Iterator, Sentinel, Window>;
        source_type source(std::move(first), std::move(last), count_, window_);
        [[maybe_unused]] const std::conditional_t<CanReadTwice && table::may_look_further,
                                                  supply_from<source_type>, not_needed> supply(source,
                                                                                               supply_);
        parser.is_waiting = false;
        if constexpr (Descends)
            if (!std::is_constant_evaluated())
                descent_engine<runnable<Grammar>, source_type, Sink>::run(parser, source, out_);
        for (;;) {
            parser.run_eager_marks();
            if (parser.stopped || source.is_spent()) return;
            if (std::exchange(parser.is_waiting, false)) {
                recovery().feed(parser.waiting);
                source.hold(parser.stopped ? 0 : recovery_->window().size);
            } else if (recovery_ && !recovery_->is_calm()) {
                parser.waiting = source.read();
                parser.is_waiting = true;
            } else {
                run_table(table{}, parser, source, out_);
            }
        }
    }

    constexpr void break_off(std::string_view why) {
        parser.report({error_kind::semantic, {count_.end, count_.end}, why});
        parser.stopped = true;
    }

    constexpr outcome finish() {
        const token end{{end_of_input, none, {count_.end, count_.end}}, count_.seen};
        if (!parser.stopped && (recovery_ || !parser.try_take(end))) recovery().feed(end);
        return parser.finish();
    }

private:
    constexpr recovering_parser& recovery() {
        return recovery_ ? *recovery_ : recovery_.emplace(parser, false);
    }

    Sink& out_;
    Window& window_;
    const token_supply* supply_ = nullptr;
    [[no_unique_address]] decider_for<table, held_ahead> ahead_;
    token_count count_;
    std::optional<recovering_parser> recovery_;
};

template <bool Descends, class Parse, class Range>
constexpr void feed_range(Parse& run, Range& tokens) {
    if constexpr (std::is_array_v<Range>)
        run.template feed<Descends, keeps_its_tokens<Range&>>(tokens + 0, tokens + std::extent_v<Range>);
    else if constexpr (requires { tokens.begin(); })
        run.template feed<Descends, keeps_its_tokens<Range&>>(tokens.begin(), tokens.end());
    else
        run.template feed<Descends, keeps_its_tokens<Range&>>(begin(tokens), end(tokens));
}

} // namespace augur::detail
