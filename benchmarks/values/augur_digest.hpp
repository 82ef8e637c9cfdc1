#pragma once

#include "harness/answer.hpp"
#include "harness/source.hpp"
#include "values/digest.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

#include <cstddef>
#include <string_view>
#include <utility>
#include <variant>

namespace bench {

/// The digest of the JSON example's values.
struct value_digest {
    std::uint64_t operator()(const json::value& value) const { return std::visit(*this, value.data); }
    std::uint64_t operator()(std::nullptr_t) const { return digest::of_null(); }
    std::uint64_t operator()(bool value) const { return digest::of_boolean(value); }
    std::uint64_t operator()(double value) const { return digest::of_number(value); }
    std::uint64_t operator()(std::string_view text) const { return digest::of_string(text); }

    std::uint64_t operator()(const json::array& array) const {
        digest::elements elements;
        for (const json::value& element : array) {
            elements.push_back((*this)(element));
        }
        return digest::of_array(elements);
    }

    std::uint64_t operator()(const json::object& object) const {
        digest::members members;
        for (const json::member& member : object) {
            members[member.name] = (*this)(member.content);
        }
        return digest::of_object(members);
    }
};

struct document {
    example::arena memory;
    augur::result<json::value> parsed;
};

template <class Engine>
document parse_document(source& input) {
    example::arena memory;
    auto parsed =
        augur::parse<json::language, Engine>(input.text(), memory, {.recovery = augur::recovery::repair});
    return {std::move(memory), std::move(parsed)};
}

inline answer summarise_parse(const document& made) {
    return made.parsed ? answer{value_digest{}(made.parsed.value())} : refused;
}

} // namespace bench
