// clang-format off
// with NOT_IN_GRAMMAR: add the option context<T> to the grammar
// with NOT_IN_SCOPE: add_the_option_context_to_the_grammar
// with PASSED_IN_VAIN: this grammar takes no context: add the option context<T> to it
// with WRONG_TYPE: pass a variable of the type T of its context<T>
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct counter {
    int count = 0;
};

struct tick : rule<> {
#if defined(NOT_IN_SCOPE)
    static constexpr auto derives = lit("!").map_with([](augur::scope<>& at) { ++at.context.count; });
#elif defined(PASSED_IN_VAIN)
    static constexpr auto derives = lit("!");
#else
    static constexpr auto derives = lit("!").map_with([](augur::scope<counter>& at) { ++at.context.count; });
#endif
};

#if defined(NOT_IN_GRAMMAR) || defined(NOT_IN_SCOPE)
struct language : grammar<tick> {};
bool accepts() { return augur::parse<language>("!").has_value(); }
#else

#if defined(PASSED_IN_VAIN)
struct language : grammar<tick> {};
#else
struct language : grammar<tick, context<counter>> {};
#endif

#if defined(WRONG_TYPE)
bool accepts(int& given) { return augur::parse<language>("!", given).has_value(); }
#else
bool accepts(counter& given) { return augur::parse<language>("!", given).has_value(); }
#endif

#endif
