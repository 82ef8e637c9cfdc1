// CI runs this under ThreadSanitizer too.

#include "support/helpers.hpp"
#include "json/grammar.hpp"
#include "json/print.hpp"

#include <thread>

TEST_CASE("parsers run on many threads at once") {
    // No thread has used it yet, so they race to make its programs.
    const augur::loaded_grammar shared = test::loaded("S -> { 'a' }");
    std::vector<std::size_t> right(8, 0);
    std::vector<std::thread> threads;
    threads.reserve(right.size());
    for (std::size_t i = 0; i < right.size(); ++i)
        threads.emplace_back([&, i] {
            const std::string input = "[" + std::to_string(i) + "]";
            example::arena memory;
            for (int round = 0; round < 200; ++round)
                if (json::to_text(augur::parse<json::language, augur::descent>(input, memory).value()) ==
                        input &&
                    shared.validate(input).errors()[0].expected.size() == 2 &&
                    shared.parse_tree("aa").value().size() == 3)
                    ++right[i];
        });
    for (std::thread& thread : threads) thread.join();
    CHECK(right == std::vector<std::size_t>(8, 200));
}
