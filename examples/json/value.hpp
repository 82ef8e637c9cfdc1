#pragma once

// A JSON value. Its strings and lists lie in an arena, which must outlive it.

#include "common/arena.hpp"

#include <cstddef>
#include <string_view>
#include <variant>

namespace json {

struct value;
struct member;

using array = example::arena_list<value>;

/// Members keep their order, and a repeated name is kept each time.
using object = example::arena_list<member>;

struct value {
    std::variant<std::nullptr_t, bool, double, std::string_view, array, object> data;
};

struct member {
    std::string_view name;
    value content;
};

} // namespace json
