#pragma once

// A random grammar with values and actions, built without C++ types so that thousands can be tried. Its
// values are strings that spell out how they were made. Every rule and the terminal a have one.

#include "support/random_grammar.hpp"

#include <augur/load.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace test {

/// What a parse should give, or did.
struct reading {
    std::string value;
    std::string actions;
    std::string tree;
};

class marked_grammar {
    using part_kind = augur::detail::part_kind;
    using node_id = augur::detail::node_id;
    using u32 = augur::detail::u32;

    /// What ends an alternative. It makes one value of those of the alternative's own symbols.
    struct ending {
        std::size_t arity;
        bool is_action;
        bool has_span;
    };

public:
    marked_grammar(const random_grammar& source, dice& random)
        : source_(source), endings_(1, {1, false, false}) {
        for (std::size_t rule = 0; rule < source.rules.size(); ++rule) builder_.add_rule(rule_name(rule));
        const std::size_t action_odds = 1 + random.below(4);
        for (std::size_t rule = 0; rule < source.rules.size(); ++rule) {
            first_ending_.push_back(endings_.size());
            augur::detail::buffer<node_id> alternatives;
            for (const part& alternative : source.rules[rule].parts)
                alternatives.push(
                    write_alternative(alternative, random.one_in(action_odds), random.one_in(2)));
            augur::detail::named_rule& named = builder_.grammar.rules[static_cast<u32>(rule)];
            named.body = builder_.branch(part_kind::choice, alternatives);
            named.has_value = true;
            named.declaration = 0;
        }
        builder_.grammar.settings = {{}, true, true, false, true};
        auto scanner = build_automaton(view_of(builder_.grammar));
        block_ = new augur::detail::loaded_block(std::move(builder_.grammar), std::move(scanner));
        grammar_.emplace(block_);
    }

    const augur::loaded_grammar& grammar() const { return *grammar_; }

    /// A random sentence, and how the grammar as written reads it; nothing if it grew too long.
    std::optional<std::pair<std::string, reading>> derive(dice& random) const {
        derivation state{random, {}, {}, 60};
        state.made.value = derive_rule(0, state);
        state.made.tree.erase(0, 1);
        if (state.fuel < 0) return std::nullopt;
        return std::pair(state.input, state.made);
    }

    /// Runs the marks of the rewritten grammar. The tree is left to the caller.
    reading parse(const std::string& input) const {
        mark_runner runner(*this, input);
        const bool finished = block_->run(input, {}, runner).finished;
        return {finished && runner.values.size() == 1 && runner.aside.empty() ? runner.values[0] : "no value",
                runner.actions,
                {}};
    }

private:
    static bool has_value(const part& piece) {
        return piece.kind == shape::rule || (piece.kind == shape::terminal && piece.number == 0);
    }

    node_id write_alternative(const part& alternative, bool is_action, bool has_span) {
        std::size_t arity = 0;
        for (const part& piece : alternative.parts) arity += has_value(piece) ? 1U : 0U;
        const node_id body = write(alternative, 0);
        const node_id mark = builder_.leaf(is_action ? part_kind::action : part_kind::operation,
                                           static_cast<u32>(endings_.size()));
        endings_.push_back({arity, is_action, is_action && has_span});
        return builder_.branch(endings_.back().has_span ? part_kind::spanned : part_kind::sequence, body,
                               mark);
    }

    /// Values inside brackets are dropped, by operation 0.
    node_id write(const part& piece, int depth) {
        if (piece.kind == shape::terminal || piece.kind == shape::rule) {
            auto number = static_cast<u32>(piece.number);
            if (piece.kind == shape::terminal) {
                number =
                    builder_.literal(std::string{letter(piece.number)}, augur::detail::literal_kind::exact);
                builder_.grammar.terminals[number].has_value = has_value(piece);
                builder_.grammar.terminals[number].declaration = 0;
            }
            const node_id symbol =
                builder_.leaf(piece.kind == shape::rule ? part_kind::rule : part_kind::terminal, number);
            return depth > 1 && has_value(piece)
                       ? builder_.branch(part_kind::sequence, symbol, builder_.leaf(part_kind::operation, 0))
                       : symbol;
        }
        augur::detail::buffer<node_id> children;
        for (const part& next : piece.parts) children.push(write(next, depth + 1));
        constexpr part_kind kinds[] = {part_kind::sequence, part_kind::choice, part_kind::option,
                                       part_kind::many, part_kind::some};
        return builder_.branch(kinds[static_cast<int>(piece.kind) - 2], children);
    }

    std::string apply(std::size_t mark, const std::string& arguments, augur::span where,
                      std::string& actions) const {
        std::string value = std::to_string(mark) + "(" + arguments + ")";
        if (endings_[mark].has_span)
            value += "@" + std::to_string(where.begin) + "-" + std::to_string(where.end);
        if (endings_[mark].is_action) actions += value + " ";
        return value;
    }

    struct derivation {
        dice& random;
        std::string input;
        reading made;
        int fuel;
    };

    std::string derive_rule(std::size_t rule, derivation& state) const {
        if (--state.fuel < 0) return {};
        const std::size_t alternative = state.random.below(source_.rules[rule].parts.size());
        const std::size_t begin = state.input.size();
        state.made.tree += " (" + rule_name(rule);
        std::string arguments;
        for (const part& piece : source_.rules[rule].parts[alternative].parts)
            arguments += derive_part(piece, state);
        state.made.tree += ")";
        return apply(first_ending_[rule] + alternative, arguments, {begin, state.input.size()},
                     state.made.actions);
    }

    std::string derive_part(const part& piece, derivation& state) const {
        if (piece.kind == shape::rule) return derive_rule(piece.number, state);
        if (piece.kind == shape::terminal) {
            state.made.tree += {' ', '"', letter(piece.number), '"'};
            state.input += letter(piece.number);
            return has_value(piece) ? "a" + std::to_string(state.input.size()) : "";
        }
        if (piece.kind == shape::sequence) {
            for (const part& next : piece.parts) derive_part(next, state);
            return {};
        }
        const std::size_t rounds = piece.kind == shape::choice ? 1
                                   : piece.kind == shape::option
                                       ? state.random.below(2)
                                       : state.random.below(3) + (piece.kind == shape::some ? 1 : 0);
        for (std::size_t round = 0; round < rounds; ++round)
            derive_part(piece.parts[state.random.below(piece.parts.size())], state);
        return {};
    }

    class mark_runner final : public augur::detail::sink {
    public:
        static constexpr augur::detail::sink_kind kind = augur::detail::sink_kind::values;

        std::vector<std::string> values;
        std::vector<std::string> aside;
        std::string actions;

        mark_runner(const marked_grammar& grammar, const std::string& input)
            : grammar_(grammar), input_(input) {}

        bool match(const augur::detail::token& taken) override {
            if (input_[taken.where.begin] == 'a') values.push_back("a" + std::to_string(taken.where.end));
            return true;
        }

        bool mark(const augur::detail::instruction& step, std::uint64_t* top,
                  augur::detail::progress at) override {
            return run_mark(*this, step, top, at);
        }

        static std::uint64_t note_begin(augur::detail::progress at) { return at.next_begin; }
        static std::uint64_t note_end(augur::detail::progress at) { return at.last_end; }

        bool use(u32 operation, const std::uint64_t* slot, std::uint64_t end) {
            told_ = {slot[0], end < slot[0] ? slot[0] : end};
            if (operation != augur::detail::none) operate(operation);
            return true;
        }

        bool run(const augur::detail::instruction& step, augur::detail::progress) {
            if (step.code == augur::detail::op_set_aside)
                aside.push_back(take(values, 1));
            else if (step.code == augur::detail::op_take_back)
                values.push_back(take(aside, 1));
            else
                operate(step.operand);
            return true;
        }

    private:
        void operate(u32 operation) {
            const std::string arguments = take(values, grammar_.endings_[operation].arity);
            if (operation != 0) values.push_back(grammar_.apply(operation, arguments, told_, actions));
        }

        static std::string take(std::vector<std::string>& stack, std::size_t count) {
            std::string taken;
            for (; count > 0; --count, stack.pop_back()) taken.insert(0, stack.at(stack.size() - 1));
            return taken;
        }

        const marked_grammar& grammar_;
        const std::string& input_;
        augur::span told_{};
    };

    const random_grammar& source_;
    augur::detail::grammar_builder builder_;
    std::vector<ending> endings_;
    std::vector<std::size_t> first_ending_;
    augur::detail::loaded_block<>* block_; // owned by `grammar_`
    std::optional<augur::loaded_grammar> grammar_;
};

} // namespace test
