#include "lua/damage.hpp"

#include "harness/dice.hpp"
#include "lua/loader.hpp"

#include <utility>

namespace bench {
namespace {

/// Each is a syntax error anywhere outside a string or a comment.
constexpr std::string_view intruders[] = {
    ")", "{", "end", "then", "= =", "+ *", "$", R"("\q")", "1.2.3", "[=======["};

} // namespace

std::vector<sample> damaged_lua(const sample& sound) {
    std::vector<sample> copies;
    dice roll(sound.text.size());
    for (const std::string_view intruder : intruders) {
        const std::size_t line_end = sound.text.rfind('\n', roll.below(sound.text.size() + 1));
        const std::size_t at = line_end == std::string::npos ? 0 : line_end + 1;
        std::string text = std::string(sound.text).insert(at, std::string(intruder) + ' ');
        if (!lua_loads(text)) {
            copies.push_back(
                {sound.name + " with " + std::string(intruder) + " at byte " + std::to_string(at),
                 std::move(text), refused});
        }
    }
    return copies;
}

} // namespace bench
