// RapidJSON's DOM. Without the full-precision flag its numbers can be wrong in the last bits.
// RAPIDJSON_SSE2 is left off: with the encoding checked, it was slower on the mean.

#include "harness/contender.hpp"
#include "values/digest.hpp"

#include <rapidjson/document.h>

namespace {

namespace digest = bench::digest;

std::string_view text_of(const rapidjson::Value& string) {
    return {string.GetString(), string.GetStringLength()};
}

std::uint64_t digest_of(const rapidjson::Value& value) {
    if (value.IsArray()) {
        digest::elements elements;
        for (const auto& element : value.GetArray()) {
            elements.push_back(digest_of(element));
        }
        return digest::of_array(elements);
    }
    if (value.IsObject()) {
        digest::members members;
        for (const auto& member : value.GetObject()) {
            members[text_of(member.name)] = digest_of(member.value);
        }
        return digest::of_object(members);
    }
    if (value.IsString()) {
        return digest::of_string(text_of(value));
    }
    if (value.IsNumber()) {
        return digest::of_number(value.GetDouble());
    }
    return value.IsBool() ? digest::of_boolean(value.GetBool()) : digest::of_null();
}

rapidjson::Document parse(bench::source& input) {
    rapidjson::Document document;
    document.Parse<rapidjson::kParseValidateEncodingFlag | rapidjson::kParseFullPrecisionFlag>(input.data());
    return document;
}

bench::answer summarise(const rapidjson::Document& document) {
    return document.HasParseError() ? bench::refused : digest_of(document);
}

const bench::entrant entry(bench::role::baseline, "RapidJSON DOM, full precision", parse, summarise);

} // namespace
