#pragma once

// Any bytes as text in each output format.

#include <augur/support/text.hpp>

#include <string>
#include <string_view>

namespace augur::detail {

/// `raw` as UTF-8 on one line, with backslash escapes for control characters and stray bytes.
inline std::string visible(std::string_view raw) {
    text out;
    write_escaped(out, raw);
    return std::string(out.view());
}

/// The first `most` characters, and `...` if there were more.
inline std::string shortened(std::string_view raw, std::size_t most) {
    std::size_t end = 0;
    for (; most > 0 && end < raw.size(); --most) end += decode_utf8(raw, end).length;
    return std::string(raw.substr(0, end)) + (end < raw.size() ? "..." : "");
}

/// One line as the content of an HTML or SVG element, or of an attribute in double quotes.
inline std::string html_text(std::string_view raw) {
    std::string out;
    for (const char c : visible(raw)) switch (c) {
        case '&': out += "&amp;"; break;
        case '<': out += "&lt;"; break;
        case '>': out += "&gt;"; break;
        case '"': out += "&quot;"; break;
        default: out += c;
        }
    return out;
}

/// A `pre` element, which keeps line ends and tabs.
inline std::string html_block(std::string_view raw) {
    std::string out = "<pre>";
    for (std::size_t at = 0; at < raw.size();) {
        const std::size_t end = raw.find_first_of("\t\r\n", at);
        out += html_text(raw.substr(at, end - at));
        if (end == std::string_view::npos) break;
        out += raw[end] == '\t' ? '\t' : '\n';
        at = end + (raw.substr(end, 2) == "\r\n" ? 2 : 1);
    }
    return out + "</pre>\n";
}

/// A DOT string, with its quotes.
inline std::string dot_string(std::string_view raw) {
    std::string out = "\"";
    // Graphviz refuses very long strings, and decodes HTML's entities even in plain ones.
    for (const char c : visible(shortened(raw, 200))) {
        if (c == '"' || c == '\\') out += '\\';
        out += c;
        if (c == '&') out += "amp;";
    }
    return out + '"';
}

/// A code span for a cell of a Markdown table.
inline std::string markdown_code(std::string_view raw) {
    const std::string shown = visible(raw);
    std::string fence = "`";
    while (shown.find(fence) != std::string::npos) fence += '`';
    const char* const padding = fence.size() > 1 ? " " : "";
    std::string out = fence + padding;
    for (const char c : shown) {
        if (c == '|') out += '\\';
        out += c;
    }
    return out + padding + fence;
}

} // namespace augur::detail
