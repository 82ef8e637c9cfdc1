// TOML 1.0 into values. Every contender checks UTF-8 and redefinitions, and decodes keys and strings into
// memory of its own. Freeing the values is not timed.

#include "harness/suite.hpp"
#include "toml/generate.hpp"

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::suite work{"TOML into values", bench::read_workloads(given.groups), {}};
        if (work.timed.empty()) {
            work.timed = bench::generate_toml();
        }
        bench::expect_baseline_answers(work);
        for (const bench::workload& load : work.timed) {
            const bench::sample& sound = load.samples.front();
            for (const char* const ending :
                 {"\n[twice]\n[twice]", "\nbad-day = 1900-02-29", "\n# \xFF", "\nopen = [1"}) {
                work.untimed.push_back({sound.name + ", damaged", sound.text + ending, bench::refused});
            }
        }
        bench::run_suite(work, given);
    });
}
