#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace pl0 {

enum class meaning : unsigned char { constant, variable, procedure };

struct symbol {
    meaning kind;
    std::size_t number;         ///< the value of a constant, or which variable or procedure it is
    std::size_t levels_out = 0; ///< from the block that looked it up to the block that declared it
};

/// The names of the open blocks. Case does not matter, and an inner name hides an outer one.
class symbol_table {
public:
    void open_block() { blocks_.emplace_back(); }
    void close_block() { blocks_.pop_back(); }

    /// False if the innermost block has the name already.
    bool add(std::string_view name, symbol meant) {
        return blocks_.back().emplace(lower_case(name), meant).second;
    }

    std::optional<symbol> find(std::string_view name) const {
        const std::string key = lower_case(name);
        for (std::size_t levels_out = 0; levels_out < blocks_.size(); ++levels_out) {
            const auto& block = blocks_[blocks_.size() - 1 - levels_out];
            if (const auto found = block.find(key); found != block.end())
                return symbol{found->second.kind, found->second.number, levels_out};
        }
        return std::nullopt;
    }

private:
    static std::string lower_case(std::string_view name) {
        std::string lowered(name);
        for (char& c : lowered)
            if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
        return lowered;
    }

    std::vector<std::unordered_map<std::string, symbol>> blocks_{1};
};

} // namespace pl0
