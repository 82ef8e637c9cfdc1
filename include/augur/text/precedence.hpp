#pragma once

// yacc's lines of precedence, which turn a rule such as e -> e '+' e | '-' e | n into `operators`.
//
// As in yacc, an operator holds its left operand by the line of its first token, and its right operand by
// that of its %prec, or else of its last token. A level of `operators` has one kind, so a line becomes up to
// three, in the order that gives its associativity:
//
//     %left, %nonassoc    prefix, infix, postfix
//     %right              postfix, infix, prefix

#include <augur/grammar/builder.hpp>
#include <augur/grammar/operator_form.hpp>

namespace augur::detail {

/// Lowering takes up to this many productions for all the rules together.
inline constexpr u64 max_precedence_size = 1'000'000;

/// An alternative of a rule in grammar text.
struct placed_alternative {
    node_id part;
    u32 place;
    u32 length;
    u32 prec; ///< the word after its %prec, or `none`
};

template <class = on_demand>
class precedence_lines {
public:
    constexpr explicit precedence_lines(grammar_builder& out) : out_(out) {}

    /// Lines come loosest first.
    constexpr void start_line(level_kind kind) { kinds_.push(kind); }

    /// Puts a spelling on the latest line, and says whether it was on none.
    constexpr bool add(std::string_view spelling) {
        if (line_of(spelling) != none) return false;
        index_.add(hash_of(spelling), members_.push({add_to_pool(chars_, spelling), kinds_.size - 1}));
        return true;
    }

    constexpr u32 line_of(std::string_view spelling) const {
        for (u32 at = index_.first(hash_of(spelling)); at != none; at = index_.next(at))
            if (view_of(chars_, members_[index_[at]].spelling) == spelling) return members_[index_[at]].line;
        return none;
    }

    /// The rule as `operators`, or `no_node` if precedence has no say in it. Each `prec` is a line by now.
    constexpr node_id apply(rule_id rule, slice<placed_alternative> alternatives) {
        buffer<entry> operators;
        buffer<node_id> atoms;
        bool any_left = false;
        bool any_right = false;
        bool any_line = false;
        for (const placed_alternative& source : alternatives) {
            const entry next = classify(rule, source);
            any_left = any_left || next.has_left;
            any_right = any_right || next.has_right;
            any_line = any_line || next.line != none;
            if (next.has_left || next.line != none)
                operators.push(next);
            else
                atoms.push(source.part);
        }
        const bool applies = any_left && any_right && any_line && atoms.size > 0;
        for (const placed_alternative& source : alternatives)
            if (source.prec != none && !applies)
                fail(source, "%prec settles only the operators of a rule such as e -> e '+' e | '-' e | n; "
                             "for a dangling else, put %prefer before the alternative that takes it");
        if (!applies) return no_node;
        for (const entry& next : operators)
            if (next.line == none)
                fail(next.source, "this operator has no precedence; list its first token in a %left, %right "
                                  "or %nonassoc line, or end the alternative with %prec");
        return out_.grammar.mistakes.size > 0 ? no_node : build(atoms, operators);
    }

private:
    struct member {
        text_ref spelling;
        u32 line;
    };
    struct entry {
        placed_alternative source;
        bool has_left;
        bool has_right;
        u32 line;       ///< where it is listed
        u32 right_line; ///< by which it holds its right operand
        u32 rank;
        buffer<node_id> parts;
    };
    struct level {
        u32 line;
        level_kind kind;
    };

    constexpr void fail(const placed_alternative& where, std::string_view why) {
        if (out_.grammar.mistakes.size == 0) out_.add_mistake(why, where.place, where.length);
    }

    /// The line of the token that a part starts with; in a choice, all must have the same.
    constexpr u32 line_of(node_id id) const {
        const node part = out_.grammar.nodes[id];
        if (part.kind == part_kind::terminal) {
            const terminal& token = out_.grammar.terminals[part.number];
            return line_of(out_.grammar.spelling(token.glued ? token.twin : part.number));
        }
        if (part.child == no_node || (part.kind != part_kind::choice && part.kind != part_kind::sequence))
            return none;
        const u32 line = line_of(part.child);
        for (node_id at = out_.grammar.nodes[part.child].next;
             part.kind == part_kind::choice && at != no_node; at = out_.grammar.nodes[at].next)
            if (line_of(at) != line) return none;
        return line;
    }

    constexpr entry classify(rule_id rule, const placed_alternative& source) const {
        const operator_form form(view_of(out_.grammar), rule, source.part);
        entry made{source, form.has_left, form.has_right, none, source.prec, form.rank, form.between};
        if (!form.has_left && !form.has_right) return made;
        for (u32 i = form.between.size; i-- > 0 && made.right_line == none;)
            made.right_line = line_of(form.between[i]);
        u32 first = 0;
        while (first < form.between.size && out_.grammar.nodes[form.between[first]].kind == part_kind::guard)
            ++first;
        if (form.has_left && first < form.between.size) made.line = line_of(form.between[first]);
        if (made.line == none) made.line = made.right_line;
        return made;
    }

    constexpr level level_of(const entry& op) const {
        return {op.line, !op.has_left   ? level_kind::prefix
                         : op.has_right ? kinds_[op.line]
                                        : level_kind::postfix};
    }

    /// Ascends from the tightest level.
    constexpr u32 key_of(level given) const {
        const bool is_right = kinds_[given.line] == level_kind::infix_right;
        const u32 within = given.kind < level_kind::prefix                  ? 1
                           : (given.kind == level_kind::prefix) == is_right ? 2
                                                                            : 0;
        return 3 * (kinds_.size - 1 - given.line) + within;
    }

    /// The key of the infix level as which an operator holds its right operand, or `none` if its own will do.
    constexpr u32 right_key(const entry& op, slice<u32> keys) const {
        if (!op.has_right) return none;
        const u32 key = key_of({op.right_line, kinds_[op.right_line]});
        if (op.has_left) return op.right_line == op.line ? none : key;
        return kinds_[op.line] == level_kind::infix_none && keys.contains(key) ? key : none;
    }

    constexpr node_id build(slice<node_id> atoms, slice<entry> operators) {
        buffer<u32> keys;
        for (const entry& op : operators) insert_sorted(keys, key_of(level_of(op)));
        size_ += u64{keys.size} * keys.size * operators.size;
        if (size_ > 6 * max_precedence_size) {
            fail(operators[0].source, "there are too many operators and levels of precedence");
            return no_node;
        }
        for (const entry& op : operators)
            if (const u32 key = right_key(op, keys); key != none) insert_sorted(keys, key);

        buffer<node_id> children(1, atoms.size == 1 ? atoms[0] : out_.branch(part_kind::choice, atoms));
        for (const u32 key : keys) {
            level_kind kind = kinds_[kinds_.size - 1 - key / 3];
            buffer<node_id> members;
            for (const entry& op : operators) {
                if (key_of(level_of(op)) != key) continue;
                if (kind == level_kind::infix_none && !op.has_right &&
                    (keys.contains(key - 1) || keys.contains(key - 2)))
                    fail(op.source, "a %nonassoc line cannot have both a postfix operator and another kind; "
                                    "give this one a line of its own");
                kind = level_of(op).kind;
                members.push(write_operator(op, keys));
            }
            children.push(out_.branch(part_kind::level, members, static_cast<u32>(kind)));
        }
        return out_.branch(part_kind::operators, children, none);
    }

    constexpr node_id write_operator(const entry& op, slice<u32> keys) {
        node_id part = out_.branch(part_kind::sequence, op.parts);
        for (u32 rank = 0; rank < op.rank; ++rank) part = out_.branch(part_kind::prefer, part);
        u32 number = 0;
        for (u32 i = 0, key = right_key(op, keys); i < keys.size; ++i)
            if (keys[i] == key) number = binding_as_level(i);
        return out_.branch(part_kind::op, part, no_node, number);
    }

    grammar_builder& out_;
    buffer<level_kind> kinds_; // by line
    buffer<member> members_;
    buffer<char> chars_;
    hash_index index_;
    u64 size_ = 0;
};

} // namespace augur::detail
