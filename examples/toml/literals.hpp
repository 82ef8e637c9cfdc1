#pragma once

// The values of tokens. Their form has been checked by the scanner; nothing means that one is out of range.

#include "toml/value.hpp"
#include "json/unescape.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string_view>

namespace toml_example {

/// Passes a number to `read` without its underscores and its plus sign.
template <class Read>
auto with_plain_digits(std::string_view text, Read read) {
    text.remove_prefix(text.front() == '+' ? 1 : 0);
    if (std::ranges::count(text, '_') == 0) return read(text);
    std::string digits(text);
    std::erase(digits, '_');
    return read(digits);
}

inline std::optional<std::int64_t> read_integer(std::string_view text) {
    const char prefix = text.size() > 2 ? text[1] : '\0';
    const int base = prefix == 'x' ? 16 : prefix == 'o' ? 8 : prefix == 'b' ? 2 : 10;
    return with_plain_digits(text.substr(base == 10 ? 0 : 2), [base](std::string_view digits) {
        std::int64_t number = 0;
        const std::errc fault =
            std::from_chars(digits.data(), digits.data() + digits.size(), number, base).ec;
        return fault == std::errc() ? std::optional(number) : std::nullopt;
    });
}

inline std::optional<double> read_float(std::string_view text) {
    return with_plain_digits(text, [](std::string_view digits) -> std::optional<double> {
        double number = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec == std::errc())
            return number;
        // Only this tells a number that is too small, and so is zero, from one that is too large.
        number = std::strtod(std::string(digits).c_str(), nullptr);
        return std::isinf(number) ? std::nullopt : std::optional(number);
    });
}

inline int two_digits(std::string_view text, std::size_t at) {
    return 10 * (text[at] - '0') + (text[at + 1] - '0');
}

inline std::optional<date> read_date(std::string_view text) {
    const date read{100 * two_digits(text, 0) + two_digits(text, 2), two_digits(text, 5),
                    two_digits(text, 8)};
    if (read.month < 1 || read.month > 12) return std::nullopt;
    const bool is_leap = read.year % 4 == 0 && (read.year % 100 != 0 || read.year % 400 == 0);
    const int days[] = {31, is_leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return read.day >= 1 && read.day <= days[read.month - 1] ? std::optional(read) : std::nullopt;
}

inline std::optional<time> read_time(std::string_view text) {
    time read{two_digits(text, 0), two_digits(text, 3), two_digits(text, 6), 0};
    for (std::size_t at = 9; at < 18; ++at)
        read.nanosecond = 10 * read.nanosecond + (at < text.size() ? text[at] - '0' : 0);
    return read.hour < 24 && read.minute < 60 && read.second <= 60 ? std::optional(read) : std::nullopt;
}

inline std::optional<date_time> read_date_time(std::string_view text) {
    std::string_view clock = text.substr(11);
    std::optional<int> offset;
    if (clock.back() == 'Z' || clock.back() == 'z') {
        offset = 0;
        clock.remove_suffix(1);
    } else if (const std::string_view zone = clock.substr(clock.size() - 6);
               zone[0] == '+' || zone[0] == '-') {
        if (two_digits(zone, 1) >= 24 || two_digits(zone, 4) >= 60) return std::nullopt;
        offset = (zone[0] == '-' ? -1 : 1) * (60 * two_digits(zone, 1) + two_digits(zone, 4));
        clock.remove_suffix(zone.size());
    }
    const std::optional<date> day = read_date(text);
    const std::optional<time> time_of_day = read_time(clock);
    if (!day || !time_of_day) return std::nullopt;
    return date_time{*day, *time_of_day, offset};
}

inline std::string_view inside_quotes(std::string_view text) { return text.substr(1, text.size() - 2); }

/// The lines of a multi-line string, each ended by LF. One that is empty at the very start does not count.
inline std::string inside_triple_quotes(std::string_view text) {
    text = text.substr(3, text.size() - 6);
    std::string lines(text.substr(text.starts_with('\n') ? 1 : text.starts_with('\r') ? 2 : 0));
    std::erase(lines, '\r');
    return lines;
}

inline std::optional<std::string> unescape(std::string_view rest) {
    std::string out;
    for (std::size_t plain = rest.find('\\'); plain != std::string_view::npos; plain = rest.find('\\')) {
        out += rest.substr(0, plain);
        const char name = rest[plain + 1];
        rest.remove_prefix(plain + 2);
        if (name == 'u' || name == 'U') {
            const std::string_view digits = rest.substr(0, name == 'u' ? 4 : 8);
            unsigned code = 0;
            std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
            if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return std::nullopt;
            char bytes[4];
            char* end = bytes;
            json::append_utf8(end, code);
            out.append(bytes, end);
            rest.remove_prefix(digits.size());
        } else if (const std::size_t named = std::string_view("\"\\bfnrt").find(name);
                   named != std::string_view::npos) {
            out += "\"\\\b\f\n\r\t"[named];
        } else {
            // A backslash at the end of a line takes all the white space after it.
            rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n"), rest.size()));
        }
    }
    if (out.empty()) return std::string(rest);
    out += rest;
    return out;
}

} // namespace toml_example
