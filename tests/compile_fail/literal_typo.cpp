// A typo in a literal that is parsed at compile time.
// with MISTAKE: 1h 30n
// expect: this is not a duration

#include "duration/literal.hpp"

using namespace duration::literals;

#ifdef MISTAKE
constexpr auto timeout = "1h 30n"_duration;
#else
constexpr auto timeout = "1h 30m"_duration;
#endif

int main() { return timeout.count() > 0 ? 0 : 1; }
