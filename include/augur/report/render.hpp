#pragma once

#include <augur/report/display_width.hpp>
#include <augur/support/ascii.hpp>
#include <augur/support/error.hpp>
#include <augur/support/location.hpp>

#include <string>
#include <string_view>

namespace augur {

struct render_options {
    /// Whether to use ANSI escapes.
    bool colour = false;
    /// The word before the message, such as `warning`.
    std::string_view label = "error";
};

namespace detail {

/// How many bytes of a long line are shown on each side of an error.
inline constexpr std::size_t line_window = 80;

/// The part of a source line that is shown, and the line of marks that goes under it.
struct quoted_line {
    text line;
    text indent;
    text marks;

    constexpr quoted_line(std::string_view source, span where) {
        const std::size_t first = byte_order_mark_length(source);
        std::size_t place = where.begin < first           ? first
                            : where.begin < source.size() ? where.begin
                                                          : source.size();
        if (place > 0 && place < source.size() && source[place] == '\n' && source[place - 1] == '\r') --place;
        std::size_t at = place;
        while (at > first && !is_line_end(source[at - 1]) && place - at < line_window) --at;
        if (at > first && !is_line_end(source[at - 1])) {
            while (at < place && is_continuation(source[at])) ++at;
            line << "...";
            indent << "   ";
        }
        for (; at < source.size() && !is_line_end(source[at]) && at < place + line_window;
             at += decode_utf8(source, at).length) {
            const std::string_view raw = source.substr(at, decode_utf8(source, at).length);
            text shown;
            if (raw == "\t")
                shown << raw;
            else
                write_escaped(shown, raw);
            line << shown;
            // A tab under a tab is right wherever the reader's tab stops are.
            if (at + raw.size() <= place)
                pad(indent, shown, ' ');
            else if (at < where.end)
                pad(marks, shown, '~');
        }
        if (at < source.size() && !is_line_end(source[at])) line << "...";
        if (marks.empty()) marks << '^';
        marks.chars[0] = '^';
    }

    static constexpr void pad(text& out, std::string_view above, char filler) {
        for (std::size_t cells = display_width(above); cells > 0; --cells)
            out << (above == "\t" ? '\t' : filler);
    }
};

template <class = on_demand>
void render_place(text& out, span where, std::string_view message, std::string_view source,
                  std::string_view file, render_options style) {
    const auto painted = [&](std::string_view code) { return style.colour ? code : std::string_view(); };
    const location place = locate(source, where.begin);
    const quoted_line quoted(source, where);
    write_escaped(out << painted("\x1B[1m"), file);
    ((out << ':').number(place.line) << ':').number(place.column)
        << ": "
        << painted(style.label == "error"  ? "\x1B[31m"
                   : style.label == "note" ? "\x1B[36m"
                                           : "\x1B[35m");
    write_escaped(out, style.label);
    write_escaped(out << ": " << painted("\x1B[0m"), message);
    out << '\n'
        << quoted.line << '\n'
        << quoted.indent << painted("\x1B[1;32m") << quoted.marks << painted("\x1B[0m") << '\n';
}

} // namespace detail

/// `file:line:column: error: message`, then the source line and a caret, each ending in a newline. A long
/// line is cut to a window, and control characters are escaped. An error's note follows in the same form.
template <class = detail::on_demand>
std::string render(const error& fault, std::string_view text, std::string_view file,
                   render_options style = {}) {
    detail::text out;
    detail::render_place(out, fault.span, fault.message(), text, file, style);
    if (const std::optional<error_note> second = fault.note())
        detail::render_place(out, second->span, second->label, text, file, {style.colour, "note"});
    return std::string(out.view());
}

} // namespace augur
