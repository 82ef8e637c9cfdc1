// Python into a tree, which each contender also frees. `ast.parse` does more than parse: it makes a Python
// object of each node and each literal. It runs both as Python starts, with the garbage collector on, and
// with that off, which is faster.

#include "harness/contender.hpp"
#include "harness/suite.hpp"
#include "python/parser.hpp"

#include <Python.h>

#include <stdexcept>

namespace {

/// What `ast.parse` comes down to.
bool cpython_takes(bench::source& input) {
    PyCompilerFlags flags{PyCF_ONLY_AST, PY_MINOR_VERSION};
    PyObject* const made = Py_CompileStringExFlags(input.data(), "input", Py_file_input, &flags, -1);
    PyErr_Clear();
    Py_DecRef(made);
    return made != nullptr;
}

bool cpython_takes_uncollected(bench::source& input) {
    PyGC_Disable();
    const bool is_taken = cpython_takes(input);
    PyGC_Enable();
    return is_taken;
}

bool augur_takes(bench::source& input) {
    augur::tree made;
    std::string text(input.text());
    return python::parse(made, text, augur::recovery::repair).empty();
}

const bench::entrant baseline(bench::role::baseline, "ast.parse (makes objects too)", cpython_takes);
const bench::entrant peer(bench::role::peer, "ast.parse, garbage collector off", cpython_takes_uncollected);
const bench::entrant ours(bench::role::ours, "augur table, tree and checks", augur_takes);

} // namespace

int main(int argc, char** argv) {
    Py_InitializeEx(0);
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::suite work{"Python into a tree, with repair on", bench::read_workloads(given.groups), {}};
        if (work.timed.empty()) throw std::runtime_error("this suite needs files of Python");
        for (const bench::workload& load : work.timed) {
            const bench::sample& sound = load.samples.front();
            for (const char* const ending : {"\nopen = [1", "\nf() = 1", "\nf'{a b}'", "\nif a:\n  b\n c"})
                work.untimed.push_back({sound.name + ", damaged", sound.text + ending, bench::refused});
        }
        bench::run_suite(work, given);
    });
}
