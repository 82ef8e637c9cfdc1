#include "harness/contender.hpp"
#include "values/augur_digest.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

namespace {

auto parse(bench::source& input) { return augur::parse<json::language, augur::descent>(input.text()); }

const bench::entrant entry(bench::role::ours, "augur descent", parse, bench::summarise_parse);

} // namespace
