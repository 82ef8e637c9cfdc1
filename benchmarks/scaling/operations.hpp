#pragma once

#include <cstddef>
#include <string_view>

namespace bench {

enum class recovery_mode { panic, repair };

struct outcome {
    std::size_t errors = 0;
    /// A limit ended the parse early, so its cost says nothing about the size of the input.
    bool hit_a_limit = false;
};

/// augur's three ways to read JSON, each on the table engine with its limits lifted.
outcome validate_json(std::string_view text, recovery_mode mode);
outcome parse_json(std::string_view text, recovery_mode mode);
outcome parse_json_tree(std::string_view text, recovery_mode mode);

} // namespace bench
