// JSON into values. Every contender checks UTF-8, decodes strings into memory of its own and rounds
// numbers correctly. Freeing the values is not timed.

#include "harness/suite.hpp"
#include "json/inputs.hpp"

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::suite work = bench::json_suite("JSON into values", given);
        bench::expect_baseline_answers(work);
        bench::run_suite(work, given);
    });
}
