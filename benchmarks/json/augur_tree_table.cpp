#include "json/tree.hpp"

namespace {

const bench::entrant entry(bench::role::ours, "augur table, tree", bench::build_tree<augur::table_driven>);

} // namespace
