// JSON into values. Every contender checks UTF-8, decodes strings into memory of its own and rounds
// numbers correctly. Freeing the values is not timed.

#include "harness/contender.hpp"
#include "harness/suite.hpp"
#include "json/inputs.hpp"

#include <stdexcept>

namespace {

/// The baseline's digest, which the other contenders then confirm or dispute.
bench::answer reference_digest(const bench::sample& sound) {
    bench::source copy(sound.text);
    const bench::answer digest = bench::contenders().front().run({&copy, 1}).answers.front();
    if (!digest) {
        throw std::runtime_error(bench::contenders().front().name + " refused " + sound.name);
    }
    return digest;
}

} // namespace

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::suite work = bench::json_suite("JSON into values", given);
        for (bench::workload& load : work.timed) {
            for (bench::sample& sound : load.samples) {
                sound.expected = reference_digest(sound);
            }
        }
        bench::run_suite(work, given);
    });
}
