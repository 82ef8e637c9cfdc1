// duration [TEXT...]: prints each length of time in milliseconds. With none, it shows one that the compiler
// parsed.

#include "common/diagnostics.hpp"
#include "duration/literal.hpp"

#include <cstdio>
#include <span>
#include <string_view>

namespace {

using namespace duration::literals;

// Write "1h 30n" here, and the build fails.
constexpr std::chrono::milliseconds timeout = "1h 30m"_duration;
static_assert(timeout == std::chrono::minutes(90));

void print(std::chrono::milliseconds length) {
    std::printf("%lld ms\n", static_cast<long long>(length.count()));
}

/// The same grammar serves for text that is known only at run time.
bool convert(std::string_view text) {
    const auto parsed = augur::parse<duration::language>(text);
    if (parsed) print(parsed.value());
    example::print_errors(parsed.errors(), text, "duration");
    return static_cast<bool>(parsed);
}

} // namespace

int main(int count, char** arguments) {
    if (count == 1) {
        example::print("The compiler parsed \"1h 30m\"_duration as ");
        print(timeout);
    }
    bool all_fine = true;
    for (const std::string_view text : std::span(arguments + 1, arguments + count)) {
        if (text == "--help")
            example::print(
                "usage: duration [TEXT...]\nWhole numbers of d, h, m, s and ms, such as '1h 30m'\n");
        else
            all_fine = convert(text) && all_fine;
    }
    return all_fine ? 0 : 1;
}
