#include "harness/suite.hpp"

#include "harness/allocator.hpp"
#include "harness/markdown.hpp"
#include "harness/race.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <stdexcept>

namespace bench {
namespace {

void check_answers(const suite& work) {
    std::string mistakes;
    for (const contender& runner : contenders()) {
        try {
            for (const workload& load : work.timed) {
                checked_run(runner, load.samples);
            }
            for (const sample& one : work.untimed) {
                checked_run(runner, {&one, 1});
            }
        } catch (const std::runtime_error& mistake) {
            mistakes.append("\n  ").append(mistake.what());
        }
    }
    if (!mistakes.empty()) {
        throw std::runtime_error(work.title + ": wrong answers" + mistakes);
    }
}

void print_checked(const suite& work) {
    std::size_t texts = work.untimed.size();
    for (const workload& load : work.timed) {
        texts += load.samples.size();
    }
    std::cout << work.title << ": " << contenders().size() << " contenders are right on " << texts
              << " texts, " << std::ranges::count(work.untimed, refused, &sample::expected)
              << " of them damaged.\n";
}

/// `seconds[w][c]` is the best time of contender c on workload w.
void print_speeds(const suite& work, const std::vector<std::vector<double>>& seconds) {
    std::vector<row> rows{{"Contender"}};
    for (const workload& load : work.timed) {
        rows.front().insert(rows.front().end(), {load.name + ", MB/s", "ratio"});
    }
    rows.front().emplace_back("Geometric mean");

    for (std::size_t runner = 0; runner < contenders().size(); ++runner) {
        row cells{contenders()[runner].name};
        double sum_of_logs = 0;
        for (std::size_t load = 0; load < work.timed.size(); ++load) {
            const double megabytes = static_cast<double>(work.timed[load].bytes()) / 1e6;
            const double ratio = seconds[load].front() / seconds[load][runner];
            cells.insert(cells.end(), {fixed(megabytes / seconds[load][runner], 0), fixed(ratio, 2)});
            sum_of_logs += std::log(ratio);
        }
        cells.push_back(fixed(std::exp(sum_of_logs / static_cast<double>(work.timed.size())), 2));
        rows.push_back(cells);
    }
    print_table(rows);
}

} // namespace

void expect_baseline_answers(suite& work) {
    for (workload& load : work.timed) {
        for (sample& sound : load.samples) {
            source copy(sound.text);
            sound.expected = contenders().front().run({&copy, 1}).answers.front();
            if (!sound.expected) {
                throw std::runtime_error(contenders().front().name + " refused " + sound.name);
            }
        }
    }
}

void run_suite(const suite& work, const arguments& given) {
    keep_freed_memory();
    check_answers(work);
    if (given.check_only) {
        print_checked(work);
        return;
    }

    std::cout << "## " << work.title << "\n\nBest of " << given.rounds
              << " interleaved rounds. Ratios are to the speed of " << contenders().front().name
              << "; higher is faster.\n\n"
              << std::flush;
    std::vector<std::vector<double>> seconds;
    seconds.reserve(work.timed.size());
    for (const workload& load : work.timed) {
        seconds.push_back(race(load, given.rounds));
    }
    print_speeds(work, seconds);
}

} // namespace bench
