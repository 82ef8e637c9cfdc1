// toml++, reading from a string_view and giving errors as values.

#include "harness/contender.hpp"
#include "toml/digest.hpp"

#define TOML_EXCEPTIONS 0
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace {

namespace digest = bench::digest;

std::uint64_t digest_of(toml::date day) { return digest::of_fields({day.year, day.month, day.day}); }

std::uint64_t digest_of(toml::time clock) {
    return digest::of_fields({clock.hour, clock.minute, clock.second, clock.nanosecond});
}

std::uint64_t digest_of(const toml::node& node) {
    switch (node.type()) {
    case toml::node_type::table: {
        digest::members members;
        for (const auto& [name, member] : *node.as_table()) {
            members[name.str()] = digest_of(member);
        }
        return digest::of_object(members);
    }
    case toml::node_type::array: {
        digest::elements elements;
        for (const toml::node& element : *node.as_array()) {
            elements.push_back(digest_of(element));
        }
        return digest::of_array(elements);
    }
    case toml::node_type::date_time: {
        const toml::date_time moment = node.as_date_time()->get();
        return digest::mix(digest::mix(digest_of(moment.date), digest_of(moment.time)),
                           digest::of_fields({moment.offset ? moment.offset->minutes : digest::no_offset}));
    }
    case toml::node_type::date: return digest_of(node.as_date()->get());
    case toml::node_type::time: return digest_of(node.as_time()->get());
    case toml::node_type::string: return digest::of_string(node.as_string()->get());
    case toml::node_type::integer: return digest::of_fields({node.as_integer()->get()});
    case toml::node_type::floating_point: return digest::of_number(node.as_floating_point()->get());
    default: return digest::of_boolean(node.as_boolean()->get());
    }
}

toml::parse_result parse(bench::source& input) { return toml::parse(input.text()); }

bench::answer summarise(const toml::parse_result& read) {
    return read ? digest_of(read.table()) : bench::refused;
}

const bench::entrant entry(bench::role::baseline, "toml++", parse, summarise);

} // namespace
