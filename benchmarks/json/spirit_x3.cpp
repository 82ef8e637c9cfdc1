// Spirit X3 with no attributes. Blanks are matched once after each token, which is quicker than a
// skipper that runs again for every alternative.

#include "harness/contender.hpp"

#include <boost/spirit/home/x3.hpp>

namespace {

namespace x3 = boost::spirit::x3;

/// One byte in [Low, High]. X3's own ranges compare `char`, whose sign depends on the platform.
template <unsigned char Low, unsigned char High = Low>
struct byte_range : x3::char_parser<byte_range<Low, High>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    template <class Context>
    bool test(char byte, const Context&) const {
        return static_cast<unsigned char>(byte - Low) <= High - Low;
    }
};

template <unsigned char Low, unsigned char High = Low>
constexpr byte_range<Low, High> in{};

const auto blanks = *(x3::lit(' ') | '\n' | '\t' | '\r');

const auto tail = in<0x80, 0xBF>;
const auto beyond_ascii =
    (in<0xC2, 0xDF> >> tail) | (in<0xE0> >> in<0xA0, 0xBF> >> tail) |
    ((in<0xE1, 0xEC> | in<0xEE, 0xEF>) >> tail >> tail) | (in<0xED> >> in<0x80, 0x9F> >> tail) |
    (in<0xF0> >> in<0x90, 0xBF> >> tail >> tail) | (in<0xF1, 0xF3> >> tail >> tail >> tail) |
    (in<0xF4> >> in<0x80, 0x8F> >> tail >> tail);
const auto plain = in<']', 0x7F> | in<'#', '['> | in<' ', '!'>;
const auto hex = in<'0', '9'> | in<'a', 'f'> | in<'A', 'F'>;
const auto escape = '\\' >>
                    (x3::lit('"') | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't' | ('u' >> x3::repeat(4)[hex]));
const auto string = '"' >> *plain >> *(!x3::lit('"') >> (escape | beyond_ascii) >> *plain) >> '"';

const auto digits = +in<'0', '9'>;
const auto number = -x3::lit('-') >> ('0' | digits) >> -('.' >> digits) >>
                    -((x3::lit('e') | 'E') >> -(x3::lit('+') | '-') >> digits);

const x3::rule<class value_tag> value = "value";

const auto comma = ',' >> blanks;
const auto array = '[' >> blanks >> (']' | ((value % comma) >> ']'));
const auto member = string >> blanks >> ':' >> blanks >> value;
const auto object = '{' >> blanks >> ('}' | ((member % comma) >> '}'));
const auto value_def = (string | number | object | array | "true" | "false" | "null") >> blanks;

BOOST_SPIRIT_DEFINE(value)

bool validate(bench::source& input) {
    const char* first = input.data();
    const char* const last = first + input.size();
    return x3::parse(first, last, blanks >> value >> x3::eoi);
}

const bench::entrant entry(bench::role::peer, "Spirit X3", validate);

} // namespace
