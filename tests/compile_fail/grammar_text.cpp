// clang-format off
// expect: grammar text 1:34: exrp is not defined; did you mean expr?
// clang-format on

#include <augur/augur.hpp>

#ifdef MISTAKE
struct language : augur::ebnf<"expr -> term ; term -> 'x' | '(' exrp ')'"> {};
#else
struct language : augur::ebnf<"expr -> term ; term -> 'x' | '(' expr ')'"> {};
#endif
static_assert(augur::check<language>);
