#include "harness/contender.hpp"
#include "harness/with_options.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

namespace {

using language = bench::with_options<json::language, augur::dsl::contextual_tokens>;

bool validate(bench::source& input) {
    return static_cast<bool>(augur::validate<language, augur::descent>(input.text()));
}

const bench::entrant entry(bench::role::ours, "augur descent, contextual_tokens", validate);

} // namespace
