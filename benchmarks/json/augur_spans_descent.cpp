#include "json/spans.hpp"

namespace {

const bench::entrant with_repair(bench::role::ours, "augur descent, spans",
                                 bench::store_spans<augur::descent, augur::recovery::repair>);
const bench::entrant without(bench::role::ours, "augur descent, spans, no recovery",
                             bench::store_spans<augur::descent, augur::recovery::none>);

} // namespace
