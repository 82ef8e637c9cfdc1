#include "json/spans.hpp"

namespace {

const bench::entrant with_repair(bench::role::ours, "augur table, spans",
                                 bench::store_spans<augur::table_driven, augur::recovery::repair>);
const bench::entrant without(bench::role::ours, "augur table, spans, no recovery",
                             bench::store_spans<augur::table_driven, augur::recovery::none>);

} // namespace
