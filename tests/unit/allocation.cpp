#include "support/helpers.hpp"
#include "json/grammar.hpp"

#include <cstdlib>
#include <new>

namespace {

std::size_t allocations = 0;

void* allocate(std::size_t size) {
    ++allocations;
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
