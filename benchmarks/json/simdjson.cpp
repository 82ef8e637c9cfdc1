// simdjson's DOM parser, since On Demand does not validate what it skips. The parser is reused and
// the input is padded already, so nothing is allocated or copied. It picks its instruction set at
// run time.

#include "harness/contender.hpp"

#include <simdjson.h>

namespace {

static_assert(bench::source::padding >= simdjson::SIMDJSON_PADDING);

bool validate(bench::source& input) {
    static simdjson::dom::parser parser;
    constexpr bool copy_to_pad = false;
    return parser.parse(input.data(), input.size(), copy_to_pad).error() == simdjson::SUCCESS;
}

const bench::entrant entry(bench::role::peer, "simdjson (builds a DOM too)", validate);

} // namespace
