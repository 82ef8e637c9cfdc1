// R, the unit of speed: RapidJSON's SAX reader with an empty handler, checking the encoding.

#include "harness/contender.hpp"

#include <rapidjson/reader.h>

namespace {

bool validate(bench::source& input) {
    rapidjson::Reader reader;
    rapidjson::StringStream stream(input.data());
    rapidjson::BaseReaderHandler<> handler;
    // The reader takes any zero byte for the end.
    return !reader.Parse<rapidjson::kParseValidateEncodingFlag>(stream, handler).IsError() &&
           stream.Tell() == input.size();
}

const bench::entrant entry(bench::role::baseline, "RapidJSON SAX (R)", validate);

} // namespace
