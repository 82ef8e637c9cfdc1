#pragma once

// Small random grammars, as trees of the tests' own, over the terminals a, b, c...

#include "support/dice.hpp"

#include <string>
#include <vector>

namespace test {

enum class shape : unsigned char { terminal, rule, sequence, choice, option, many, some };

struct part {
    shape kind;
    std::size_t number = 0;
    std::vector<part> parts{};
};

inline std::string rule_name(std::size_t rule) { return {static_cast<char>('A' + rule)}; }
inline char letter(std::size_t terminal) { return static_cast<char>('a' + terminal); }
inline std::string spelling(char terminal) {
    return terminal == '$' ? "$" : std::string{'\'', terminal, '\''};
}

struct random_grammar {
    std::size_t terminals;
    std::vector<part> rules; ///< each a choice of sequences

    /// One in `brackets` parts is in brackets, and one in `leading_rule` alternatives is made to start with a
    /// rule.
    random_grammar(dice& random, std::size_t brackets, std::size_t leading_rule)
        : terminals(3 + random.below(4)), rules(1 + random.below(4), {shape::choice}) {
        for (part& rule : rules)
            for (std::size_t count = 1 + random.below(3); count > 0; --count) {
                part alternative = sequence(random, brackets, 0);
                if (random.one_in(leading_rule))
                    alternative.parts.insert(alternative.parts.begin(),
                                             {shape::rule, random.below(rules.size())});
                rule.parts.push_back(alternative);
            }
    }

    std::string text() const {
        return text([](std::size_t, std::size_t) { return ""; });
    }

    /// With `lead(rule, alternative)` before each alternative.
    template <class Lead>
    std::string text(Lead lead) const {
        std::string out;
        for (std::size_t rule = 0; rule < rules.size(); ++rule) {
            out += rule_name(rule) + " ->";
            for (std::size_t i = 0; i < rules[rule].parts.size(); ++i)
                out.append(i > 0 ? " |" : "").append(lead(rule, i)).append(text_of(rules[rule].parts[i]));
            out += " ;\n";
        }
        return out;
    }

private:
    part sequence(dice& random, std::size_t brackets, std::size_t depth) const {
        part made{shape::sequence};
        for (std::size_t count = random.one_in(8) ? 0 : 1 + random.below(3); count > 0; --count) {
            if (depth < 2 && random.one_in(brackets)) {
                part bracketed{
                    static_cast<shape>(3 + random.below(4)), 0, {sequence(random, brackets, depth + 1)}};
                if (bracketed.kind == shape::choice)
                    bracketed.parts.push_back(sequence(random, brackets, depth + 1));
                made.parts.push_back(bracketed);
            } else if (!made.parts.empty() && random.one_in(3)) {
                made.parts.push_back({shape::rule, random.below(rules.size())});
            } else {
                made.parts.push_back({shape::terminal, random.below(terminals)});
            }
        }
        return made;
    }

    static std::string inside(const part& whole) {
        std::string out;
        for (const part& piece : whole.parts)
            out += (whole.kind == shape::choice && &piece != whole.parts.data() ? " |" : "") + text_of(piece);
        return out;
    }

    static std::string text_of(const part& piece) {
        switch (piece.kind) {
        case shape::terminal: return " " + spelling(letter(piece.number));
        case shape::rule: return " " + rule_name(piece.number);
        case shape::sequence: return inside(piece);
        case shape::choice: return " (" + inside(piece) + " )";
        case shape::option: return " [" + inside(piece) + " ]";
        case shape::many: return " {" + inside(piece) + " }";
        default: return " (" + inside(piece) + " )+";
        }
    }
};

} // namespace test
