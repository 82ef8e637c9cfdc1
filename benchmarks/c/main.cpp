// Preprocessed C. gcc does more than parse: it starts as a process for each file, and checks types.

#include "c/parser.hpp"
#include "harness/contender.hpp"
#include "harness/suite.hpp"

#include <csignal>
#include <cstdio>
#include <stdexcept>

namespace {

bool gcc_takes(bench::source& input) {
    // NOLINTNEXTLINE(cert-env33-c): the command is a constant
    std::FILE* const pipe = popen("exec gcc -w -fsyntax-only -x cpp-output - 2>/dev/null", "w");
    if (pipe == nullptr) throw std::runtime_error("cannot run gcc");
    const bool is_sent = std::fwrite(input.data(), 1, input.size(), pipe) == input.size();
    return pclose(pipe) == 0 && is_sent;
}

bool augur_takes(bench::source& input) {
    augur::tree made;
    return c::parse(made, input.text(), augur::recovery::repair).empty();
}

const bench::entrant baseline(bench::role::baseline, "gcc -fsyntax-only (checks types too)", gcc_takes);
const bench::entrant ours(bench::role::ours, "augur table, tree", augur_takes);

} // namespace

int main(int argc, char** argv) {
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::suite work{"C into a tree, with repair on", bench::read_workloads(given.groups), {}};
        if (work.timed.empty()) throw std::runtime_error("this suite needs files of preprocessed C");
        for (const bench::workload& load : work.timed) {
            const bench::sample& sound = load.samples.front();
            for (const char* const ending : {"\nint open[1;", "\ntypedef int T_; void f_(int T_) { T_ x; }"})
                work.untimed.push_back({sound.name + ", damaged", sound.text + ending, bench::refused});
        }
        bench::run_suite(work, given);
    });
}
