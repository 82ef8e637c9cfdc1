#pragma once

// The stack machine. It trusts its code, so it must be given only a program that compiled with no error.

#include "pl0/bytecode.hpp"

#include <augur/support/error.hpp>

#include <cctype>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace pl0 {

class interpreter {
public:
    /// The most unfinished calls and variables that there may be, counted together.
    static constexpr std::size_t memory_limit = 1'000'000;

    explicit interpreter(const program& procedures) : procedures_(procedures) {}

    /// Runs the program on standard input and output, for at most `max_steps` instructions.
    std::optional<augur::error> run(std::uint64_t max_steps) {
        enter(procedures_.front(), 0);
        for (std::uint64_t steps = 0; !frames_.empty(); ++steps) {
            const instruction& step = frames_.back().running->code[frames_.back().next++];
            if (steps == max_steps)
                fault_ = "the program has used up its steps";
            else
                execute(step);
            // [fault]
            if (fault_ != nullptr) return augur::error(augur::error_kind::semantic, step.source, fault_);
            // [/fault]
        }
        return std::nullopt;
    }

private:
    struct frame {
        const procedure* running;
        std::size_t next;           // instruction
        std::size_t first_variable; // in `variables_`
        std::size_t enclosing;      // the frame of the block that declared the procedure
    };

    void execute(const instruction& step) {
        switch (step.operation) {
        case opcode::push: return push(static_cast<std::int64_t>(step.operand));
        case opcode::load: return push(variable(step));
        case opcode::store: variable(step) = static_cast<word>(pop()); return;
        case opcode::call: return enter(procedures_[step.operand], frame_at(step.levels_out));
        case opcode::jump: frames_.back().next = step.operand; return;
        case opcode::jump_unless:
            if (pop() == 0) frames_.back().next = step.operand;
            return;
        case opcode::leave: return leave();
        case opcode::read: return read();
        case opcode::write: std::printf("%lld\n", static_cast<long long>(pop())); return;
        case opcode::negate: return push(-pop());
        case opcode::odd: return push(pop() % 2 != 0);
        default: return combine(step.operation);
        }
    }

    void combine(opcode operation) {
        const std::int64_t right = pop();
        const std::int64_t left = pop();
        switch (operation) {
        case opcode::add: return push(left + right);
        case opcode::subtract: return push(left - right);
        case opcode::multiply: return push(left * right);
        case opcode::divide: return right == 0 ? fail("division by zero") : push(left / right);
        case opcode::equal: return push(left == right);
        case opcode::unequal: return push(left != right);
        case opcode::less: return push(left < right);
        case opcode::at_most: return push(left <= right);
        case opcode::greater: return push(left > right);
        default: return push(left >= right);
        }
    }

    void enter(const procedure& callee, std::size_t enclosing) {
        frames_.push_back({&callee, 0, variables_.size(), enclosing});
        variables_.resize(variables_.size() + callee.variable_count);
        if (frames_.size() + variables_.size() > memory_limit)
            fail("stack overflow: too many unfinished calls");
    }

    void leave() {
        variables_.resize(frames_.back().first_variable);
        frames_.pop_back();
    }

    std::size_t frame_at(std::size_t levels_out) const {
        std::size_t found = frames_.size() - 1;
        for (; levels_out > 0; --levels_out) found = frames_[found].enclosing;
        return found;
    }

    word& variable(const instruction& step) {
        return variables_[frames_[frame_at(step.levels_out)].first_variable + step.operand];
    }

    void read() {
        std::string text;
        int c = std::getchar();
        while (std::isspace(c) != 0) c = std::getchar();
        for (; c != EOF && std::isspace(c) == 0; c = std::getchar()) text += static_cast<char>(c);
        if (text.empty()) return fail("there is no more input");
        word value = 0;
        const char* const end = text.data() + text.size();
        const auto [stop, status] = std::from_chars(text.data(), end, value);
        if (status != std::errc() || stop != end) return fail("the input is not a 32-bit integer");
        push(value);
    }

    // Arithmetic is done at twice the width of a word, so this one check finds every overflow.
    void push(std::int64_t value) {
        if (!std::in_range<word>(value)) return fail("overflow: the result does not fit in 32 bits");
        operands_.push_back(value);
    }

    std::int64_t pop() {
        const std::int64_t top = operands_.back();
        operands_.pop_back();
        return top;
    }

    void fail(const char* why) { fault_ = why; }

    const program& procedures_;
    std::vector<frame> frames_;
    std::vector<word> variables_;
    std::vector<std::int64_t> operands_;
    const char* fault_ = nullptr;
};

} // namespace pl0
