#pragma once

#include <augur/parse/compiled.hpp>
#include <augur/text/read_grammar.hpp>

namespace augur::detail {

template <class Grammar>
struct ebnf_reading {
    static constexpr written_store read(std::string_view source) { return read_grammar(source); }
};

} // namespace augur::detail
