#include "harness/contender.hpp"
#include "values/augur_digest.hpp"

namespace {

const bench::entrant entry(bench::role::ours, "augur descent", bench::parse_document<augur::descent>,
                           bench::summarise_parse);

} // namespace
