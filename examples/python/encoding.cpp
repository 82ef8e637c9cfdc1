#include "python/encoding.hpp"

#include <algorithm>

namespace python {
namespace {

/// The encoding that a comment on one of the first two lines names; empty if none does.
std::string_view declared_encoding(std::string_view text) {
    constexpr std::string_view name_characters =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.";
    for (int lines = 0; lines < 2; ++lines) {
        const std::string_view line = text.substr(0, text.find('\n'));
        const std::size_t first = line.find_first_not_of(" \t\f\r");
        if (first != line.npos && line[first] != '#') break;
        for (std::size_t at = line.find("coding"); at != line.npos; at = line.find("coding", at + 1)) {
            std::string_view rest = line.substr(at + 6);
            if (!rest.starts_with(':') && !rest.starts_with('=')) continue;
            rest.remove_prefix(std::min(rest.find_first_not_of(" \t", 1), rest.size()));
            const std::string_view name = rest.substr(0, rest.find_first_not_of(name_characters));
            if (!name.empty()) return name;
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return {};
}

enum class encoding : unsigned char { utf8, latin1, ascii, other };

encoding encoding_named(std::string_view written) {
    std::string name(written);
    for (char& c : name) c = c == '_' ? '-' : c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    // Emacs adds the kind of line end, as in `utf-8-unix`.
    const auto is = [&](const std::string& stem) { return name == stem || name.starts_with(stem + '-'); };
    if (name.empty() || is("utf-8") || name == "utf8") return encoding::utf8;
    if (is("latin-1") || is("iso-8859-1") || is("iso-latin-1") || name == "latin1" || name == "latin" ||
        name == "l1" || name == "iso8859-1")
        return encoding::latin1;
    return name == "ascii" || name == "us-ascii" ? encoding::ascii : encoding::other;
}

std::string from_latin1(std::string_view bytes) {
    std::string text;
    for (const char c : bytes) {
        const auto code = static_cast<unsigned char>(c);
        if (!is_ascii(c)) text += static_cast<char>(0xC0 | code >> 6);
        text += is_ascii(c) ? c : static_cast<char>(code & 0xBF);
    }
    return text;
}

} // namespace

std::optional<augur::error> decode(std::string& text) {
    const auto fault = [](std::size_t at, std::size_t length, std::string_view why) {
        return augur::error(augur::error_kind::encoding, {at, at + length}, why);
    };
    if (const std::size_t at = text.find('\0'); at != text.npos)
        return fault(at, 1, "the source has a null byte; if it is UTF-16, save it as UTF-8");
    for (std::size_t at = text.find('\r'); at != text.npos; at = text.find('\r', at + 1))
        if (text[at + 1] != '\n') text[at] = '\n';

    const bool has_mark = text.starts_with("\xEF\xBB\xBF");
    if (has_mark) text.erase(0, 3);
    const std::string_view name = declared_encoding(text);
    const encoding declared = encoding_named(name);
    // After a mark, Python takes only the spelling with a dash.
    if (declared == encoding::utf8 && (!has_mark || name.size() != 4)) return std::nullopt;
    const auto place = static_cast<std::size_t>(name.data() - text.data());
    if (has_mark) return fault(place, name.size(), "after a byte-order mark the encoding must be utf-8");
    if (declared == encoding::other)
        return fault(place, name.size(),
                     "the encoding " + std::string(name.substr(0, 40)) +
                         " is not supported; use UTF-8 or Latin-1");
    if (declared == encoding::latin1)
        text = from_latin1(text);
    else if (const auto wide = std::ranges::find_if_not(text, is_ascii); wide != text.end())
        return fault(static_cast<std::size_t>(wide - text.begin()), 1,
                     "the declared encoding is ASCII, and this is not");
    return std::nullopt;
}

} // namespace python
