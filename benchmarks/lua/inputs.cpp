#include "lua/inputs.hpp"

#include "lua/damage.hpp"
#include "lua/generate.hpp"

#include <utility>

bench::suite bench::lua_suite(std::string title, const arguments& given) {
    suite work{std::move(title), read_workloads(given.groups), {}};
    if (work.timed.empty()) work.timed.push_back(generate_lua());
    for (const workload& load : work.timed)
        for (const sample& sound : load.samples)
            for (sample& copy : damaged_lua(sound)) work.untimed.push_back(std::move(copy));
    return work;
}
