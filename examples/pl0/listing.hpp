#pragma once

#include "pl0/bytecode.hpp"

#include <cstdio>
#include <iterator>

namespace pl0 {

inline const char* mnemonic(opcode operation) {
    static constexpr const char* names[] = {
        "push",   "load",  "store",   "call", "jump",    "jump_unless", "leave",
        "read",   "write", "negate",  "odd",  "add",     "subtract",    "multiply",
        "divide", "equal", "unequal", "less", "at_most", "greater",     "at_least"};
    static_assert(std::size(names) == static_cast<std::size_t>(opcode::at_least) + 1);
    return names[static_cast<std::size_t>(operation)];
}

inline void print_operands(const instruction& step, const program& procedures) {
    switch (step.operation) {
    case opcode::push:
    case opcode::load:
    case opcode::store:
    case opcode::jump:
    case opcode::jump_unless: std::printf(" %zu", step.operand); break;
    case opcode::call: std::printf(" %s", procedures[step.operand].name.c_str()); break;
    default: break;
    }
    if (step.levels_out > 0) std::printf(" (%zu out)", step.levels_out);
}

/// Prints the bytecode, an instruction to a line.
inline void print_listing(const program& procedures) {
    for (const procedure& listed : procedures) {
        std::printf("%s (variables: %zu)\n", listed.name.c_str(), listed.variable_count);
        for (std::size_t at = 0; at < listed.code.size(); ++at) {
            std::printf("%4zu  %s", at, mnemonic(listed.code[at].operation));
            print_operands(listed.code[at], procedures);
            std::printf("\n");
        }
    }
}

} // namespace pl0
