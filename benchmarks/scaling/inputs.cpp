#include "scaling/inputs.hpp"

#include "harness/dice.hpp"
#include "json/generate.hpp"

namespace bench {
namespace {

/// `opening`, and then pieces at random until there are enough bytes.
std::string jumble(std::string opening, std::size_t bytes, std::initializer_list<std::string_view> pieces) {
    dice roll(10);
    while (opening.size() < bytes) {
        opening.append(roll.one_of(pieces)).append(" ");
    }
    return opening;
}

std::string sound_records(std::size_t bytes) { return generate_json(json_shape::records, bytes); }

std::string broken_elements(std::size_t bytes) {
    return jumble("[", bytes, {R"({"a" 1},)", R"({"a":},)", R"({:1},)", "[1 2],", "[1,,2],", "[1:2],"}) +
           "0]";
}

std::string stray_tokens(std::size_t bytes) {
    return jumble("[", bytes, {": 1", ": :", ", ,", R"("a" "b")", "true null"});
}

std::string stray_bytes(std::size_t bytes) {
    return jumble("[", bytes, {"@", "#,", "nul", "-,", "\xFF", "'a'"});
}

/// The stack grows with the input, so a recovery that walks it at every error takes quadratic time.
std::string deep_errors(std::size_t bytes) {
    return jumble(std::string(bytes / 50, '['), bytes, {": 1,", "} 2,", "3 4,"});
}

scaled_input scaled(const char* name, faults has, std::string (*make)(std::size_t), std::size_t bytes) {
    return {name, has, make(bytes), make(10 * bytes)};
}

} // namespace

std::vector<scaled_input> scaled_inputs() {
    return {scaled("sound", faults::none, sound_records, 200'000),
            scaled("every element broken", faults::separate, broken_elements, 20'000),
            scaled("stray tokens", faults::crowded, stray_tokens, 20'000),
            scaled("stray bytes", faults::crowded, stray_bytes, 20'000),
            scaled("errors under deep nesting", faults::crowded, deep_errors, 20'000)};
}

} // namespace bench
