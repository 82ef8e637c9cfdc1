#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace bench {

/// Files that are timed together, as one column of the table.
struct file_group {
    std::string name;
    std::vector<std::string> paths;
};

/// A suite's command line: `[--rounds N] [--check] [FILE...] [--group NAME FILE...]...`.
/// A file before any `--group` is a group of its own.
struct arguments {
    std::size_t rounds = 100;
    bool check_only = false;
    std::vector<file_group> groups;
};

/// Calls `body` with the command line, and turns an exception into a message and exit status 1.
int run_program(int argc, char** argv, void (*body)(const arguments&));

} // namespace bench
