// The compiler's own error is the only one.
// with UNDECLARED: nubmer
// with NOT_CONSTANT: non-
// with PRIVATE: private

#include <augur/core.hpp>

using namespace augur::dsl;

struct number : token<"[0-9]+"> {};
const char* at_run_time();

class item : public rule<> {
#if !defined(PRIVATE)
public:
#endif
#if defined(UNDECLARED)
    static constexpr auto derives = seq("(", nubmer);
#elif defined(NOT_CONSTANT)
    static constexpr auto derives = seq(at_run_time(), sym<number>);
#else
    static constexpr auto derives = seq("(", sym<number>);
#endif
};

struct language : grammar<item> {};
static_assert(augur::validate<language>("(1"));
