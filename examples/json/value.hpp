#pragma once

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

namespace json {

struct value;
struct member;

using array = std::vector<value>;
/// Members keep their order, and a repeated name is kept each time.
using object = std::vector<member>;

struct value {
    std::variant<std::nullptr_t, bool, double, std::string, array, object> data;
};

struct member {
    std::string name;
    value content;
};

} // namespace json
