#include "json/tokens.hpp"

namespace bench {
namespace {

/// The offset just past the token or blank that starts at `at`.
std::size_t end_of_token(std::string_view text, std::size_t at) {
    if (text[at] == '"') {
        for (++at; at < text.size() && text[at] != '"'; ++at) {
            if (text[at] == '\\') {
                ++at;
            }
        }
        return at + 1;
    }
    const std::size_t delimiter = text.find_first_of("[]{},: \t\r\n", at);
    return delimiter == at ? at + 1 : delimiter;
}

} // namespace

std::vector<std::size_t> tokens_starting_with(std::string_view text, std::string_view first_bytes) {
    std::vector<std::size_t> places;
    for (std::size_t at = 0; at < text.size(); at = end_of_token(text, at)) {
        if (first_bytes.find(text[at]) != std::string_view::npos) {
            places.push_back(at);
        }
    }
    return places;
}

} // namespace bench
