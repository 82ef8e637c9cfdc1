// Scaling: what ten times the input costs in time and in heap, with recovery on.

#include "harness/allocator.hpp"
#include "harness/arguments.hpp"
#include "harness/markdown.hpp"
#include "harness/stopwatch.hpp"
#include "scaling/heap.hpp"
#include "scaling/inputs.hpp"
#include "scaling/operations.hpp"

#include <algorithm>
#include <iostream>
#include <limits>
#include <stdexcept>

namespace bench {
namespace {

struct operation {
    const char* name;
    outcome (*run)(std::string_view, recovery_mode);
};

constexpr operation operations[] = {
    {"validate", validate_json}, {"parse", parse_json}, {"parse_tree", parse_json_tree}};

struct cost {
    double seconds = std::numeric_limits<double>::infinity();
    std::size_t heap = 0;
    std::size_t errors = 0;
};

std::string ratio(double larger, double smaller) { return smaller > 0 ? fixed(larger / smaller, 1) : "-"; }

/// One row of the table: an operation and a recovery, on an input at both of its sizes.
class trial {
public:
    trial(const scaled_input& input, operation call, recovery_mode mode)
        : input_(input), call_(call), mode_(mode) {}

    void run_round() {
        measure(input_.smaller, smaller_);
        measure(input_.larger, larger_);
        if (input_.has == faults::separate && mode_ == recovery_mode::repair &&
            larger_.errors < 5 * smaller_.errors) {
            fail("gave up early: ten times the input has under five times the errors");
        }
    }

    static row heading() {
        return {"Input",   "Operation", "Recovery", "n, kB",        "Errors at n", "at 10n",
                "ms at n", "at 10n",    "ratio",    "Heap kB at n", "at 10n",      "ratio"};
    }

    row cells() const {
        const double smaller_heap = static_cast<double>(smaller_.heap) / 1e3;
        const double larger_heap = static_cast<double>(larger_.heap) / 1e3;
        return {input_.name,
                call_.name,
                mode_name(),
                std::to_string(input_.smaller.size() / 1000),
                std::to_string(smaller_.errors),
                std::to_string(larger_.errors),
                fixed(smaller_.seconds * 1e3, 3),
                fixed(larger_.seconds * 1e3, 3),
                ratio(larger_.seconds, smaller_.seconds),
                fixed(smaller_heap, 1),
                fixed(larger_heap, 1),
                ratio(larger_heap, smaller_heap)};
    }

private:
    const char* mode_name() const { return mode_ == recovery_mode::panic ? "panic" : "repair"; }

    void measure(std::string_view text, cost& best) const {
        const heap_meter heap;
        const stopwatch watch;
        const outcome seen = call_.run(text, mode_);
        best = {std::min(best.seconds, watch.seconds()), std::max(best.heap, heap.peak()), seen.errors};

        if (seen.hit_a_limit) {
            fail("stopped at a limit");
        }
        if ((seen.errors == 0) != (input_.has == faults::none)) {
            fail("found " + std::to_string(seen.errors) + " errors");
        }
    }

    [[noreturn]] void fail(const std::string& why) const {
        throw std::runtime_error(std::string(call_.name) + " with " + mode_name() + " on '" + input_.name +
                                 "' " + why);
    }

    const scaled_input& input_;
    operation call_;
    recovery_mode mode_;
    cost smaller_;
    cost larger_;
};

void run_scaling(const arguments& given) {
    keep_freed_memory();
    const std::vector<scaled_input> inputs = scaled_inputs();
    std::vector<trial> trials;
    for (const scaled_input& input : inputs) {
        for (const operation call : operations) {
            trials.emplace_back(input, call, recovery_mode::panic);
            trials.emplace_back(input, call, recovery_mode::repair);
        }
    }

    for (std::size_t round = 0; round < (given.check_only ? 1 : given.rounds); ++round) {
        std::ranges::for_each(trials, &trial::run_round);
    }
    if (given.check_only) {
        std::cout << "Scaling: " << trials.size() << " trials are right at both sizes.\n";
        return;
    }

    std::vector<row> rows{trial::heading()};
    for (const trial& done : trials) {
        rows.push_back(done.cells());
    }
    std::cout << "## Scaling\n\nBest of " << given.rounds
              << " interleaved rounds, on JSON of n and 10n bytes. A ratio near 10 is linear; a buffer that "
                 "doubles gives 8 or 16.\n\n";
    print_table(rows, 3);
}

} // namespace
} // namespace bench

int main(int argc, char** argv) { return bench::run_program(argc, argv, bench::run_scaling); }
