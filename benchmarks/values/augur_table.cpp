#include "harness/contender.hpp"
#include "values/augur_digest.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

namespace {

auto parse(bench::source& input) { return augur::parse<json::language, augur::table_driven>(input.text()); }

const bench::entrant entry(bench::role::ours, "augur table", parse, bench::summarise_parse);

} // namespace
