#pragma once

#include "harness/answer.hpp"
#include "harness/source.hpp"
#include "toml/digest.hpp"
#include "toml/grammar.hpp"

#include <optional>
#include <variant>

namespace bench {

template <class Engine>
std::optional<toml_example::table> read_toml(source& input) {
    toml_example::document read;
    if (!augur::parse<toml_example::language, Engine>(input.text(), read)) {
        return std::nullopt;
    }
    return std::move(read.root);
}

struct toml_digest {
    std::uint64_t operator()(bool truth) const { return digest::of_boolean(truth); }
    std::uint64_t operator()(std::int64_t number) const { return digest::of_fields({number}); }
    std::uint64_t operator()(double number) const { return digest::of_number(number); }
    std::uint64_t operator()(const std::string& text) const { return digest::of_string(text); }
    std::uint64_t operator()(toml_example::date day) const {
        return digest::of_fields({day.year, day.month, day.day});
    }
    std::uint64_t operator()(toml_example::time clock) const {
        return digest::of_fields({clock.hour, clock.minute, clock.second, clock.nanosecond});
    }
    std::uint64_t operator()(const toml_example::date_time& moment) const {
        return digest::mix(digest::mix((*this)(moment.day), (*this)(moment.clock)),
                           digest::of_fields({moment.offset.value_or(digest::no_offset)}));
    }

    std::uint64_t operator()(const toml_example::array& list) const {
        digest::elements all;
        for (const toml_example::value& element : list.elements) {
            all.push_back(std::visit(*this, element.data));
        }
        return digest::of_array(all);
    }

    std::uint64_t operator()(const toml_example::table& named) const {
        digest::members all;
        for (const auto& [name, member] : named.members) {
            all[name] = std::visit(*this, member.data);
        }
        return digest::of_object(all);
    }
};

inline answer summarise_toml(const std::optional<toml_example::table>& root) {
    return root ? answer{toml_digest{}(*root)} : refused;
}

} // namespace bench
