#include "harness/contender.hpp"
#include "toml/augur_reader.hpp"

namespace {

const bench::entrant entry(bench::role::ours, "augur descent", bench::read_toml<augur::descent>,
                           bench::summarise_toml);

} // namespace
