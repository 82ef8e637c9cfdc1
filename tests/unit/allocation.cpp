#include "support/helpers.hpp"
#include "json/grammar.hpp"

#include <cstdlib>
#include <new>

namespace {

std::size_t allocations = 0;
std::size_t failing_allocation = 0; // none has the number 0

void* allocate(std::size_t size) {
    if (++allocations == failing_allocation) throw std::bad_alloc();
    void* const memory = std::malloc(size == 0 ? 1 : size);
    return memory != nullptr ? memory : throw std::bad_alloc();
}

template <class Engine>
std::size_t allocations_to_validate(const std::string& input) {
    const std::size_t before = allocations;
    const bool is_sound = static_cast<bool>(augur::validate<json::language, Engine>(input));
    const std::size_t made = allocations - before;
    CHECK(is_sound);
    return made;
}

/// Runs `work` with its first allocation failing, then its second, and so on until it is through.
template <class Work>
std::size_t fail_each_allocation(Work work) {
    for (std::size_t failures = 0;; ++failures) {
        failing_allocation = allocations + 1 + failures;
        try {
            work();
        } catch (const std::bad_alloc&) {
            continue;
        }
        failing_allocation = 0;
        return failures;
    }
}

using namespace augur::dsl;

struct word : token<"[a-z]+", std::string> {};
struct words : rule<std::vector<std::string>> {
    static constexpr auto derives = seq(soft("get"), many(sym<word>), ";") | seq("(", sym<words>, ")");
};
struct with_soft_keyword : grammar<words, skip<" ">> {};

} // namespace

[[gnu::noinline]] void* operator new(std::size_t size) { return allocate(size); }
[[gnu::noinline]] void* operator new[](std::size_t size) { return allocate(size); }
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete[](void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete[](void* memory, std::size_t) noexcept { std::free(memory); }

TEST_CASE("validating ordinary input allocates nothing") {
    using test::repeated;
    const std::string ordinary = repeated("[", 8) +
                                 repeated(R"({"name": "é\n", "list": [1.5, true, null]}, )", 1000) + "0" +
                                 repeated("]", 8);
    CHECK(allocations_to_validate<augur::table_driven>(ordinary) == 0);
    CHECK(allocations_to_validate<augur::descent>(ordinary) == 0);
    // The count can see the parser: very deep input does move its stack to the heap.
    CHECK(allocations_to_validate<augur::table_driven>(repeated("[", 9000) + repeated("]", 9000)) > 0);
}

TEST_CASE("nor does validating soft keywords") {
    const std::size_t before = allocations;
    const bool is_sound = augur::validate<with_soft_keyword>("((get a get b;))") &&
                          augur::validate<with_soft_keyword, augur::descent>("((get a get b;))");
    CHECK((allocations == before && is_sound));
}

TEST_CASE("any allocation may fail") {
    const augur::error longer({}, {}, std::string(100, 'y'));
    augur::error assigned({}, {}, "x");
    CHECK(fail_each_allocation([&] { assigned = longer; }) > 0);
    CHECK(assigned == longer);

    const std::string input = test::repeated("(", 3000) + "get " +
                              test::repeated("averyveryverylongword ", 20) + test::repeated(")", 3000);
    std::size_t count = 0;
    CHECK(fail_each_allocation([&] {
              count = augur::parse<with_soft_keyword, augur::descent>(input, test::repair).value().size();
          }) > 20);
    CHECK(count == 20);

    const char* const text = "%rewrite\nS -> S '+' T | T\nT -> 'a' | '(' S ')'";
    const std::string wanted =
        augur::to_sexpr(test::loaded(text).parse_tree("a+(a+a+a", test::repair).value());
    CHECK(fail_each_allocation([&] { static_cast<void>(augur::load(text)); }) > 20);
    const augur::loaded_grammar parser = test::loaded(text);
    augur::tree made;
    bool was_half_made = false;
    CHECK(fail_each_allocation([&] {
              was_half_made = was_half_made || made.size() > 0;
              static_cast<void>(parser.parse_tree_into(made, "a+(a+a+a", test::repair));
          }) > 20);
    CHECK(!was_half_made);
    CHECK(augur::to_sexpr(made) == wanted);
}
