#pragma once

// Random token sets, made in the compiler or at run time, and the naive matcher that scanners are held
// against.

#include "support/dice.hpp"

#include <augur/support/text.hpp>

#include <set>
#include <string>
#include <string_view>

namespace test {

struct character_class {
    std::string_view regex;
    bool (*has)(unsigned code);
};

inline constexpr character_class classes[] = {
    {"a", [](unsigned c) { return c == 'a'; }},
    {"b", [](unsigned c) { return c == 'b'; }},
    {"\"", [](unsigned c) { return c == '"'; }},
    {"é", [](unsigned c) { return c == 0xE9; }},
    {"[a-c]", [](unsigned c) { return c >= 'a' && c <= 'c'; }},
    {"\\d", [](unsigned c) { return c >= '0' && c <= '9'; }},
    {"[ \\n]", [](unsigned c) { return c == ' ' || c == '\n'; }},
    {"\\w",
     [](unsigned c) {
         return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
     }},
    {".", [](unsigned c) { return c != '\n' && c != '\r'; }},
    {"[^\"b]", [](unsigned c) { return c != '"' && c != 'b'; }},
    {"[\\u{7F}-\\u{20AC}]", [](unsigned c) { return c >= 0x7F && c <= 0x20AC; }},
    // These are right for the characters that the pieces below can make.
    {"\\p{Ll}", [](unsigned c) { return (c >= 'a' && c <= 'z') || c == 0xE9; }},
    {"[^\\p{Sc}a]", [](unsigned c) { return c != 0x20AC && c != 0x20AD && c != 'a'; }},
};

/// Pieces of input: characters of every length, those at the edges of what UTF-8 allows, and malformed ones.
inline constexpr std::string_view input_pieces[] = {"a",
                                                    "b",
                                                    "c",
                                                    "A",
                                                    "1",
                                                    " ",
                                                    "\n",
                                                    "\"",
                                                    "é",
                                                    "€",
                                                    "\xF0\x9F\x98\x80",
                                                    "\x7F",
                                                    "\xE0\xA0\x80",
                                                    "\xED\x9F\xBF",
                                                    "\xEF\xBF\xBF",
                                                    "\xE2\x82\xAD",
                                                    "ab",
                                                    "abc1abc1a",
                                                    "\xC0\x80",
                                                    "\xE0\x9F\xBF",
                                                    "\xED\xA0\x80",
                                                    "\xF4\x90\x80\x80",
                                                    "\x80",
                                                    "\xE2\x82",
                                                    "\xFF"};
inline constexpr std::size_t well_formed_pieces = 18;

class random_tokens {
public:
    static constexpr std::size_t patterns = 4;
    static constexpr std::size_t literals = 4;

    /// Terminal 1 + i is pattern i, which beats the later ones. The literals come after them.
    constexpr explicit random_tokens(unsigned seed) {
        dice random(seed);
        for (std::size_t& root : roots_)
            root = add({'.', 0, add({'c', random.below(std::size(classes)), 0, 0}), grow(random, 3)});
        constexpr std::string_view words[] = {"a",         "ab",        "abc", "ba", "\"", "1a",
                                              "abc1abc1a", "abc1abc1b", "a a", "é1", "c",  "aa"};
        const std::size_t first = random.below(std::size(words));
        for (std::size_t i = 0; i < literals; ++i) literals_[i] = words[(first + 5 * i) % std::size(words)];
        any_case_ = random.one_in(3);
    }

    constexpr augur::detail::text grammar() const {
        augur::detail::text out(any_case_ ? "%nocase\n" : "");
        for (std::size_t i = 0; i < patterns; ++i) {
            write((out << "%token t").number(i) << " /", roots_[i]);
            ((out << "/\n%priority t").number(i) << " -").number(i) << '\n';
        }
        out << "S ->";
        for (const std::string_view literal : literals_) out << " '" << literal << '\'';
        return out;
    }

    /// The terminal and length of the longest token at the start of `input`; 0 and 0 if there is none.
    std::pair<std::size_t, std::size_t> match(std::string_view input) const {
        std::pair<std::size_t, std::size_t> best{0, 0};
        for (std::size_t i = 0; i < literals; ++i) {
            std::string start(input.substr(0, literals_[i].size()));
            for (char& c : start) c = any_case_ && c == 'A' ? 'a' : c;
            if (start == literals_[i] && start.size() > best.second) best = {1 + patterns + i, start.size()};
        }
        for (std::size_t i = 0; i < patterns; ++i)
            if (const std::size_t length = longest(ends(roots_[i], input, {0})); length > best.second)
                best = {1 + i, length};
        return best;
    }

private:
    /// Offsets, with `lazily` added to those that were reached by way of a lazy repeat.
    using places = std::set<std::size_t>;
    static constexpr std::size_t lazily = 1U << 20U;

    static std::size_t longest(const places& found) {
        if (const auto first_lazy = found.lower_bound(lazily); first_lazy != found.end())
            return *first_lazy - lazily;
        return found.empty() ? 0 : *found.rbegin();
    }

    struct node {
        char
            kind; ///< 'c' for a class, '.' for a sequence, '2' for {1,2}, 'l' for *?, or the regex's own sign
        std::size_t number, left, right;
    };

    constexpr std::size_t add(node added) {
        nodes_[count_] = added;
        return count_++;
    }

    constexpr std::size_t grow(dice& random, int depth) {
        const char kind = depth == 0 ? 'c' : "c..||**+?2l"[random.below(11)];
        if (kind == 'c') return add({kind, random.below(std::size(classes)), 0, 0});
        const std::size_t left = grow(random, kind == '*' && random.one_in(2) ? 0 : depth - 1);
        return add({kind, 0, left, kind == '.' || kind == '|' ? grow(random, depth - 1) : 0});
    }

    constexpr void write(augur::detail::text& out, std::size_t id) const {
        const node& current = nodes_[id];
        if (current.kind == 'c') return void(out << classes[current.number].regex);
        write(out << '(', current.left);
        if (current.kind == '.' || current.kind == '|')
            write(out << (current.kind == '|' ? "|" : ""), current.right);
        out << ')';
        if (current.kind == '2' || current.kind == 'l')
            out << (current.kind == '2' ? "{1,2}" : "*?");
        else if (current.kind != '.' && current.kind != '|')
            out << current.kind;
    }

    /// A code point is well formed if decoding it by its bits alone and encoding it again gives the same
    /// bytes.
    static std::size_t length_if_in(const character_class& set, std::string_view input) {
        if (input.empty()) return 0;
        const auto lead = static_cast<unsigned char>(input[0]);
        const std::size_t length = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        unsigned code = length == 1 ? lead : lead & (0x7FU >> length);
        for (const char byte : input.substr(1, length - 1))
            code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
        const bool is_character = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
        return is_character && augur::detail::encode_utf8(code).view() == input.substr(0, length) &&
                       set.has(code)
                   ? length
                   : 0;
    }

    places ends(std::size_t id, std::string_view input, const places& starts) const {
        const node& current = nodes_[id];
        places found;
        if (current.kind == 'c') {
            for (const std::size_t start : starts)
                if (const std::size_t length =
                        length_if_in(classes[current.number], input.substr(start % lazily)))
                    found.insert(start + length);
            return found;
        }
        if (current.kind == 'l') {
            for (const std::size_t start : starts) found.insert(start | lazily);
            return repeats(current.left, input, found);
        }
        found = ends(current.left, input, starts);
        if (current.kind == '.') return ends(current.right, input, found);
        if (current.kind == '|') found.merge(ends(current.right, input, starts));
        if (current.kind == '2') found.merge(ends(current.left, input, found));
        if (current.kind == '*' || current.kind == '+') found = repeats(current.left, input, found);
        if (current.kind == '*' || current.kind == '?') found.insert(starts.begin(), starts.end());
        return found;
    }

    places repeats(std::size_t id, std::string_view input, places found) const {
        for (places fresh = found; !fresh.empty();) {
            fresh = ends(id, input, fresh);
            std::erase_if(fresh, [&](std::size_t place) { return !found.insert(place).second; });
        }
        return found;
    }

    node nodes_[80]{};
    std::size_t count_ = 0;
    std::size_t roots_[patterns]{};
    std::string_view literals_[literals];
    bool any_case_;
};

} // namespace test
