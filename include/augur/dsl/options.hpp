#pragma once

// What each option of a grammar does.

#include <augur/dsl/writer.hpp>
#include <augur/support/type_set.hpp>

namespace augur::detail {

struct plain_option {
    using roots = type_list<>; ///< symbols that belong to the grammar though no rule mentions them
    using contexts = type_list<>;
};

template <class Option>
struct option_plan : plain_option {
    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        writer.add_mistake(
            text("the grammar has the option ")
            << type_names<Option>()
            << ", which is none of skip, skip_first, ignore, reject, context, "
               "rewrite, remove_left_recursion, left_factor, look_ahead, bytes, contextual_tokens, "
               "indented_blocks, joined_within and reserved_words; only the start rule is listed, and it "
               "comes first");
    }
};

template <fixed_string Regex, skipping Where>
struct skip_option : plain_option {
    static constexpr std::string_view regex = Regex.view();
    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        writer.add_skip(regex, Where);
    }
};
template <fixed_string Regex>
struct option_plan<dsl::skip<Regex>> : skip_option<Regex, skipping::anywhere> {};
template <fixed_string Regex>
struct option_plan<dsl::skip_first<Regex>> : skip_option<Regex, skipping::at_start> {};

template <bool grammar_settings::*... Flags>
struct flag_option : plain_option {
    template <class Symbols>
    static constexpr void write([[maybe_unused]] grammar_writer& writer) {
        ((writer.grammar.settings.*Flags = true), ...);
    }
};
template <>
struct option_plan<dsl::remove_left_recursion> : flag_option<&grammar_settings::remove_left_recursion> {};
template <>
struct option_plan<dsl::left_factor> : flag_option<&grammar_settings::left_factor> {};
template <>
struct option_plan<dsl::rewrite>
    : flag_option<&grammar_settings::remove_left_recursion, &grammar_settings::left_factor> {};
template <>
struct option_plan<dsl::bytes> : flag_option<&grammar_settings::bytes> {};
template <>
struct option_plan<dsl::contextual_tokens> : flag_option<&grammar_settings::contextual> {};

template <unsigned Tokens>
struct option_plan<dsl::look_ahead<Tokens>> : plain_option {
    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        if (Tokens < 2 || Tokens > max_look_ahead)
            writer.add_mistake("look_ahead takes 2, 3 or 4; to look further, use if_ahead");
        else if (Tokens > writer.grammar.settings.look_ahead)
            writer.grammar.settings.look_ahead = Tokens;
    }
};

template <class T>
struct option_plan<dsl::context<T>> : flag_option<> {
    using contexts = type_list<T>;
};

/// The option by which `entry` keeps the tokens of the whole grammar.
template <class Start>
struct tokens_from {};
template <class Start>
struct option_plan<tokens_from<Start>> : flag_option<> {
    using roots = type_list<Start>;
};

/// The terminal that an option is about, which no rule may mention; null if it is no terminal.
constexpr terminal* unmentioned_token(grammar_writer& writer, item symbol, std::string_view option,
                                      std::string_view fate) {
    if (symbol.kind == item_kind::rule) {
        writer.add_mistake(text(option)
                           << " needs a token, and " << writer.grammar.name(symbol.number) << " is none");
        return nullptr;
    }
    for (const node& part : writer.grammar.nodes)
        if (part.kind == part_kind::terminal && part.number == symbol.number) {
            writer.add_mistake(text("token ") << writer.grammar.spelling(symbol.number) << " is " << fate
                                              << ", so the rule that mentions it can never see it",
                               writer.grammar.terminals[symbol.number].place);
            break;
        }
    return &writer.grammar.terminals[symbol.number];
}

template <class Token>
struct option_plan<dsl::ignore<Token>> : plain_option {
    using roots = type_list<Token>;

    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        const item symbol = writer.symbol(number_in<Symbols, Token>);
        if (terminal* const token = unmentioned_token(writer, symbol, "ignore", "ignored"))
            token->skipped = skipping::anywhere;
    }
};

template <class Token>
struct option_plan<dsl::reject<Token>> : plain_option {
    using roots = type_list<Token>;

    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        const item symbol = writer.symbol(number_in<Symbols, Token>);
        if (terminal* const token = unmentioned_token(writer, symbol, "reject", "rejected"))
            token->rejected = true;
    }
};

template <class Token>
struct option_plan<dsl::reserved_words<Token>> : plain_option {
    using roots = type_list<Token>;

    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        if constexpr (symbol_traits<Token>::kind == symbol_kind::token)
            writer.grammar.terminals[writer.symbol(number_in<Symbols, Token>).number].reserves = true;
        else
            writer.add_mistake(text("reserved_words needs a token<regex>, and ")
                               << type_names<Token>() << " is none");
    }
};

template <class LineEnd, class Indent, class Dedent>
struct option_plan<dsl::indented_blocks<LineEnd, Indent, Dedent>> : plain_option {
    using roots = type_list<LineEnd, Indent, Dedent>;

    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        if constexpr (symbol_traits<LineEnd>::kind == symbol_kind::layout &&
                      symbol_traits<Indent>::kind == symbol_kind::layout &&
                      symbol_traits<Dedent>::kind == symbol_kind::layout)
            declare_layout(writer, {writer.symbol(number_in<Symbols, LineEnd>).number,
                                    writer.symbol(number_in<Symbols, Indent>).number,
                                    writer.symbol(number_in<Symbols, Dedent>).number});
        else
            writer.add_mistake("indented_blocks needs three structs that are derived from layout_token");
    }
};

template <fixed_string Opener, fixed_string Closer>
struct option_plan<dsl::joined_within<Opener, Closer>> : plain_option {
    template <class Symbols>
    static constexpr void write(grammar_writer& writer) {
        const u32 opener = writer.literal(Opener.view(), literal_kind::exact);
        declare_joined(writer, opener, writer.literal(Closer.view(), literal_kind::exact));
    }
};

} // namespace augur::detail
