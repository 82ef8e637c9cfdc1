#include "harness/contender.hpp"

#include <algorithm>
#include <tuple>

namespace bench {
namespace {

std::vector<contender>& roster() {
    static std::vector<contender> entered;
    return entered;
}

} // namespace

const std::vector<contender>& contenders() { return roster(); }

void entrant::enter(contender newcomer) {
    roster().push_back(std::move(newcomer));
    std::ranges::sort(roster(), {}, [](const contender& one) { return std::tie(one.plays, one.name); });
}

} // namespace bench
