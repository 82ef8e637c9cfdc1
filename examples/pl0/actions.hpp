#pragma once

// What the grammar's actions do: look names up and append instructions, in one pass.

#include "pl0/bytecode.hpp"
#include "pl0/symbol_table.hpp"

#include <augur/augur.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pl0 {

// [compiler]
struct compiler {
    symbol_table names;
    program procedures{{"main"}};
    std::vector<std::size_t> unfinished{0}; ///< the procedures that the parser is in, the innermost last

    procedure& current() { return procedures[unfinished.back()]; }
};

using scope = augur::scope<compiler>;
// [/compiler]

// --- Instructions ---

// [emit]
inline void append(scope& at, opcode operation, std::size_t operand = 0, std::size_t levels_out = 0) {
    at.context.current().code.push_back({operation, operand, levels_out, at.span});
}

template <opcode Operation>
void emit(scope& at) {
    append(at, Operation);
}
// [/emit]

inline void emit_chosen(scope& at, opcode operation) { append(at, operation); }

inline void push_number(scope& at, word value) { append(at, opcode::push, static_cast<std::size_t>(value)); }

// --- Jumps ---

// [jumps]
using address = std::size_t;

inline address here(scope& at) { return at.context.current().code.size(); }

/// A jump to a place that is not known yet.
inline address jump_unless(scope& at) {
    append(at, opcode::jump_unless);
    return here(at) - 1;
}

inline void land(scope& at, address jump) { at.context.current().code[jump].operand = here(at); }

inline void close_loop(scope& at, address top, address exit) {
    append(at, opcode::jump, top);
    land(at, exit);
}
// [/jumps]

// --- Declaring names ---

// [declare]
struct located_name {
    std::string_view text; ///< empty if a syntax error took the name away
    augur::span span;
};

inline located_name with_place(scope& at, std::string_view name) { return {name, at.span}; }

inline std::string quoted(std::string_view name) { return '\'' + std::string(name) + '\''; }

inline void declare(scope& at, located_name name, symbol meant) {
    if (!name.text.empty() && !at.context.names.add(name.text, meant))
        at.fail(name.span, quoted(name.text) + " is already declared in this block");
}

inline void declare_variable(scope& at, located_name name) {
    declare(at, name, {meaning::variable, at.context.current().variable_count++});
}
// [/declare]

inline void declare_constant(scope& at, located_name name, word value) {
    declare(at, name, {meaning::constant, static_cast<std::size_t>(value)});
}

// [pair]
/// Only `open_procedure` makes one, so recovery cannot run `close_procedure` without it.
struct opened {};

inline opened open_procedure(scope& at, located_name name) {
    compiler& state = at.context;
    declare(at, name, {meaning::procedure, state.procedures.size()});
    state.names.open_block();
    state.unfinished.push_back(state.procedures.size());
    state.procedures.push_back({std::string(name.text)});
    return {};
}

inline void close_procedure(scope& at, opened) {
    at.context.names.close_block();
    at.context.unfinished.pop_back();
}
// [/pair]

// --- Using names ---

inline std::string described(meaning kind) {
    return kind == meaning::constant   ? "a constant"
           : kind == meaning::variable ? "a variable"
                                       : "a procedure";
}

// [look_up]
inline std::optional<symbol> look_up(scope& at, std::string_view name) {
    const std::optional<symbol> found = at.context.names.find(name);
    if (!found) at.fail(quoted(name) + " is not declared");
    return found;
}

inline void push_name(scope& at, std::string_view name) {
    const std::optional<symbol> found = look_up(at, name);
    if (!found) return;
    switch (found->kind) {
    case meaning::constant: return append(at, opcode::push, found->number);
    case meaning::variable: return append(at, opcode::load, found->number, found->levels_out);
    case meaning::procedure: return at.fail(quoted(name) + " is a procedure, and has no value");
    }
}
// [/look_up]

/// After an error the result is a stand-in, which does no harm since the code will never run.
template <meaning Wanted>
symbol look_up_as(scope& at, std::string_view name) {
    const std::optional<symbol> found = look_up(at, name);
    if (found && found->kind != Wanted)
        at.fail(quoted(name) + " is " + described(found->kind) + ", not " + described(Wanted));
    return found.value_or(symbol{Wanted, 0});
}

inline void store(scope& at, symbol target) { append(at, opcode::store, target.number, target.levels_out); }

inline void call(scope& at, symbol callee) { append(at, opcode::call, callee.number, callee.levels_out); }

inline void read_into(scope& at, symbol target) {
    append(at, opcode::read);
    store(at, target);
}

} // namespace pl0
