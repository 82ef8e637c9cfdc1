#include "harness/contender.hpp"
#include "values/augur_digest.hpp"

namespace {

const bench::entrant entry(bench::role::ours, "augur table", bench::parse_document<augur::table_driven>,
                           bench::summarise_parse);

} // namespace
