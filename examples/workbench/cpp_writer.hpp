#pragma once

#include <augur/cpp.hpp>

#include <string>
#include <string_view>
#include <utility>

namespace workbench {

/// A C++ header, or why there is none.
struct cpp_header {
    std::string text;
    std::string fault; ///< empty if there is a header
};

/// A header that declares a grammar from text as the type `language`, in the namespace `space`.
inline cpp_header write_cpp(const augur::grammar_analysis& grammar, std::string_view space) {
    augur::result<std::string> header = augur::to_cpp(grammar, space);
    if (!header) return {"", header.errors().front().message()};
    return {std::move(header).value(), ""};
}

} // namespace workbench
