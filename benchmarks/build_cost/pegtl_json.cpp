// The unit of build cost: PEGTL's own JSON grammar as a validator of the program's argument.

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

namespace pegtl = tao::pegtl;

int main(int argc, char** argv) {
    if (argc != 2) {
        return 2;
    }
    pegtl::memory_input<pegtl::tracking_mode::lazy> text(argv[1], "");
    return pegtl::parse<pegtl::seq<pegtl::json::text, pegtl::eof>>(text) ? 0 : 1;
}
