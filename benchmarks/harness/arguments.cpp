#include "harness/arguments.hpp"

#include <charconv>
#include <filesystem>
#include <iostream>
#include <stdexcept>

namespace bench {
namespace {

std::size_t read_rounds(const std::string& word) {
    std::size_t rounds = 0;
    const char* const end = word.data() + word.size();
    if (std::from_chars(word.data(), end, rounds).ptr != end || rounds == 0) {
        throw std::runtime_error("--rounds needs a positive number, not '" + word + "'");
    }
    return rounds;
}

arguments read_arguments(const std::vector<std::string>& words) {
    arguments given;
    bool grouping = false;
    for (std::size_t at = 1; at < words.size(); ++at) {
        const std::string& word = words[at];
        const auto its_value = [&] {
            if (++at == words.size()) {
                throw std::runtime_error(word + " needs a value");
            }
            return words[at];
        };
        if (word == "--check") {
            given.check_only = true;
        } else if (word == "--rounds") {
            given.rounds = read_rounds(its_value());
        } else if (word == "--group") {
            given.groups.push_back({its_value(), {}});
            grouping = true;
        } else if (word.starts_with("--")) {
            throw std::runtime_error("unknown option " + word);
        } else if (grouping) {
            given.groups.back().paths.push_back(word);
        } else {
            given.groups.push_back({std::filesystem::path(word).stem().string(), {word}});
        }
    }
    return given;
}

} // namespace

int run_program(int argc, char** argv, void (*body)(const arguments&)) {
    try {
        body(read_arguments({argv, argv + argc}));
        return 0;
    } catch (const std::exception& problem) {
        std::cerr << "error: " << problem.what() << '\n';
        return 1;
    }
}

} // namespace bench
