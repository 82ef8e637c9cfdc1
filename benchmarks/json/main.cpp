// JSON: validation, unless a row says what it builds. Every contender checks the whole of RFC 8259's syntax,
// and that the text is UTF-8.

#include "harness/suite.hpp"
#include "json/inputs.hpp"

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::run_suite(bench::json_suite("JSON validation, spans and trees", given), given);
    });
}
