#pragma once

// What to write instead, for the habits of other notations: textbooks, ABNF, W3C's and ISO's EBNF, and yacc.

#include <augur/support/ascii.hpp>
#include <augur/support/nearest_name.hpp>
#include <augur/support/text.hpp>

#include <string_view>

namespace augur::detail {

inline constexpr const char* advice_on_classes = "a class of characters belongs in %token NAME /regex/";

/// For text that starts with a character which starts no word.
template <class = on_demand>
constexpr const char* advice_on_character(std::string_view rest) {
    if (rest.starts_with("<-")) return "a rule is defined with '->', '::=', '=' or ':'";
    if (rest.starts_with("%%"))
        return "there are no sections: remove '%%', and write the rules straight after the directives";
    if (rest.starts_with("%{")) return "grammar text has no code: remove all from '%{' to '%}'";
    if (rest.starts_with("\xE2\x88\x88") || rest.starts_with("\xE2\x88\x8A"))
        return "the empty alternative is written %empty";
    switch (rest[0]) {
    case '%': return "the name of a directive must follow '%'; a literal percent sign is written '%'";
    case '/':
        return "alternatives are separated by '|'; a literal slash is written '/', and a regex is declared "
               "with "
               "%token NAME /regex/";
    case '<':
        return "a name in angle brackets has only letters, digits, blanks, '_', '-' and primes; a literal is "
               "written in quotes, as '<'";
    case '.':
        return "a rule ends with ';', a literal dot is written '.', and a range of characters belongs in "
               "%token "
               "NAME /regex/";
    case '$':
        return "grammar text has no actions, and the end of input needs no mention; a literal dollar sign is "
               "written '$'";
    case '-': return "a literal minus is written '-'; to make an exception, as in a - b, use a guard: !b a";
    case '^':
        return "a literal caret is written '^', and a class of characters belongs in %token NAME /regex/";
    default: return "this character has no meaning here; a literal is written in straight quotes";
    }
}

/// Whether text starts with a character in W3C's notation, such as `#x20`, of at least so many digits.
constexpr bool starts_with_w3c_character(std::string_view rest, u32 digits = 1) {
    if (!rest.starts_with("#x")) return false;
    u32 end = 2;
    while (end < rest.size() && hex_value(rest[end]) != none) ++end;
    return end >= 2 + digits && (end == rest.size() || !is_word_character(rest[end]));
}

/// Whether the `[` at `place` seems to open a class of characters, and not an option.
template <class = on_demand>
constexpr bool opens_class(std::string_view source, u32 place) {
    const std::string_view rest = source.substr(place);
    return rest.size() > 3 && rest[0] == '[' &&
           ((is_word_character(rest[1]) && rest[2] == '-') || starts_with_w3c_character(rest.substr(1)));
}

/// The letters that print like `ε`. Unlike that one, each is a name in a grammar that defines it.
template <class = on_demand>
constexpr bool looks_like_epsilon(std::string_view name) {
    const character only = decode_utf8(name, 0);
    return only.length == name.size() &&
           (only.code == 0x3F5 || only.code == 0x25B || only.code == 0x1D700 || only.code == 0x1D716);
}

/// Whether a name is one that books use for the empty string.
template <class = on_demand>
constexpr bool stands_for_empty(std::string_view name) {
    text lower;
    for (const char c : name.substr(0, 8)) lower << to_lower(c);
    for (const char* const known : {"epsilon", "eps", "empty", "lambda", "\xCE\xBB", "\xCE\x9B"})
        if (lower.view() == known) return true;
    return false;
}

/// For the name at `place`. `nearest` is the most alike of those that are defined, if any is near.
template <class = on_demand>
constexpr text explain_undefined(std::string_view name, std::string_view source, u32 place,
                                 std::string_view nearest) {
    text why(name.substr(0, 200));
    why << " is not defined; ";
    if (place > 0 && opens_class(source, place - 1))
        why << advice_on_classes;
    else if (stands_for_empty(name))
        why << "the empty alternative is written %empty";
    else if (!nearest.empty())
        why << "did you mean " << nearest << '?';
    else
        why << "give it a rule, declare it with %token, or put it in quotes if it is a literal";
    return why;
}

/// Whether a directive is ABNF's `%x20`, `%d32` or `%b100000`.
constexpr bool is_abnf_character(std::string_view name) {
    return name.size() > 2 && (name[1] == 'x' || name[1] == 'd' || name[1] == 'b') &&
           hex_value(name[2]) < (name[1] == 'x' ? 16U : 10U);
}

template <class = on_demand>
constexpr text explain_unknown_directive(std::string_view name) {
    nearest_name nearest(name);
    for (const char* const known :
         {"%token",       "%skip",   "%skip_first", "%start",      "%priority",
          "%soft",        "%nocase", "%bytes",      "%rewrite",    "%remove_left_recursion",
          "%left_factor", "%prefer", "%empty",      "%contextual", "%reserved",
          "%glued",       "%end",    "%left",       "%right",      "%nonassoc",
          "%layout",      "%joined", "%prec",       "%look_ahead"})
        nearest.offer(known);
    text why("there is no directive ");
    why << name.substr(0, 200);
    if (is_abnf_character(name))
        why << "; a character is written as a literal, such as '\\x20', and a range belongs in %token NAME "
               "/regex/";
    else if (name == "%type" || name == "%union")
        why << "; grammar text has no values, so remove it";
    else if (stands_for_empty(name.substr(1)))
        why << "; the empty alternative is written %empty";
    else if (!nearest.best.empty())
        why << "; did you mean " << nearest.best << '?';
    return why;
}

/// For a word in a rule that cannot come where it stands. It is empty if there is nothing special to say.
template <class = on_demand>
constexpr text explain_stray_word(std::string_view word) {
    text why;
    if (word == "*" || word == "+" || word == "?") {
        why << "there is nothing before this to repeat; a literal is written in quotes, as '" << word
            << "', and a repeat comes after its part, as in x" << word;
    } else if (word == ",") {
        why << "a comma may only stand between two parts; a literal comma is written ','";
    } else if (word == "=" || word == ":" || word == "->") {
        why << "this defines a rule only after a name; a literal is written in quotes, as '" << word << '\'';
    } else if (!word.empty() && is_digit(word[0])) {
        why << "a literal is written in quotes, as '" << word.substr(0, 20)
            << "'; there are no counts, only x*, x+ and x?";
    }
    return why;
}

} // namespace augur::detail
