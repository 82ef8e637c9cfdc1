#pragma once

// Gets a computed text into a compiler's error message.
//
// Where static_assert takes a computed message, that is all there is to it. Elsewhere the text becomes the
// template argument of the class whose `stop` fails, which the compiler prints. GCC prints a string there
// whole, but escapes quotes, backslashes and all beyond ASCII, so those are respelt. Clang 19 cuts each
// string at 35 characters, so for it a line is split between words.

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>
#include <augur/support/type_list.hpp>

namespace augur::detail {

/// With the compiler's own lines, this keeps the whole message within 30 lines and 4,000 bytes.
inline constexpr u32 max_diagnostic_lines = 16;
inline constexpr u32 max_diagnostic_bytes = 1500;

/// The start of a report that fits: whole entries if there is room for one, else whole lines or words.
constexpr text fit_report(std::string_view report) {
    std::size_t entry_end = 0;
    std::size_t word_end = 0;
    std::size_t at = 0;
    for (u32 lines = 0; at < report.size() && at < max_diagnostic_bytes && lines < max_diagnostic_lines;
         ++at) {
        if (report[at] == ' ' || report[at] == '\n') word_end = at;
        if (report[at] != '\n') continue;
        ++lines;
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

/// A report that is fitted, respelt and cut into pieces.
struct diagnostic_text {
    char chars[4 * max_diagnostic_bytes];
    text_ref pieces[256];
    u32 row_starts[257]; ///< a row is the pieces of a line, `per_row` at most
    u32 rows;
    u32 widest;

    constexpr diagnostic_text(std::string_view report, u32 width, u32 per_row)
        : chars{}, pieces{}, row_starts{}, rows(0), widest(0) {
        const text spelt = fit_report(respell(fit_report(report)) << '\n');
        for (u32 i = 0; i < spelt.chars.size; ++i) chars[i] = spelt.chars.data[i];
        for (u32 at = 0, count = 0; at < spelt.chars.size && count < 256; ++count) {
            u32 end = at;
            while (end < spelt.chars.size && end - at < width && chars[end] != '\n') ++end;
            if (end < spelt.chars.size && chars[end] != '\n') end = last_break(at, end);
            pieces[count] = {at, end - at};
            widest = end - at > widest ? end - at : widest;
            row_starts[rows + 1] = count + 1;
            if (end == spelt.chars.size || chars[end] == '\n' || count + 1 - row_starts[rows] == per_row)
                ++rows;
            at = end + (chars[end] == ' ' || chars[end] == '\n' ? 1 : 0);
        }
    }

    constexpr u32 last_break(u32 begin, u32 end) const {
        for (u32 at = end; at > begin + 2; --at)
            if (chars[at] == ' ') return at;
        for (u32 at = end; at > begin + 2; --at)
            if (!is_word_character(chars[at - 1])) return at;
        return end;
    }

    constexpr void copy(u32 piece, char* to) const {
        for (u32 i = 0; i < pieces[piece].size; ++i) to[i] = chars[pieces[piece].begin + i];
#if defined(__clang__)
        to[pieces[piece].size] = '\0'; // unless this is written, Clang may print the array as numbers
#endif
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
#pragma GCC diagnostic push
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wc++26-extensions"
#endif
    static void stop() { static_assert(sizeof(Report) == 0, computed_message{}); }
#pragma GCC diagnostic pop
};

template <class Report>
struct diagnostic_for {
    using type = grammar_refused<Report>;
};

#else

template <auto... Report>
struct grammar_refused {
    static void stop() {
        static_assert(sizeof...(Report) == 0, "this grammar is refused: the strings with this error say why");
    }
};

#if defined(__clang__)

template <u32... Sizes>
struct line;
template <u32 A>
struct line<A> {
    char a[A];
};
template <u32 A, u32 B>
struct line<A, B> {
    char a[A], b[B];
};
template <u32 A, u32 B, u32 C>
struct line<A, B, C> {
    char a[A], b[B], c[C];
};
template <u32 A, u32 B, u32 C, u32 D>
struct line<A, B, C, D> {
    char a[A], b[B], c[C], d[D];
};

/// Through this Clang prints the sizes as numbers, and not as the expressions that gave them.
template <u32... Sizes>
constexpr line<Sizes...> blank_line() {
    return {};
}

template <class Report>
struct diagnostic_for {
    static constexpr diagnostic_text cut{Report::get(), 34, 4};

    template <u32 First, u32... Is>
    static constexpr auto make_line(indices<Is...>) {
        auto made = blank_line<(cut.pieces[First + Is].size + 1)...>();
        cut.copy(First, made.a);
        if constexpr (sizeof...(Is) > 1) cut.copy(First + 1, made.b);
        if constexpr (sizeof...(Is) > 2) cut.copy(First + 2, made.c);
        if constexpr (sizeof...(Is) > 3) cut.copy(First + 3, made.d);
        return made;
    }
    template <u32... Rows>
    static grammar_refused<make_line<cut.row_starts[Rows]>(
        indices_below<cut.row_starts[Rows + 1] - cut.row_starts[Rows]>{})...>* make(indices<Rows...>);

    using type = std::remove_pointer_t<decltype(make(indices_below<cut.rows>{}))>;
};

#else

template <u32 Count, u32 Width>
struct lines {
    char text[Count][Width];
};

template <class Report>
struct diagnostic_for {
    static constexpr diagnostic_text cut{Report::get(), max_diagnostic_bytes, 1};

    static constexpr auto make() {
        lines<cut.rows, cut.widest + 1> made{};
        for (u32 row = 0; row < cut.rows; ++row) cut.copy(row, made.text[row]);
        return made;
    }

    using type = grammar_refused<make()>;
};

#endif
#endif

} // namespace augur::detail
