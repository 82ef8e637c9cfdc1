#include "arithmetic/left_recursive_grammar.hpp"
#include "harness/contender.hpp"

#include <augur/augur.hpp>

namespace {

bench::answer evaluate(bench::source& input) {
    const auto parsed =
        augur::parse<bench::left_recursive_arithmetic::language, augur::descent>(input.text());
    return parsed ? bench::answer{parsed.value()} : bench::refused;
}

const bench::entrant entry(bench::role::ours, "augur descent, left-recursive", evaluate);

} // namespace
