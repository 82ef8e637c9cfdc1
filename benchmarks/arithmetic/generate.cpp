#include "arithmetic/generate.hpp"

#include "harness/dice.hpp"

#include <algorithm>
#include <utility>

namespace bench {
namespace {

class expression_writer {
public:
    explicit expression_writer(expression_style style) : style_(style) {}

    sample expression(std::string name) {
        const std::uint64_t value = sum(0);
        return {std::move(name), std::exchange(text_, {}), value};
    }

private:
    static constexpr int max_depth = 12;

    std::uint64_t sum(int depth) {
        std::uint64_t value = product(depth);
        while (depth == 0 ? text_.size() < style_.bytes : roll_.percent(50)) {
            const bool adding = roll_.percent(50);
            infix(adding ? '+' : '-');
            value += adding ? product(depth) : -product(depth);
        }
        return value;
    }

    std::uint64_t product(int depth) {
        std::uint64_t value = factor(depth);
        while (roll_.percent(30)) {
            infix('*');
            value *= factor(depth);
        }
        return value;
    }

    std::uint64_t factor(int depth) {
        if (roll_.percent(10)) {
            text_ += '-';
            return -factor(depth);
        }
        if (depth < max_depth && roll_.percent(style_.bracket_percent)) {
            text_ += '(';
            const std::uint64_t value = sum(depth + 1);
            text_ += ')';
            return value;
        }
        return number();
    }

    std::uint64_t number() {
        const std::string longest = std::to_string(roll_.bits());
        const std::size_t length = std::min(longest.size(), roll_.between(1, style_.digits));
        const std::uint64_t value = std::stoull(longest.substr(longest.size() - length));
        text_ += std::to_string(value);
        return value;
    }

    void infix(char symbol) {
        if (!roll_.percent(style_.blank_percent)) {
            text_ += symbol;
            return;
        }
        text_ += {' ', symbol};
        text_ += roll_.percent(5) ? roll_.one_of({"\n    ", "\r\n\t"}) : " ";
    }

    expression_style style_;
    dice roll_{64};
    std::string text_;
};

} // namespace

workload generate_expressions(const std::string& name, expression_style style) {
    workload load{name, {}};
    expression_writer writer(style);
    for (std::size_t bytes = 0; bytes < 1'000'000; bytes += load.samples.back().text.size()) {
        load.samples.push_back(
            writer.expression(name + " expression " + std::to_string(load.samples.size())));
    }
    return load;
}

} // namespace bench
