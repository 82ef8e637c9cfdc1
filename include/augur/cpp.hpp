#pragma once

// From grammar text to C++ types.

#include <augur/analysis/grammar_analysis.hpp>
#include <augur/cpp/writer.hpp>
#include <augur/support/result.hpp>

#include <string>
#include <string_view>

namespace augur {

/// A header that declares a grammar from text as the type `language`, which accepts the same inputs and gives
/// the same trees. Its namespace is `name`, made into an identifier. If C++ types cannot say the grammar,
/// there is one `error_kind::grammar` that says why.
inline result<std::string> to_cpp(const grammar_analysis& grammar, std::string_view name) {
    using namespace detail;
    const analysed_grammar& analysed = facts_of(grammar).grammar;
    if (const text obstacle = find_obstacle_to_cpp(analysed); !obstacle.empty())
        return result<std::string>(failed_with({error_kind::grammar, {0, 0}, obstacle}));
    return {outcome{{}, 0, true}, cpp_writer(analysed.written).run(cpp_identifiers().claim(name, "grammar"))};
}

} // namespace augur
