#pragma once

// Gets a computed text into a compiler's error message.
//
// Where static_assert takes a computed message, that is all there is to it. Elsewhere each line becomes a
// template argument, of something that the compiler lists a line at a time: for GCC the calls of a constant
// evaluation, and for Clang the ways to an ambiguous base class. A chain of instantiations would be cut after
// ten links, and Clang would cut its strings too. Both escape quotes, backslashes and all beyond ASCII, so
// those are respelt.

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>
#include <augur/support/type_name.hpp>

namespace augur::detail {

/// With the compiler's own lines, this keeps the whole message within 30 lines.
inline constexpr u32 max_diagnostic_lines = 16;
inline constexpr u32 max_diagnostic_bytes = 1500;

/// The start of a report that fits: whole entries if there is room for one, else whole lines or words.
constexpr text fit_report(std::string_view report) {
    std::size_t entry_end = 0;
    std::size_t word_end = 0;
    std::size_t at = 0;
    for (u32 count = 0; at < report.size() && at < max_diagnostic_bytes && count < max_diagnostic_lines;
         ++at) {
        if (report[at] == ' ' || report[at] == '\n') word_end = at;
        if (report[at] != '\n') continue;
        ++count;
        if (at + 1 == report.size() || report[at + 1] != ' ') entry_end = at;
    }
    text fitted(report.substr(0, entry_end > 0 ? entry_end : word_end));
    if (at < report.size()) fitted << "\nand more: augur::analysis<G>.report() has it all";
    return fitted;
}

/// The same words in characters that no compiler escapes, but for the primes of names.
constexpr text respell(std::string_view report) {
    text out;
    bool in_literal = false;
    for (std::size_t at = 0; at < report.size();) {
        const bool follows_name = at > 0 && (is_word_character(report[at - 1]) || out.chars.back() == '\'');
        const bool is_escaped =
            in_literal && report[at] == '\\' && at + 1 < report.size() && !is_letter(report[at + 1]);
        at += is_escaped ? 1 : 0;
        const character next = decode_utf8(report, at);
        at += next.length;
        if (next.code == '\'' && !is_escaped && (in_literal || !follows_name)) {
            in_literal = !in_literal;
            out << '`';
        } else if (next.code >= 0x80) {
            out << "<U+";
            if (next.code > 0xFFFF) out.hex(next.code >> 16U);
            out.hex(next.code >> 8U).hex(next.code) << '>';
        } else if (next.code == '\\' || next.code == '"' || is_escaped) {
            out << (next.code == '\\' ? "<backslash>" : next.code == '"' ? "<quote>" : "<apostrophe>");
        } else {
            in_literal = in_literal && next.code != '\n';
            out << static_cast<char>(next.code);
        }
    }
    return out;
}

AUGUR_DETAIL_LAST_ERROR("a rule's derives is no constant: write static constexpr auto derives = ...;")
void a_derives_is_not_constexpr();

/// The compiler has already said what is wrong with the `derives` of these rules, or says so at the mention
/// here. Should it have nothing to say, the build still fails.
template <class... Rules>
struct left_to_the_compiler {
    AUGUR_DETAIL_ALWAYS_EMITTED static void stop() {
        (static_cast<void>(&Rules::derives), ...);
        a_derives_is_not_constexpr();
    }
};

#if __cpp_static_assert >= 202306L

template <class Report>
struct grammar_refused {
    static constexpr text message() {
        const text fitted = fit_report(Report::get());
        if (!fitted.chars.contains('\\')) return text("\n") << fitted;
        return text("\n") << respell(fitted);
    }
    struct computed_message {
        text content = message();
        constexpr const char* data() const { return content.chars.data; }
        constexpr std::size_t size() const { return content.chars.size; }
    };

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#endif
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wc++26-extensions"
#endif
    static void stop() { static_assert(sizeof(Report) == 0, computed_message{}); }
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#endif
};

#else

template <u32 Size>
struct line {
    char chars[Size];
};

/// A report that is fitted and respelt, and where its lines start.
struct report_lines {
    char chars[2 * max_diagnostic_bytes]{};
    u32 starts[max_diagnostic_lines + 2]{};
    u32 count = 0;

    constexpr explicit report_lines(std::string_view report) {
        const text spelt = fit_report(respell(fit_report(report)) << '\n') << '\n';
        for (u32 i = 0; i < spelt.chars.size; ++i) {
            if (spelt.chars[i] == '\n')
                starts[++count] = i + 1;
            else
                chars[i] = spelt.chars[i];
        }
    }
};

template <class Report>
inline constexpr report_lines cut_report(Report::get());

/// Through this Clang prints the size as a number, and not as the expression that gave it.
template <u32 Size>
constexpr line<Size> copy_line(const char* from) {
    line<Size> made{};
    for (u32 i = 0; i < Size; ++i) made.chars[i] = from[i];
    return made;
}

template <class Report, u32 Number>
inline constexpr auto line_of =
    copy_line<cut_report<Report>.starts[Number + 1] - cut_report<Report>.starts[Number]>(
        cut_report<Report>.chars + cut_report<Report>.starts[Number]);

#if defined(__clang__)

template <auto Line, u32 Number, class Base>
struct says : Base {};

template <class Grammar, class Refused>
struct refusing {
    static void stop() {
        static_assert(static_cast<Refused*>(static_cast<Grammar*>(nullptr)), "this grammar is refused");
    }
};

/// The names of local classes are printed short. One line alone would not be ambiguous.
template <auto... Lines, u32... Is>
auto refusal_with(indices<Is...>) {
    struct refused {};
    struct end_of_report : refused {};
    struct grammar : says<Lines, Is, refused>..., end_of_report {};
    return refusing<grammar, refused>();
}

template <class Report, u32... Is>
auto refusal_of(indices<Is...> numbers) -> decltype(refusal_with<line_of<Report, Is>...>(numbers));

template <class Report>
struct grammar_refused : decltype(refusal_of<Report>(indices_below<cut_report<Report>.count>{})) {};

#else

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wnon-template-friend"

/// A line finds the next by a number, since the type of a grammar would be printed on each.
template <u32 Number>
struct line_number {
    friend constexpr auto report_at(line_number);
};

#pragma GCC diagnostic pop

template <class Report, u32 Number>
struct numbering {
    friend constexpr auto report_at(line_number<Number>) { return std::type_identity<Report>(); }
};

template <class Report>
inline constexpr u32 number_of_report = static_cast<u32>(type_key<Report> % 9'999'991) * 32;

// The compiler puts the name of this file before each line, so from here on it has a short one.
#line 1 "augur"

template <u32 Number>
constexpr bool refuse() {
    static_assert(std::is_void_v<line_number<Number>>, "this grammar is refused: the lines above say why");
    return true;
}

template <auto Line, u32 Number>
constexpr bool says() {
    using report = typename decltype(report_at(line_number<Number - Number % 32>()))::type;
    if constexpr (Number % 32 + 1 < cut_report<report>.count)
        return says<line_of<report, Number % 32 + 1>, Number + 1>();
    else
        return refuse<Number>();
}

template <class Report>
struct grammar_refused : numbering<Report, number_of_report<Report>> {
    static void stop() {
        [[maybe_unused]] constexpr bool said = says<line_of<Report, 0>, number_of_report<Report>>();
    }
};

#endif
#endif

} // namespace augur::detail
