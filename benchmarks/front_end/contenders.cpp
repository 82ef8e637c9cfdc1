#include "front_end/parsers.hpp"
#include "harness/contender.hpp"
#include "harness/dice.hpp"
#include "lua/loader.hpp"

#include <map>
#include <string>
#include <vector>

namespace {

using augur::recovery;
using bench::role;

/// A sound file with one token, anywhere in it, dropped, doubled or replaced by another of its tokens.
/// Nothing if none of many such slips is an error.
std::string with_one_mistake(std::string_view sound) {
    const augur::result<augur::tree> parsed = bench::tree_by_table(sound);
    std::vector<augur::tree::node> tokens;
    for (const augur::tree::node node : parsed.value().nodes())
        if (node.kind() == augur::node_kind::token) tokens.push_back(node);
    bench::dice roll(sound.size());
    for (int attempt = 0; attempt < 1000 && !tokens.empty(); ++attempt) {
        const augur::span slip = tokens[roll.below(tokens.size())].span();
        const std::string other(tokens[roll.below(tokens.size())].text());
        const std::string_view own = sound.substr(slip.begin, slip.size());
        const std::string choices[] = {" ", " " + other + " ", " " + other + " " + std::string(own)};
        std::string damaged = std::string(sound).replace(slip.begin, slip.size(), choices[roll.below(3)]);
        if (!bench::lua_loads(damaged) && !bench::tree_by_table(damaged)) return damaged;
    }
    return {};
}

/// A text to parse, and whether an error in it is the right answer for the sample that it stands for.
struct task {
    std::string text;
    bool is_damaged_here;
};

task damage_if_sound(bench::source& input) {
    static std::map<std::string, std::string, std::less<>> made;
    auto known = made.find(input.text());
    if (known == made.end())
        known =
            made.emplace(input.text(), bench::lua_loads(input.text()) ? with_one_mistake(input.text()) : "")
                .first;
    if (known->second.empty()) return {std::string(input.text()), false};
    return {known->second, true};
}

void enter(const std::string& engine, bench::lua_ast (*ast_of)(std::string_view, recovery),
           augur::result<augur::tree> (*tree_of)(std::string_view)) {
    const auto verdict = [](const bench::lua_ast& made) {
        return made.body ? bench::accepted : bench::refused;
    };
    const auto with = [=](recovery mode) {
        return [=](bench::source& input) { return ast_of(input.text(), mode); };
    };
    [[maybe_unused]] const bench::entrant entries[] = {
        {role::ours, engine + ", AST", with(recovery::repair), verdict},
        {role::ours, engine + ", AST, no recovery", with(recovery::none), verdict},
        {role::ours, engine + ", AST, one mistake", damage_if_sound,
         [=](const task& given) {
             return std::pair(ast_of(given.text, recovery::repair), given.is_damaged_here);
         },
         [](const auto& made) {
             return made.second != static_cast<bool>(made.first.body) ? bench::accepted : bench::refused;
         }},
        {role::ours, engine + ", tree", [=](bench::source& input) { return tree_of(input.text()); },
         [](const augur::result<augur::tree>& made) { return made ? bench::accepted : bench::refused; }}};
}

const bool entered = (enter("augur descent", bench::ast_by_descent, bench::tree_by_descent),
                      enter("augur table", bench::ast_by_table, bench::tree_by_table), true);

const bench::entrant baseline(role::baseline, "Lua's loader (makes bytecode too)",
                              [](bench::source& input) { return bench::lua_loads(input.text()); });

} // namespace
