#pragma once

#include <augur/dsl/declarations.hpp>

namespace bench {

template <class... More, class Start, class... Options>
augur::dsl::grammar<Start, Options..., More...> add_options(const augur::dsl::grammar<Start, Options...>*);

/// A grammar with more options than it was written with.
template <class Grammar, class... More>
struct with_options : decltype(add_options<More...>(static_cast<const Grammar*>(nullptr))) {};

} // namespace bench
