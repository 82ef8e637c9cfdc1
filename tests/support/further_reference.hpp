#pragma once

// The definitions of strong LL(K), of ambiguity and of guards, done the slow and obvious way.

#include "support/reference.hpp"

#include <map>
#include <optional>
#include <utility>

namespace test {

using symbols = reference_grammar::string;

inline bool is_rule(int symbol) { return symbol >= reference_grammar::first_rule; }
inline std::size_t rule_of(int symbol) {
    return static_cast<std::size_t>(symbol - reference_grammar::first_rule);
}

/// By FIRST and FOLLOW sets of strings of up to `length` letters.
inline bool is_strong_ll(const reference_grammar& grammar, std::size_t length) {
    using strings = std::set<std::string>;
    std::vector<strings> first(grammar.rules.size());
    std::vector<strings> follow = first;
    const auto first_of = [&](const symbols& body, std::size_t from, strings tails) {
        for (std::size_t i = body.size(); i-- > from;) {
            strings longer;
            for (const std::string& head :
                 is_rule(body[i]) ? first[rule_of(body[i])] : strings{{static_cast<char>(body[i])}})
                for (const std::string& tail : tails) longer.insert((head + tail).substr(0, length));
            tails = longer;
        }
        return tails;
    };
    follow[0] = {"$"};
    for (bool changed = true; std::exchange(changed, false);)
        for (std::size_t rule = 0; rule < first.size(); ++rule)
            for (const symbols& body : grammar.rules[rule]) {
                const auto add = [&](strings& set, const strings& more) {
                    for (const std::string& member : more) changed = set.insert(member).second || changed;
                };
                add(first[rule], first_of(body, 0, {""}));
                for (std::size_t i = 0; i < body.size(); ++i)
                    if (is_rule(body[i])) add(follow[rule_of(body[i])], first_of(body, i + 1, follow[rule]));
            }
    for (std::size_t rule = 0; rule < first.size(); ++rule) {
        strings seen;
        for (const symbols& body : grammar.rules[rule])
            for (const std::string& start : first_of(body, 0, follow[rule]))
                if (!seen.insert(start).second) return false;
    }
    return grammar.all_productive();
}

/// How many derivations a text has, up to two. The grammar must have no left recursion.
inline int count_readings(const reference_grammar& grammar, std::string_view input,
                          symbols form = {reference_grammar::first_rule}) {
    while (!form.empty() && !input.empty() && form[0] == input[0])
        form.erase(form.begin()), input.remove_prefix(1);
    if (form.empty() || !is_rule(form[0])) return form.empty() && input.empty() ? 1 : 0;
    int count = 0;
    for (symbols next : grammar.rules[rule_of(form[0])]) {
        next.insert(next.end(), form.begin() + 1, form.end());
        if (count < 2) count += count_readings(grammar, input, next);
    }
    return std::min(count, 2);
}

/// A grammar with no brackets, some of whose alternatives look for a rule, and a parser for it that keeps a
/// stack of symbols and remembers nothing. It is right only if the grammar has no conflict.
class guarded_grammar {
public:
    guarded_grammar(const random_grammar& model, dice& random) : model_(model), plain_(model) {
        for (std::size_t rule = 0; rule < model.rules.size(); ++rule)
            for (std::size_t i = 0; i < model.rules[rule].parts.size(); ++i)
                if (random.one_in(2))
                    guards_[{rule, i}] = {random.below(model.rules.size()), random.one_in(3)};
        // Rules that only guards reach need their sets too.
        random_grammar whole = model;
        for (std::size_t rule = 0; rule < model.rules.size(); ++rule)
            whole.rules[0].parts.push_back(
                {shape::sequence, 0, {{shape::terminal, 25}, {shape::rule, rule}}});
        const reference_grammar all(whole);
        plain_.first = all.first;
        plain_.nullable = all.nullable;
    }

    std::string text() const {
        return model_.text([&](std::size_t rule, std::size_t alternative) {
            const auto found = guards_.find({rule, alternative});
            return found == guards_.end()
                       ? std::string()
                       : (found->second.is_negative ? " !" : " &") + rule_name(found->second.rule);
        });
    }

    bool matches(std::size_t start, std::string_view input, bool is_guard = false) const {
        for (symbols form{reference_grammar::first_rule + static_cast<int>(start)}; !form.empty();) {
            if (is_guard && std::ranges::all_of(form, [&](int symbol) { return is_surely_empty(symbol); }))
                return true;
            const char token = input.empty() ? '$' : input[0];
            if (is_rule(form[0])) {
                std::optional<symbols> next = choose(form, token, input);
                if (!next && is_guard) next = choose(form, '$', input);
                if (!next) return false;
                form = *next;
            } else if (form[0] == token) {
                form.erase(form.begin());
                input.remove_prefix(1);
            } else {
                return false;
            }
        }
        return is_guard || input.empty();
    }

private:
    struct guard {
        std::size_t rule;
        bool is_negative;
    };

    bool is_surely_empty(int symbol) const {
        for (std::size_t i = 0; is_rule(symbol) && i < plain_.rules[rule_of(symbol)].size(); ++i)
            if (!guards_.contains({rule_of(symbol), i}) &&
                std::ranges::all_of(plain_.rules[rule_of(symbol)][i],
                                    [&](int inner) { return is_surely_empty(inner); }))
                return true;
        return false;
    }

    bool can_start(const symbols& form, char token) const {
        for (const int symbol : form) {
            if (!is_rule(symbol)) return symbol == token;
            if (plain_.first[rule_of(symbol)].contains(token)) return true;
            if (!plain_.nullable[rule_of(symbol)]) return false;
        }
        return token == '$';
    }

    std::optional<symbols> choose(const symbols& form, char token, std::string_view input) const {
        std::optional<symbols> unguarded;
        for (std::size_t i = 0; i < plain_.rules[rule_of(form[0])].size(); ++i) {
            symbols next = plain_.rules[rule_of(form[0])][i];
            next.insert(next.end(), form.begin() + 1, form.end());
            if (!can_start(next, token)) continue;
            const auto found = guards_.find({rule_of(form[0]), i});
            if (found == guards_.end())
                unguarded = next;
            else if (matches(found->second.rule, input, true) != found->second.is_negative)
                return next;
        }
        return unguarded;
    }

    random_grammar model_;
    reference_grammar plain_;
    std::map<std::pair<std::size_t, std::size_t>, guard> guards_;
};

} // namespace test
