#include "json/inputs.hpp"

#include "json/damage.hpp"
#include "json/generate.hpp"
#include "json/tokens.hpp"

#include <stdexcept>
#include <utility>

namespace bench {
namespace {

workload generated(const std::string& name, json_shape shape) {
    return {name, {{name, generate_json(shape, 1'000'000), accepted}}};
}

/// Several peers recurse with no limit, and would overflow the stack.
void require_shallow(const sample& file) {
    constexpr int max_depth = 1000;
    int depth = 0;
    for (const std::size_t at : tokens_starting_with(file.text, "[{]}")) {
        depth += file.text[at] == '[' || file.text[at] == '{' ? 1 : -1;
        if (depth > max_depth) {
            throw std::runtime_error(file.name + " nests over " + std::to_string(max_depth) +
                                     " deep, which not every peer can read");
        }
    }
}

} // namespace

suite json_suite(std::string title, const arguments& given) {
    suite work{std::move(title), read_workloads(given.groups), {}};
    if (work.timed.empty()) {
        work.timed = {generated("generated numbers", json_shape::numbers),
                      generated("generated records", json_shape::records),
                      generated("generated prose", json_shape::prose)};
    }
    for (const workload& load : work.timed) {
        for (const sample& sound : load.samples) {
            require_shallow(sound);
            for (sample& copy : damaged_json(sound)) {
                work.untimed.push_back(std::move(copy));
            }
        }
    }
    return work;
}

} // namespace bench
