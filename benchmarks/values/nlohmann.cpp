// nlohmann/json, reading from a pair of pointers.

#include "harness/contender.hpp"
#include "values/digest.hpp"

#include <nlohmann/json.hpp>

namespace {

namespace digest = bench::digest;
using nlohmann::json;

std::uint64_t digest_of(const json& value) {
    if (value.is_array()) {
        digest::elements elements;
        for (const json& element : value) {
            elements.push_back(digest_of(element));
        }
        return digest::of_array(elements);
    }
    if (value.is_object()) {
        digest::members members;
        for (const auto& [name, content] : value.get_ref<const json::object_t&>()) {
            members[name] = digest_of(content);
        }
        return digest::of_object(members);
    }
    if (value.is_string()) {
        return digest::of_string(value.get_ref<const json::string_t&>());
    }
    if (value.is_number()) {
        return digest::of_number(value.get<double>());
    }
    return value.is_boolean() ? digest::of_boolean(value.get<bool>()) : digest::of_null();
}

json parse(bench::source& input) {
    constexpr bool allow_exceptions = false;
    return json::parse(input.data(), input.data() + input.size(), nullptr, allow_exceptions);
}

bench::answer summarise(const json& value) {
    return value.is_discarded() ? bench::refused : digest_of(value);
}

const bench::entrant entry(bench::role::peer, "nlohmann/json", parse, summarise);

} // namespace
