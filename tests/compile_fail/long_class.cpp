// expect: token name needs too large an automaton

#include <augur/core.hpp>

using namespace augur::dsl;

#ifdef MISTAKE
/// A class of 1,400 ranges, as a Unicode property is when it is spelt out.
constexpr auto spelt_out = [] {
    constexpr std::string_view range = R"(\u{1xxx0}-\u{1xxx7})";
    char text[1400 * range.size() + 3] = "[";
    char* out = text + 1;
    for (unsigned i = 0; i < 1400; ++i, out += range.size()) {
        for (unsigned at = 0; at < range.size(); ++at) out[at] = range.data()[at];
        for (unsigned digit = 0; digit < 3; ++digit)
            out[6 - digit] = out[16 - digit] = "0123456789ABCDEF"[(i >> (4 * digit)) % 16];
    }
    *out = ']';
    return augur::detail::fixed_string(text);
}();
struct name : token<spelt_out> {};
#else
struct name : token<R"(\p{XID_Start}\p{XID_Continue}*)"> {};
#endif

struct names : rule<> {
    static constexpr auto derives = many(sym<name>);
};

struct language : grammar<names> {};
static_assert(augur::check<language>);
