#pragma once

#include <augur/support/error.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace augur {

/// The texts that a generator is to use for one token.
struct token_samples {
    /// The token's name, as in a `token_set`.
    std::string token;
    /// With none, the token is never used.
    std::vector<std::string> texts;
};

/// How a `generator` makes sentences.
struct generate_options {
    /// The same seed, grammar and calls give the same sentences on every platform.
    std::uint64_t seed = 0;
    /// Needed for each scanned, external or refined token. For any other, they replace its regex.
    std::vector<token_samples> samples{};
    /// A further test of each sentence that the parser accepts. It gives the errors that it finds, and the
    /// generator tries again from the place of the first.
    std::function<std::vector<error>(std::string_view)> check{};
};

} // namespace augur
