// PEGTL's own JSON grammar, with lines and columns left until an error needs them.

#include "harness/contender.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

namespace {

namespace pegtl = tao::pegtl;

bool validate(bench::source& input) {
    pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf_crlf, const char*> text(input.data(),
                                                                                           input.size(), "");
    return pegtl::parse<pegtl::seq<pegtl::json::text, pegtl::eof>>(text);
}

const bench::entrant entry(bench::role::peer, "PEGTL", validate);

} // namespace
