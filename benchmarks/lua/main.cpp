// Validation of Lua 5.4: the syntax alone, without the rules on labels, `break` and constants.

#include "harness/suite.hpp"
#include "lua/damage.hpp"
#include "lua/generate.hpp"

#include <utility>

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::suite work{"Lua validation", bench::read_workloads(given.groups), {}};
        if (work.timed.empty()) {
            work.timed.push_back(bench::generate_lua());
        }
        for (const bench::workload& load : work.timed) {
            for (const bench::sample& sound : load.samples) {
                for (bench::sample& copy : bench::damaged_lua(sound)) {
                    work.untimed.push_back(std::move(copy));
                }
            }
        }
        bench::run_suite(work, given);
    });
}
