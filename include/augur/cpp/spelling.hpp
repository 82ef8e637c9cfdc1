#pragma once

// Any name as a C++ identifier, and any bytes as a C++ string.

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <string_view>

namespace augur::detail {

/// Words that a symbol's type must not be called, each between blanks.
inline constexpr std::string_view words_taken_in_cpp =
    // C++
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t"
    " class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue"
    " contract_assert decltype default delete do double dynamic_cast else enum explicit export extern false"
    " final float for friend goto if import inline int long module mutable namespace new noexcept not not_eq"
    " nullptr operator or or_eq override private protected public register reinterpret_cast requires return"
    " short signed sizeof static static_assert static_cast struct switch template this thread_local throw "
    "true"
    " try typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq"
    // Macros in lower case
    " errno i386 linux math_errhandling sched_priority stderr stdin stdout unix"
    // augur::dsl, which a type of the same name would hide
    " alt bytes context eps external grammar ignore infix_left infix_none infix_right left_factor list lit "
    "many"
    " nocase op op_with operators opt postfix prefer prefix remove_left_recursion rewrite rule scanned seq "
    "skip"
    " skip_first soft some sym token trailing contextual_tokens reserved_words end_of_text"
    " indented_blocks joined_within layout_token look_ahead refined_token reject"
    // Members that augur looks for, which a type's own name would pass for
    " applies convert derives expected_as on_empty_cell priority recovered scan shown_as sync_on"
    // The rest of the generated file
    " augur language std ";

/// A name in ASCII letters, digits and single underscores. It starts with a letter.
inline std::string plain_cpp_name(std::string_view name) {
    text out;
    const auto part = [&]() -> text& { return out.empty() || out.chars.back() == '_' ? out : out << '_'; };
    for (std::size_t at = 0; at < name.size(); at += decode_utf8(name, at).length) {
        const u32 code = decode_utf8(name, at).code;
        if (is_letter(name[at]) || is_digit(name[at]))
            out << name[at];
        else if (code == '\'')
            part() << "prime";
        else if (code >= 0x80)
            (part() << 'u').hex(code >> 8U).hex(code) << '_';
        else
            part();
    }
    std::string plain(out.view());
    if (plain.ends_with('_')) plain.pop_back();
    if (plain.empty() || is_digit(plain[0])) plain.insert(0, "n");
    // There is no listing the macros in capitals, such as EOF and L_tmpnam, but none is E, T1 or Expr.
    const bool is_safe =
        plain.find('_') == std::string::npos && (plain.size() == 1 || to_lower(plain[1]) == plain[1]);
    if (!is_safe) std::ranges::transform(plain, plain.begin(), to_lower);
    return plain;
}

/// Hands out identifiers, each different from all before it.
class cpp_identifiers {
public:
    /// `kind` is added to a reserved word, as in `list_rule`.
    std::string claim(std::string_view name, std::string_view kind) {
        std::string wanted = plain_cpp_name(name);
        if (words_taken_in_cpp.find(" " + wanted + " ") != std::string_view::npos)
            wanted.append("_").append(kind);
        std::string given = wanted;
        for (int number = 2; !taken_.insert(given).second; ++number)
            given = wanted + "_" + std::to_string(number);
        return given;
    }

private:
    std::set<std::string> taken_;
};

inline std::string cpp_string(std::string_view content) {
    std::string out = "\"";
    for (std::size_t at = 0; at < content.size(); at += decode_utf8(content, at).length) {
        const character next = decode_utf8(content, at);
        const char c = content[at];
        // Two question marks may start a trigraph, which compilers warn of.
        if (c == '"' || c == '\\' || (c == '?' && out.ends_with('?')))
            out += {'\\', c};
        else if (c == '\n' || c == '\r' || c == '\t')
            out += c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t";
        else if (next.valid && !is_control(next.code))
            out += content.substr(at, next.length);
        else
            // Octal, since a hexadecimal escape would swallow the digits after it.
            for (const char byte : content.substr(at, next.length)) {
                out += '\\';
                for (const int shift : {6, 3, 0}) out += "01234567"[(static_cast<u8>(byte) >> shift) & 7];
            }
    }
    return out + '"';
}

/// A raw string where that is easier to read, and can hold the regex.
inline std::string cpp_regex(std::string_view regex) {
    text shown;
    write_escaped(shown, regex);
    const auto has = [&](std::string_view piece) { return regex.find(piece) != std::string_view::npos; };
    const bool is_raw = (has("\\") || has("\"")) && shown.view() == regex && !has(")\"") && !has("??");
    return is_raw ? std::string("R\"(").append(regex) + ")\"" : cpp_string(regex);
}

} // namespace augur::detail
