#pragma once

// Values as the toml-test suite writes them: JSON, in which each scalar is {"type": ..., "value": "..."}.

#include "toml/value.hpp"
#include "json/print.hpp"

#include <cmath>
#include <cstdlib>
#include <string>

namespace toml_example {

inline std::string padded(int number, std::size_t width = 2) {
    const std::string digits = std::to_string(number);
    return std::string(width - digits.size(), '0') + digits;
}

inline std::string to_text(const date& day) {
    return padded(day.year, 4) + '-' + padded(day.month) + '-' + padded(day.day);
}

/// A fraction has three, six or nine digits.
inline std::string to_text(const time& clock) {
    std::string fraction = '.' + padded(clock.nanosecond, 9);
    while (fraction.ends_with("000")) fraction.resize(fraction.size() - 3);
    return padded(clock.hour) + ':' + padded(clock.minute) + ':' + padded(clock.second) +
           (clock.nanosecond == 0 ? "" : fraction);
}

inline std::string to_text(const date_time& moment) {
    std::string out = to_text(moment.day) + 'T' + to_text(moment.clock);
    if (!moment.offset) return out;
    const int minutes = std::abs(*moment.offset);
    if (minutes == 0) return out + 'Z';
    return out + (*moment.offset < 0 ? '-' : '+') + padded(minutes / 60) + ':' + padded(minutes % 60);
}

struct tagged_printer {
    json::printer writer;

    void operator()(const value& any) { std::visit(*this, any.data); }
    void operator()(bool truth) { scalar("bool", truth ? "true" : "false"); }
    void operator()(std::int64_t number) { scalar("integer", std::to_string(number)); }
    void operator()(double number) { scalar("float", std::isnan(number) ? "nan" : json::to_text({number})); }
    void operator()(const std::string& text) { scalar("string", text); }
    void operator()(const date& day) { scalar("date-local", to_text(day)); }
    void operator()(const time& clock) { scalar("time-local", to_text(clock)); }
    void operator()(const date_time& moment) {
        scalar(moment.offset ? "datetime" : "datetime-local", to_text(moment));
    }

    void operator()(const array& list) {
        writer.out += '[';
        for (const value& element : list.elements) {
            if (writer.out.back() != '[') writer.out += ',';
            (*this)(element);
        }
        writer.out += ']';
    }

    void operator()(const table& named) {
        writer.out += '{';
        for (const auto& [name, content] : named.members) {
            if (writer.out.back() != '{') writer.out += ',';
            writer(name);
            writer.out += ':';
            (*this)(content);
        }
        writer.out += '}';
    }

    void scalar(const char* type, const std::string& text) {
        writer.out.append(R"({"type":")").append(type).append(R"(","value":)");
        writer(text);
        writer.out += '}';
    }
};

inline std::string to_tagged_json(const table& root) {
    tagged_printer printer;
    printer(root);
    return std::move(printer.writer.out);
}

} // namespace toml_example
