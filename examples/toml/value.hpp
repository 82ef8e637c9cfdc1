#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace toml_example {

struct date {
    int year;
    int month;
    int day;
};

struct time {
    int hour;
    int minute;
    int second;
    int nanosecond; ///< further digits are dropped
};

struct date_time {
    date day;
    time clock;
    std::optional<int> offset; ///< in minutes east of UTC; none for a local time
};

/// What made a table or an array, which settles what may add to it later.
enum class origin : std::uint8_t {
    literal,     ///< `{ }` or `[ ]`, which is complete
    header,      ///< `[a]` or `[[a]]`
    dotted_key,  ///< the `a` of `a.b = 1`
    implication, ///< the `a` of `[a.b]`, which has yet to be defined
};

struct value;

struct array {
    std::vector<value> elements;
    origin made_by = origin::literal;
};

struct table {
    std::map<std::string, value> members;
    origin made_by = origin::literal;
};

struct value {
    std::variant<bool, std::int64_t, double, std::string, date, time, date_time, array, table> data;
};

} // namespace toml_example
