// Scanning by place, on random grammars with overlapping tokens, against a reference that works out what can
// come next by Earley's algorithm, and tries each such token on each piece of the text.

#include "support/helpers.hpp"
#include "support/reference.hpp"

#include <map>

using namespace test;

namespace {

using view = std::string_view;

bool only(view text, view allowed) { return !text.empty() && text.find_first_not_of(allowed) == view::npos; }

/// A pattern if it has `matches`, and otherwise a literal or `%end`.
struct kind_of_token {
    view spelling;
    view sample;
    view regex{};
    bool (*matches)(view) = nullptr;
    bool is_word = false;
};

constexpr kind_of_token kinds[] = {
    {"%end", ""},
    {"'a'", "a"},
    {"'ab'", "ab"},
    {"'ba1'", "ba1"},
    {"'>'", ">"},
    {"'>>'", ">>"},
    {"'\\n'", "\n"},
    {"letters", "abb", "[ab]+", [](view text) { return only(text, "ab"); }, true},
    {"name", "b1", "[ab][ab1]*", [](view text) { return only(text, "ab1") && text[0] != '1'; }, true},
    {"pair", "ba", "[ab]{1,2}", [](view text) { return only(text, "ab") && text.size() <= 2; }, true},
    {"digits", "11", "1+", [](view text) { return only(text, "1"); }},
    {"label", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa1", "a+1",
     [](view text) { return text.ends_with('1') && only(text.substr(0, text.size() - 1), "a"); }},
    {"text", "a 1", "[^>]+", [](view text) { return text.find('>') == view::npos; }},
    {"lines", "\n\n", "\\n+", [](view text) { return only(text, "\n"); }},
    {"quoted", ">a >", ">[^>]*>",
     [](view text) { return text[0] == '>' && text.find('>', 1) == text.size() - 1; }},
};

struct mention {
    std::size_t kind;
    bool glued;

    bool operator==(const mention&) const = default;
    std::string spelling() const { return (glued ? "%glued " : "") + std::string(kinds[kind].spelling); }
};

class placed_grammar {
public:
    std::string text;
    std::map<char, mention> mentions; ///< what each letter of the random grammar stands for
    bool contextual;

    placed_grammar(const random_grammar& shape, dice& random) : contextual(!random.one_in(5)), rules_(shape) {
        const std::string plain = shape.text();
        for (std::size_t at = 0; at < plain.size(); ++at) {
            if (plain[at] != '\'') {
                text += plain[at];
                continue;
            }
            text += stand_in_for(plain[at + 1], random).spelling();
            at += 2;
        }
        text += contextual ? "%contextual\n%skip / +/\n%skip /\\n/\n" : "%skip / +/\n";
        for (const auto& [letter, used] : mentions) declare(used.kind, random);
    }

    const reference_grammar::letters& expected(const std::string& before) {
        if (!known_.contains(before)) known_[before] = rules_.continuations(before);
        return known_[before];
    }

    /// Each token as `spelling[begin,end]`; or the place of the first error and what could come there.
    std::string read(view input) {
        std::string out;
        std::string before;
        for (std::size_t at = 0;;) {
            const reference_grammar::letters& can_come = expected(before);
            check_no_rivals(can_come);
            candidate found = longest(input.substr(at), can_come, true);
            while (found.size == 0 && at < input.size() &&
                   (found = longest(input.substr(at), can_come, false)).letter == ' ')
                at += std::exchange(found.size, 0);
            if (found.size == 0 && at == input.size()) {
                if (can_come.contains('$')) return out;
                for (const auto& [letter, used] : mentions)
                    if (used.kind == 0) found.letter = letter;
            }
            if (!can_come.contains(found.letter))
                return "error at " + std::to_string(at) + ": " + spellings(can_come);
            out += mentions[found.letter].spelling() + "[" + std::to_string(at) + "," +
                   std::to_string(at + found.size) + "]";
            before += found.letter;
            at += found.size;
        }
    }

    /// Whether the two tokens that a report names can both come after the input that it gives.
    bool bears_out(const std::string& report) {
        std::string before;
        const std::size_t after = report.find("can both come after");
        view rest =
            after == view::npos ? "" : view(report).substr(after + 19, report.find(", in rule") - after - 19);
        if (rest.starts_with(" ...")) return true;
        for (std::size_t round = 0; round < 12; ++round)
            for (const auto& [letter, used] : mentions) {
                std::string word = " " + used.spelling();
                if (!rest.starts_with(word)) continue;
                before += letter;
                rest.remove_prefix(word.size());
            }
        return std::ranges::count_if(expected(before), [&](char letter) {
                   return letter != '$' && has(report, "token " + mentions[letter].spelling() + " ");
               }) == 2;
    }

private:
    struct candidate {
        std::size_t size = 0;
        int strength = 0;
        char letter = '?'; ///< a blank for skipped text
    };

    mention stand_in_for(char letter, dice& random) {
        while (!mentions.contains(letter)) {
            const std::size_t kind = random.below(std::size(kinds));
            const mention drawn{kind, kind != 0 && random.one_in(contextual ? 6 : 2)};
            if (std::ranges::none_of(mentions, [&](const auto& known) { return known.second == drawn; }))
                mentions[letter] = drawn;
        }
        return mentions[letter];
    }

    void declare(std::size_t kind, dice& random) {
        if (kind == 0 || priorities_.contains(kind)) return;
        const std::string name(kinds[kind].spelling);
        priorities_[kind] = kinds[kind].matches == nullptr ? 9
                            : random.one_in(2)             ? 0
                                                           : static_cast<int>(random.below(3)) - 1;
        if (kinds[kind].matches != nullptr) {
            text.append("%token " + name + " /").append(kinds[kind].regex);
            text.append("/\n%priority " + name + " ").append(std::to_string(priorities_[kind]) + "\n");
        } else if (contextual && random.one_in(4)) {
            soft_.insert(kind);
            text += "%soft " + name + "\n";
        }
        if (contextual && kinds[kind].is_word && random.one_in(2)) {
            words_.insert(kind);
            text += "%reserved " + name + "\n";
        }
    }

    bool is_a_word(view piece) const {
        return std::ranges::any_of(words_, [&](std::size_t kind) { return kinds[kind].matches(piece); });
    }

    bool is_hard_keyword(view piece) const {
        return std::ranges::any_of(mentions, [&](const auto& known) {
            const std::size_t kind = known.second.kind;
            return kinds[kind].matches == nullptr && kinds[kind].sample == piece && !soft_.contains(kind);
        });
    }

    /// The length of a token's match, or 0.
    std::size_t match(std::size_t kind, view rest) const {
        const kind_of_token& token = kinds[kind];
        std::size_t size = rest.size();
        if (token.matches != nullptr) {
            while (size > 0 && !token.matches(rest.substr(0, size))) --size;
            return size > 0 && words_.contains(kind) && is_hard_keyword(rest.substr(0, size)) ? 0 : size;
        }
        if (kind == 0 || !rest.starts_with(token.sample)) return 0;
        while (size > token.sample.size() && !is_a_word(rest.substr(0, size))) --size;
        return size > token.sample.size() && is_a_word(token.sample) ? 0 : token.sample.size();
    }

    candidate longest(view rest, const reference_grammar::letters& can_come, bool glued) {
        candidate best;
        const auto offer = [&](candidate next) {
            if (next.size > 0 && std::pair(next.size, next.strength) > std::pair(best.size, best.strength))
                best = next;
        };
        for (const auto& [letter, used] : mentions)
            if (used.glued == glued && (can_come.contains(letter) || (!contextual && !glued)))
                offer({match(used.kind, rest), 2 * priorities_[used.kind] + 1, letter});
        if (glued) return best;
        offer({std::min(rest.find_first_not_of(' '), rest.size()), 0, ' '});
        if (contextual && rest.starts_with('\n')) offer({1, 0, ' '});
        return best;
    }

    void check_no_rivals(const reference_grammar::letters& can_come) {
        for (const auto& [one, first] : mentions)
            for (const auto& [other, second] : mentions) {
                if (one >= other || !can_come.contains(one) || !can_come.contains(other) ||
                    first.glued != second.glued || kinds[first.kind].matches == nullptr ||
                    priorities_[first.kind] != priorities_[second.kind] ||
                    kinds[second.kind].matches == nullptr)
                    continue;
                for (const view shared : {"a", "a1", "1", "\n"})
                    if (kinds[first.kind].matches(shared) && kinds[second.kind].matches(shared))
                        FAIL(first.spelling(), " and ", second.spelling(), " compete");
            }
    }

    std::string spellings(const reference_grammar::letters& letters) {
        std::set<std::string> all;
        for (const char letter : letters) all.insert(letter == '$' ? "$" : mentions[letter].spelling());
        return joined(all);
    }

    reference_grammar rules_;
    std::map<std::string, reference_grammar::letters> known_;
    std::map<std::size_t, int> priorities_;
    std::set<std::size_t> soft_;
    std::set<std::size_t> words_;
};

/// The samples of tokens that can follow one another, now and then with blanks or with some other text.
std::string random_input(placed_grammar& grammar, dice& random) {
    std::string input;
    std::string before;
    while (before.size() < 7) {
        const reference_grammar::letters& can_come = grammar.expected(before);
        const char next = *std::next(can_come.begin(), static_cast<long>(random.below(can_come.size())));
        if (next == '$') break;
        before += next;
        if (random.one_in(grammar.mentions[next].glued ? 8 : 2)) input += random.one_in(4) ? "\n" : " ";
        const view stray = kinds[random.below(std::size(kinds))].sample;
        if (random.one_in(12)) input += repeated(stray, 1 + random.below(3));
        input += kinds[grammar.mentions[next].kind].sample;
    }
    return input;
}

std::string as_read(const augur::result<augur::tree>& parsed) {
    if (!parsed)
        return "error at " + std::to_string(parsed.errors()[0].span.begin) + ": " +
               sorted(parsed.errors()[0].expected);
    std::string out;
    for (const augur::tree::node leaf : parsed.value().nodes())
        if (leaf.kind() == augur::node_kind::token)
            out.append(leaf.name())
                .append("[" + std::to_string(leaf.span().begin) + "," + std::to_string(leaf.span().end) +
                        "]");
    return out;
}

void check_recovery(const augur::loaded_grammar& grammar, const std::string& input,
                    const std::string& wanted) {
    for (augur::options settings : {panic, repair}) {
        settings.max_errors = input.size() + 2;
        const augur::result<augur::tree> parsed = grammar.parse_tree(input, settings);
        REQUIRE(as_read(parsed) == wanted);
        REQUIRE(parsed.has_value());
        REQUIRE(put_together(parsed.value()) == input);
    }
}

} // namespace

TEST_CASE("tokens that depend on the place are those of a naive reference") {
    int accepted = 0;
    int refused = 0;
    int with_rivals = 0;
    for (unsigned seed = 0; seed < 2500; ++seed) {
        dice random(seed);
        const random_grammar shape(random, 3, 20);
        if (!reference_grammar(shape).is_ll1()) continue;
        placed_grammar reference(shape, random);
        INFO(reference.text);
        const augur::result<augur::loaded_grammar> grammar = augur::load(reference.text);
        if (!grammar) {
            const std::string report = grammar.errors()[0].message();
            CAPTURE(report);
            if (has(report, "can both come")) {
                ++with_rivals;
                REQUIRE(reference.bears_out(report));
            } else {
                REQUIRE((!reference.contextual || has(report, "for ever") || has(report, "goes to /") ||
                         has(report, "skip /")));
            }
            continue;
        }
        if (!grammar.value().analysis().is_ll1()) continue;
        for (int round = 0; round < 12; ++round) {
            const std::string input = random_input(reference, random);
            CAPTURE(input);
            const std::string wanted = reference.read(input);
            REQUIRE(as_read(grammar.value().parse_tree(input)) == wanted);
            check_recovery(grammar.value(), input, wanted);
            ++(wanted.starts_with("error") ? refused : accepted);
        }
    }
    CHECK(accepted > 1000);
    CHECK(refused > 1000);
    CHECK(with_rivals > 10);
}
