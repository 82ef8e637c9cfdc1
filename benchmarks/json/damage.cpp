#include "json/damage.hpp"

#include "harness/dice.hpp"
#include "json/tokens.hpp"

#include <string_view>

namespace bench {
namespace {

/// A change to a token that starts with one of `first_bytes`.
struct injury {
    std::string_view name;
    std::string_view first_bytes;
    std::size_t offset;
    std::size_t removed;
    std::string_view inserted;
};

constexpr injury injuries[] = {
    {"a doubled comma", ",", 0, 0, ","},
    {"a trailing comma", "]}", 0, 0, ","},
    {"a blank for a comma", ",", 0, 1, " "},
    {"a comma for a colon", ":", 0, 1, ","},
    {"a lost opening bracket", "[{", 0, 1, " "},
    {"a lost closing bracket", "]}", 0, 1, " "},
    {"the wrong closing bracket", "]", 0, 1, "}"},
    {"a misspelt keyword", "tfn", 2, 1, "x"},
    {"a leading zero", "0123456789", 0, 0, "0"},
    {"a point with no digits", "-0123456789", 0, 0, "1.e"},
    {"an unknown escape", "\"", 1, 0, "\\q"},
    {"a short \\u escape", "\"", 1, 0, "\\u12x"},
    {"a control byte in a string", "\"", 1, 0, "\x01"},
    {"a byte that is never UTF-8", "\"", 1, 0, "\xFF"},
    {"an overlong UTF-8 form", "\"", 1, 0, "\xE0\x80\xAF"},
    {"a surrogate in UTF-8", "\"", 1, 0, "\xED\xA0\x80"},
};

} // namespace

std::vector<sample> damaged_json(const sample& sound) {
    std::vector<sample> copies{{sound.name + " with a second value at its end", sound.text + " 0", refused}};
    dice roll(sound.text.size());
    for (const injury& change : injuries) {
        const std::vector<std::size_t> places = tokens_starting_with(sound.text, change.first_bytes);
        if (places.empty()) {
            continue;
        }
        const std::size_t at = places[roll.below(places.size())] + change.offset;
        copies.push_back({sound.name + " with " + std::string(change.name) + " at byte " + std::to_string(at),
                          std::string(sound.text).replace(at, change.removed, change.inserted), refused});
    }
    return copies;
}

} // namespace bench
