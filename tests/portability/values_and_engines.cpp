// The tests that run on other machines, in one translation unit, since each costs much for its headers.

#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

// NOLINTBEGIN(bugprone-suspicious-include)
#include "unit/engines.cpp"
#include "unit/numbers.cpp"
#include "unit/values.cpp"
// NOLINTEND(bugprone-suspicious-include)

#include <filesystem>
#include <fstream>

TEST_CASE("a path may have any characters") {
    for (const std::u8string name : {u8"café.txt", u8"名前.txt"}) {
        const std::filesystem::path path = std::filesystem::temp_directory_path() / name;
        std::ofstream(path) << "1";
        const std::u8string whole = path.u8string();
        CHECK(augur::read_source(path).has_value());
        CHECK(augur::read_source(std::string(whole.begin(), whole.end())).has_value());
        std::filesystem::remove(path);
    }
}
