#include "harness/contender.hpp"
#include "harness/with_options.hpp"
#include "lua/grammar.hpp"

#include <augur/augur.hpp>

namespace {

using language = bench::with_options<lua::language, augur::dsl::contextual_tokens,
                                     augur::dsl::reserved_words<lua::syntax::name>>;

bool validate(bench::source& input) {
    return static_cast<bool>(augur::validate<language, augur::table_driven>(input.text()));
}

const bench::entrant entry(bench::role::ours, "augur table, contextual_tokens", validate);

} // namespace
