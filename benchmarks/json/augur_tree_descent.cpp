#include "json/tree.hpp"

namespace {

const bench::entrant entry(bench::role::ours, "augur descent, tree", bench::build_tree<augur::descent>);

} // namespace
