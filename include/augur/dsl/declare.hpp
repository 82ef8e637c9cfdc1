#pragma once

// A symbol's type as plain data, with the words for whatever is wrong with its members.

#include <augur/dsl/plan_rule.hpp>

namespace augur::detail {

struct with_convert {
    int convert;
};
template <class Symbol>
struct beside_convert : Symbol, with_convert {};

/// Whether a token has a member of that name, even a private one, which makes the name ambiguous here.
template <class Symbol>
constexpr bool names_convert() {
    if constexpr (std::is_final_v<Symbol>)
        return requires { &Symbol::convert; };
    else
        return !requires { &beside_convert<Symbol>::convert; } &&
               unqualified(qualified_name<Symbol>()) != "convert";
}

struct with_derives {
    int derives;
};
template <class Symbol>
struct beside_derives : Symbol, with_derives {};

/// Whether a rule has a `derives` that is of no use, for a reason that is the compiler's to give: it has an
/// error in it, or is private. Those look alike from here.
template <class Symbol>
constexpr bool has_broken_derives() {
    if constexpr (symbol_traits<Symbol>::kind != symbol_kind::rule || defined_rule<Symbol>)
        return false;
    else if constexpr (std::is_final_v<Symbol>)
        return false;
    else if constexpr (requires { &Symbol::derives; })
        return requires {
            requires part_like<std::remove_const_t<decltype(Symbol::derives)>> &&
                         std::is_same_v<decltype(&Symbol::derives), const decltype(Symbol::derives)*>;
        };
    else
        return !requires { &beside_derives<Symbol>::derives; };
}

template <class Symbol, class Context>
constexpr const char* fault_in_value() {
    using value = value_of<Symbol>;
    if constexpr (std::is_void_v<value>) {
        return nullptr;
    } else if constexpr (has_convert<Symbol, Context>) {
        return converts_well<Symbol, Context, std::string_view>
                   ? nullptr
                   : ": convert does not give the type of the token; name that type after the regex, as in "
                     "token<regex, T>";
    } else if constexpr (names_convert<Symbol>()) {
        return ": convert must be public and static, and take a std::string_view, perhaps after an "
               "augur::scope<T>&, where the grammar has context<T>";
    } else {
        return std::is_arithmetic_v<value> || requires(std::string_view text) { value{text}; }
                   ? nullptr
                   : " cannot make its value from text; give it a member: static T convert(std::string_view)";
    }
}

template <class Symbol, class Context>
constexpr const char* fault_in_rule() {
    if constexpr (!defined_rule<Symbol>)
        return " has no derives; give it a public member: static constexpr auto derives = ...;\n"
               "  it must be made of literals, sym<name> and combinators";
    else if (requires { &Symbol::recovered; } && !has_recovered<Symbol, Context>)
        return ": recovered must be static, give the value of the rule, and take an augur::span; or an "
               "augur::scope<T>&, where the grammar has context<T>";
    else if (requires { &Symbol::on_empty_cell; } && !has_remedy<Symbol>)
        return ": on_empty_cell must be static, take a const augur::empty_cell& and give an augur::remedy";
    else if (requires { &Symbol::sync_on; } && !has_sync_on<Symbol>)
        return ": sync_on must be static constexpr, and a literal, a token, or a choice of them";
    return nullptr;
}

template <class Symbol>
constexpr const char* fault_in_refined() {
    constexpr symbol_kind base = symbol_traits<typename symbol_traits<Symbol>::base>::kind;
    if (base != symbol_kind::token && base != symbol_kind::scanned)
        return ": refined_token needs a token<regex> or a scanned<opening> to refine";
    return names_convert<Symbol>() ? " has the value of the token that it refines, so it can have no convert"
                                   : nullptr;
}

template <class Symbol, class Context>
constexpr const char* fault_in_declaration() {
    constexpr symbol_kind kind = symbol_traits<Symbol>::kind;
    if constexpr (kind == symbol_kind::undefined)
        return " is declared but not defined; define it before the grammar is used";
    else if constexpr (kind == symbol_kind::other)
        return " is neither a rule nor a token; derive it publicly from rule<T> or token<regex>";
    else if constexpr ((requires { &Symbol::shown_as; } && !has_shown_as<Symbol>) ||
                       (requires { &Symbol::expected_as; } && !has_expected_as<Symbol>))
        return ": shown_as and expected_as must be static constexpr strings";
    else if constexpr (kind == symbol_kind::rule)
        return fault_in_rule<Symbol, Context>();
    else if constexpr (kind == symbol_kind::external || kind == symbol_kind::layout)
        return nullptr;
    else if constexpr (kind == symbol_kind::refined)
        return fault_in_refined<Symbol>();
    else if constexpr (requires { &Symbol::priority; } && !has_priority<Symbol>)
        return ": priority must be a static constexpr int";
    else if constexpr (kind == symbol_kind::scanned && !has_scan<Symbol>)
        return " needs a member: static std::optional<std::size_t> scan(std::string_view from_opening)";
    else
        return fault_in_value<Symbol, Context>();
}

/// A token that is used with no struct around it has only its regex for a name.
template <class Symbol>
inline constexpr bool is_bare_token = false;
template <fixed_string Regex, class T>
inline constexpr bool is_bare_token<dsl::token<Regex, T>> = true;

template <class Symbol, class Context>
constexpr declaration declare() {
    using traits = symbol_traits<Symbol>;
    declaration made{.kind = traits::kind,
                     .full_name = qualified_name<Symbol>(),
                     .has_value = !std::is_void_v<value_of<Symbol>>,
                     .fault = fault_in_declaration<Symbol, Context>()};
    if constexpr (!is_bare_token<Symbol>) made.name = shown_name<Symbol>();
    if constexpr (requires { traits::regex; }) made.regex = traits::regex;
    if constexpr (has_expected_as<Symbol>) made.expected_as = Symbol::expected_as;
    if constexpr (traits::kind != symbol_kind::rule && has_priority<Symbol>) made.priority = Symbol::priority;
    if constexpr (traits::kind == symbol_kind::token && std::is_arithmetic_v<value_of<Symbol>>)
        if (!has_convert<Symbol, Context>)
            made.reads = std::is_integral_v<value_of<Symbol>> ? number_form::integer : number_form::real;
    return made;
}

template <class Symbol, class Context>
inline constexpr declaration declaration_of = declare<Symbol, Context>();

} // namespace augur::detail
