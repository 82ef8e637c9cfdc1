#pragma once

// A table that has no format yet, and its three formats.

#include <augur/report/escape.hpp>
#include <augur/report/text_table.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace augur::detail {

enum class cell_mark : u8 { plain, synch, conflict };

struct sheet_cell {
    std::string words{};              ///< ours, and so safe in every format
    std::vector<std::string> codes{}; ///< the grammar's, shown after the words
    cell_mark mark = cell_mark::plain;
    std::string_view between = " "; ///< the codes
};

inline sheet_cell code_cell(std::string_view code) { return {.codes = {std::string(code)}}; }

using sheet_row = std::vector<sheet_cell>;

/// The first row has the headings.
using sheet = std::vector<sheet_row>;

/// `start`, and then a cell's codes, each as `format` gives it.
inline std::string with_codes(std::string start, const sheet_cell& cell,
                              std::string (*format)(std::string_view)) {
    for (const std::string& code : cell.codes) {
        if (!start.empty()) start += &code == cell.codes.data() ? " " : cell.between;
        start += format(code);
    }
    return start;
}

/// Where the word at `start` ends. A literal is one word, whatever blanks it has.
inline std::size_t end_of_word(std::string_view line, std::size_t start) {
    std::size_t at = start;
    if (line[at] == '\'')
        for (++at; at < line.size() && line[at] != '\''; ++at) at += line[at] == '\\' ? 1U : 0U;
    return (std::min)(line.find(' ', at), line.size());
}

/// A cell as plain text. A long one goes on in indented lines.
inline std::vector<std::string> lines_of(const sheet_cell& cell) {
    constexpr std::size_t widest = 36;
    const std::string whole = with_codes(cell.words, cell, visible);
    std::vector<std::string> wrapped(1);
    for (std::size_t at = 0; at < whole.size(); at = end_of_word(whole, at) + 1) {
        const std::string word = whole.substr(at, end_of_word(whole, at) - at);
        if (at > 0 && display_width(wrapped.back()) + 1 + display_width(word) > widest)
            wrapped.emplace_back(" ");
        wrapped.back().append(at > 0 ? " " : "").append(word);
    }
    return wrapped;
}

inline std::string sheet_as_text(const sheet& rows) {
    std::vector<table_row> wrapped;
    for (const sheet_row& row : rows) {
        const std::size_t top = wrapped.size();
        for (std::size_t column = 0; column < row.size(); ++column) {
            std::size_t at = top;
            for (std::string& line : lines_of(row[column])) {
                if (at == wrapped.size()) wrapped.emplace_back(row.size());
                wrapped[at++][column] = std::move(line);
            }
        }
    }
    return align_columns(wrapped);
}

inline std::string sheet_as_markdown(const sheet& rows) {
    std::string out;
    for (const sheet_row& row : rows) {
        for (const sheet_cell& cell : row) {
            const std::string stress = cell.mark == cell_mark::conflict ? "**"
                                       : cell.mark == cell_mark::synch  ? "*"
                                                                        : "";
            std::string words = cell.words;
            if (!words.empty()) words.insert(0, stress).append(stress);
            out.append("| ").append(with_codes(words, cell, markdown_code)).append(" ");
        }
        out += "|\n";
        if (&row != rows.data()) continue;
        for (std::size_t column = 0; column < row.size(); ++column) out += "|---";
        out += "|\n";
    }
    return out;
}

inline std::string html_code(std::string_view raw) { return "<code>" + html_text(raw) + "</code>"; }

inline std::string sheet_as_html(const sheet& rows) {
    constexpr const char* classes[] = {"", " class=\"synch\"", " class=\"conflict\""};
    std::string out = "<div class=\"wide\"><table>\n";
    for (const sheet_row& row : rows) {
        const char* const tag = &row == rows.data() ? "th" : "td";
        out += row[0].words.empty() && row[0].codes.empty() ? "<tr class=\"more\">" : "<tr>";
        for (const sheet_cell& cell : row) {
            out.append("<").append(tag).append(classes[static_cast<u8>(cell.mark)]).append(">");
            out.append(with_codes(cell.words, cell, html_code)).append("</").append(tag).append(">");
        }
        out += "</tr>\n";
    }
    return out + "</table></div>\n";
}

} // namespace augur::detail
