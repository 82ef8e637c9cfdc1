#pragma once

// What the compiler makes: code for a stack machine.

#include <augur/support/span.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace pl0 {

using word = std::int32_t;

enum class opcode : unsigned char {
    push,        ///< the operand is a word
    load,        ///< the operand is the number of a variable
    store,       ///< likewise
    call,        ///< the operand is the number of a procedure
    jump,        ///< the operand is an address in this procedure
    jump_unless, ///< likewise
    leave,
    read,
    write,
    negate,
    odd,
    add,
    subtract,
    multiply,
    divide,
    equal,
    unequal,
    less,
    at_most,
    greater,
    at_least,
};

// [program]
struct instruction {
    opcode operation;
    std::size_t operand;
    std::size_t levels_out; ///< for load, store and call: how many blocks out the name was declared
    augur::span source;     ///< where to point if it fails at run time
};

struct procedure {
    std::string name;
    std::size_t variable_count = 0;
    std::vector<instruction> code{};
};

/// The first procedure is the main block.
using program = std::vector<procedure>;
// [/program]

} // namespace pl0
