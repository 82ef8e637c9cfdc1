// Each rule doubles the work of matching nothing.
// expect: this grammar could expand more than 250,000 rules that match nothing for one token

#include <augur/core.hpp>

using namespace augur::dsl;

template <int Depth>
struct doubling : rule<> {
    static constexpr auto derives = seq(sym<doubling<Depth - 1>>, sym<doubling<Depth - 1>>);
};
template <>
struct doubling<0> : rule<> {
    static constexpr auto derives = seq();
};

#ifdef MISTAKE
using padding = doubling<40>;
#else
using padding = doubling<4>;
#endif

struct start : rule<> {
    static constexpr auto derives = seq(sym<padding>, "x");
};

int main() { return augur::validate<grammar<start>>("x") ? 0 : 1; }
