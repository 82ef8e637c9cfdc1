#include "harness/contender.hpp"
#include "toml/augur_reader.hpp"

namespace {

const bench::entrant entry(bench::role::ours, "augur table", bench::read_toml<augur::table_driven>,
                           bench::summarise_toml);

} // namespace
