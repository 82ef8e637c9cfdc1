// Recursive descent written by hand, straight on the bytes. It has augur's duties: it reads nothing
// outside the text, refuses a number that does not fit, and limits nesting.

#include "harness/contender.hpp"

#include <limits>

namespace {

class evaluator {
public:
    explicit evaluator(std::string_view text) : end_(text.data() + text.size()) {}

    bench::answer evaluate(const char* at) const {
        const step whole = sum(skip_blanks(at), 0);
        return whole.rest == end_ ? bench::answer{whole.value} : bench::refused;
    }

private:
    /// A value, and where the next token starts, or null after an error. It is passed in registers.
    struct step {
        std::uint64_t value;
        const char* rest;
    };

    static constexpr step failure{0, nullptr};
    static constexpr int max_depth = 10'000;

    static bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
    static bool is_blank(char byte) { return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r'; }

    const char* skip_blanks(const char* at) const {
        while (at != end_ && is_blank(*at)) {
            ++at;
        }
        return at;
    }

    step sum(const char* at, int depth) const {
        step left = product(at, depth);
        while (left.rest && left.rest != end_ && (*left.rest == '+' || *left.rest == '-')) {
            const bool adding = *left.rest == '+';
            const step right = product(skip_blanks(left.rest + 1), depth);
            left = {adding ? left.value + right.value : left.value - right.value, right.rest};
        }
        return left;
    }

    // The three functions below are inlined, so that only a bracket costs a call.
    [[gnu::always_inline]] step product(const char* at, int depth) const {
        step left = factor(at, depth);
        while (left.rest && left.rest != end_ && *left.rest == '*') {
            const step right = factor(skip_blanks(left.rest + 1), depth);
            left = {left.value * right.value, right.rest};
        }
        return left;
    }

    [[gnu::always_inline]] step factor(const char* at, int depth) const {
        for (std::uint64_t sign = 1; at != end_; sign = -sign, at = skip_blanks(at + 1)) {
            if (is_digit(*at)) {
                const step digits = number(at);
                return {sign * digits.value, digits.rest};
            }
            if (*at == '(' && depth < max_depth) {
                const step inner = sum(skip_blanks(at + 1), depth + 1);
                if (!inner.rest || inner.rest == end_ || *inner.rest != ')') {
                    return failure;
                }
                return {sign * inner.value, skip_blanks(inner.rest + 1)};
            }
            if (*at != '-') {
                break;
            }
        }
        return failure;
    }

    [[gnu::always_inline]] step number(const char* at) const {
        constexpr std::uint64_t largest = std::numeric_limits<std::uint64_t>::max();
        std::uint64_t value = 0;
        do {
            const auto digit = static_cast<std::uint64_t>(*at - '0');
            if (value >= largest / 10 && (value > largest / 10 || digit > largest % 10)) [[unlikely]] {
                return failure;
            }
            value = value * 10 + digit;
            ++at;
        } while (at != end_ && is_digit(*at));
        return {value, skip_blanks(at)};
    }

    const char* end_;
};

bench::answer evaluate(bench::source& input) { return evaluator(input.text()).evaluate(input.data()); }

const bench::entrant entry(bench::role::baseline, "descent by hand", evaluate);

} // namespace
