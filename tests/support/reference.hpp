#pragma once

// The definitions, done the slow and obvious way, for the library to be held against.

#include "support/random_grammar.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace test {

/// A grammar in plain BNF. A symbol is a letter, or a rule's number plus `first_rule`.
class reference_grammar {
public:
    static constexpr int first_rule = 256;
    using string = std::vector<int>;
    using letters = std::set<char>;

    std::vector<std::vector<string>> rules;
    std::vector<bool> reachable, nullable, productive;
    std::vector<letters> first, follow;

    explicit reference_grammar(const random_grammar& source) : rules(source.rules.size()) {
        for (std::size_t rule = 0; rule < source.rules.size(); ++rule)
            for (const part& alternative : source.rules[rule].parts) {
                const string lowered = lower(alternative);
                rules[rule].push_back(lowered);
            }
        reachable = nullable = productive = std::vector<bool>(rules.size(), false);
        first = follow = std::vector<letters>(rules.size());
        reachable[0] = true;
        follow[0].insert('$');
        for (auto before = state(); improve(), before != state();) before = state();
    }

    letters select(std::size_t rule, const string& body) const {
        letters set;
        if (add_first(set, body, 0)) set.insert(follow[rule].begin(), follow[rule].end());
        return set;
    }

    bool all_productive() const {
        for (std::size_t rule = 0; rule < rules.size(); ++rule)
            if (reachable[rule] && !productive[rule]) return false;
        return true;
    }

    /// Left recursion needs no test of its own: where every rule is productive, it shows as an overlap.
    bool is_ll1() const {
        for (std::size_t rule = 0; rule < rules.size(); ++rule) {
            letters seen;
            for (const string& body : rules[rule])
                for (const char token : select(rule, body))
                    if (reachable[rule] && !seen.insert(token).second) return false;
        }
        return all_productive();
    }

    struct item {
        std::size_t rule, alternative, dot, origin;
        auto operator<=>(const item&) const = default;
    };

    /// The last of Earley's sets of items for `input`.
    std::set<item> earley(const std::string& input) const {
        std::vector<std::set<item>> sets(input.size() + 1);
        for (std::size_t i = 0; i < rules[0].size(); ++i) sets[0].insert({0, i, 0, 0});
        for (std::size_t at = 0; at <= input.size(); ++at) {
            std::vector<item> work(sets[at].begin(), sets[at].end());
            const auto add = [&](item added) {
                if (sets[at].insert(added).second) work.push_back(added);
            };
            while (!work.empty()) {
                const item current = work.back();
                work.pop_back();
                const int next = after_dot(current);
                if (next >= first_rule) {
                    for (std::size_t i = 0; i < rules[index(next)].size(); ++i) add({index(next), i, 0, at});
                    if (nullable[index(next)]) add(advanced(current));
                } else if (next == 0) {
                    for (const item waiting : std::set<item>(sets[current.origin]))
                        if (after_dot(waiting) == first_rule + static_cast<int>(current.rule))
                            add(advanced(waiting));
                } else if (at < input.size() && next == input[at]) {
                    sets[at + 1].insert(advanced(current));
                }
            }
        }
        return sets.back();
    }

    /// The letters that can come after `input`, with '$' if it is a sentence.
    letters continuations(const std::string& input) const {
        letters found;
        for (const item current : earley(input)) {
            const int next = after_dot(current);
            if (next == 0 && current.rule == 0 && current.origin == 0) found.insert('$');
            if (next != 0 && next < first_rule) found.insert(static_cast<char>(next));
        }
        return found;
    }

    /// Whether some leftmost derivation that has matched `input` next has a rule with two alternatives that
    /// can both go on with `token`. It searches the sentential forms themselves.
    bool has_choice(const std::string& input, char token) const {
        std::set<std::pair<std::size_t, string>> seen;
        std::vector<std::pair<std::size_t, string>> work{{0, {first_rule}}};
        while (!work.empty()) {
            const auto [matched, form] = work.back();
            work.pop_back();
            if (form.empty() || !seen.insert({matched, form}).second) continue;
            if (form[0] < first_rule) {
                if (matched < input.size() && form[0] == input[matched])
                    work.push_back({matched + 1, {form.begin() + 1, form.end()}});
                continue;
            }
            int ways = 0;
            for (string next : rules[index(form[0])]) {
                next.insert(next.end(), form.begin() + 1, form.end());
                letters starts;
                if (add_first(starts, next, 0)) starts.insert('$');
                ways += matched == input.size() && starts.contains(token) ? 1 : 0;
                work.emplace_back(matched, next);
            }
            if (ways > 1) return true;
        }
        return false;
    }

private:
    static std::size_t index(int symbol) { return static_cast<std::size_t>(symbol - first_rule); }
    static item advanced(item current) {
        return {current.rule, current.alternative, current.dot + 1, current.origin};
    }

    int after_dot(item current) const {
        const string& body = rules[current.rule][current.alternative];
        return current.dot < body.size() ? body[current.dot] : 0;
    }

    string lower(const part& piece) {
        if (piece.kind == shape::terminal) return {letter(piece.number)};
        if (piece.kind == shape::rule) return {first_rule + static_cast<int>(piece.number)};
        std::vector<string> inner;
        string whole;
        for (const part& next : piece.parts) {
            inner.push_back(lower(next));
            whole.insert(whole.end(), inner.back().begin(), inner.back().end());
        }
        if (piece.kind == shape::sequence) return whole;
        const int helper = first_rule + static_cast<int>(rules.size());
        if (piece.kind == shape::many || piece.kind == shape::some) inner[0].push_back(helper);
        if (piece.kind != shape::choice) inner.emplace_back();
        rules.push_back(inner);
        return piece.kind == shape::some ? inner[0] : string{helper};
    }

    bool add_first(letters& set, const string& body, std::size_t from) const {
        for (; from < body.size(); ++from) {
            if (body[from] < first_rule) return set.insert(static_cast<char>(body[from])), false;
            const letters more = first[index(body[from])];
            set.insert(more.begin(), more.end());
            if (!nullable[index(body[from])]) return false;
        }
        return true;
    }

    std::tuple<std::vector<bool>, std::vector<bool>, std::vector<bool>, std::vector<letters>,
               std::vector<letters>>
    state() const {
        return {reachable, nullable, productive, first, follow};
    }

    void improve() {
        for (std::size_t rule = 0; rule < rules.size(); ++rule)
            for (const string& body : rules[rule]) {
                if (!reachable[rule]) break;
                if (add_first(first[rule], body, 0)) nullable[rule] = true;
                if (std::all_of(body.begin(), body.end(),
                                [&](int symbol) { return symbol < first_rule || productive[index(symbol)]; }))
                    productive[rule] = true;
                for (std::size_t i = 0; i < body.size(); ++i) {
                    if (body[i] < first_rule) continue;
                    reachable[index(body[i])] = true;
                    const letters inherited = follow[rule];
                    if (add_first(follow[index(body[i])], body, i + 1))
                        follow[index(body[i])].insert(inherited.begin(), inherited.end());
                }
            }
    }
};

} // namespace test
