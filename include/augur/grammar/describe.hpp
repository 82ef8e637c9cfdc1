#pragma once

// Parts and rules in the notation of grammar text, for messages, traces and printing.

#include <augur/grammar/flat.hpp>
#include <augur/grammar/written.hpp>
#include <augur/support/graph.hpp>
#include <augur/support/hash_index.hpp>

namespace augur::detail {

/// A name or a spelling, cut short if it is too long for a message.
constexpr text abridged(std::string_view word) {
    if (word.size() <= 200) return text(word);
    std::size_t length = 60;
    while (length > 0 && is_continuation(word[length])) --length;
    return text(word.substr(0, length)) << "...";
}

/// Writes written parts. Of their marks only actions can be shown, as `<action>`.
class part_writer {
public:
    constexpr part_writer(text& out, const written_grammar& grammar, bool show_actions = false)
        : out_(out), grammar_(grammar), show_actions_(show_actions) {}

    /// Writes a part as one alternative, or a choice as several.
    constexpr void alternatives(node_id id) {
        const node part = grammar_.nodes[id];
        if (part.kind != part_kind::choice) return alternative(id);
        for (node_id at = part.child; at != no_node; at = grammar_.nodes[at].next) {
            if (at != part.child) word("|");
            alternatives(at);
        }
    }

    constexpr void alternative(node_id id) {
        const u32 before = symbols_;
        write(id);
        if (symbols_ == before) symbol("%empty");
    }

private:
    constexpr void word(std::string_view next) {
        if (started_) out_ << ' ';
        out_ << next;
        started_ = true;
    }
    constexpr void symbol(std::string_view next) {
        word(next);
        ++symbols_;
    }
    constexpr void name(std::string_view next) {
        if (next.size() <= 200)
            symbol(next);
        else
            symbol(abridged(next));
    }
    constexpr void bracketed(std::string_view open, node_id id, std::string_view close) {
        word(open);
        alternatives(id);
        word(close);
    }

    constexpr void write(node_id id) {
        const node part = grammar_.nodes[id];
        switch (part.kind) {
        case part_kind::terminal: return name(grammar_.spelling(part.number));
        case part_kind::rule: return name(grammar_.name(part.number));
        case part_kind::choice: return bracketed("(", id, ")");
        case part_kind::option: return bracketed("[", part.child, "]");
        case part_kind::many: return bracketed("{", part.child, "}");
        case part_kind::some: return bracketed("(", part.child, ")+");
        case part_kind::list:
        case part_kind::trailing_list: return write_list(id);
        case part_kind::operators: return write_operators(id);
        case part_kind::prefer: word("%prefer"); break;
        case part_kind::guard: return write_guard(part);
        case part_kind::placed_action:
        case part_kind::action: return show_actions_ ? word("<action>") : void();
        default: break;
        }
        for (node_id at = part.child; at != no_node; at = grammar_.nodes[at].next) write(at);
    }

    constexpr void write_guard(const node& guard) {
        symbol(guard.number == 0 ? "&" : "!");
        started_ = false;
        if (grammar_.nodes[guard.child].kind <= part_kind::rule)
            write(guard.child);
        else
            bracketed("(", guard.child, ")");
    }

    constexpr void write_list(node_id id) {
        word("list(");
        alternatives(grammar_.child(id, 0));
        out_ << ',';
        alternatives(grammar_.child(id, 1));
        if (grammar_.nodes[id].kind == part_kind::trailing_list) out_ << ", trailing";
        word(")");
    }

    constexpr void write_operators(node_id id) {
        word("operators(");
        alternatives(grammar_.child(id, 0));
        out_ << ", ... )";
    }

    text& out_;
    const written_grammar& grammar_;
    bool show_actions_;
    bool started_ = false;
    u32 symbols_ = 0;
};

/// Writes a part as one alternative. One longer than `most` bytes is cut after a word.
constexpr void write_part(text& out, const written_grammar& grammar, node_id part, u32 most = 160,
                          bool show_actions = false) {
    const u32 start = out.chars.size;
    part_writer(out, grammar, show_actions).alternative(part);
    if (out.chars.size - start <= most) return;
    u32 cut = start + most;
    while (cut < out.chars.size && out.chars[cut] != ' ') ++cut;
    if (cut == out.chars.size) return;
    out.chars.size = cut;
    out << " ...";
}

/// A name for each rule of a flat grammar. A helper that stands for a part in brackets is shown as that part;
/// any other is its owner's name with primes: E', E'', E''', E'4.
template <template <class> class Array>
struct basic_rule_names {
    Array<char> chars;
    Array<text_ref> names;
    Array<bool> is_part; ///< whether the name is such a part

    using fields = field_list<&basic_rule_names::chars, &basic_rule_names::names, &basic_rule_names::is_part>;

    constexpr std::string_view operator[](u32 rule) const { return view_of(chars, names.data[rule]); }
};

using rule_names = basic_rule_names<slice>;

constexpr bool is_bracketed(rule_kind kind) {
    return kind >= rule_kind::group && kind <= rule_kind::repetition;
}

constexpr void write_bracketed(text& out, const written_grammar& written, const flat_rule& rule) {
    const node part = written.nodes[rule.part];
    if (rule.kind != rule_kind::repetition) return write_part(out, written, rule.part, 60);
    out << "{ ";
    if (part.kind == part_kind::list) {
        write_part(out, written, written.child(rule.part, 1), 60);
        out << ' ';
    }
    write_part(out, written, part.child, 60);
    out << " }";
}

template <class = on_demand>
class rule_namer {
public:
    constexpr rule_namer(const written_grammar& written, const flat_grammar& flat)
        : written_(written), flat_(flat), primes_(written.rules.size, 0) {}

    constexpr basic_rule_names<buffer> run() {
        for (u32 id = 1; id < written_.terminals.size; ++id) claim(written_.spelling(id));
        // Brackets that were written out at each of their uses could double with every level of nesting.
        buffer<u32> mentions(flat_.rules.size, 0);
        buffer<bool> nests(flat_.rules.size, false);
        for (u32 id = 0; id < flat_.productions.size; ++id) {
            const rule_id host = flat_.productions.data[id].rule;
            for (u32 guard = flat_.productions.data[id].guard; guard != none;
                 guard = flat_.rules[guard].next_guard) {
                ++mentions.data[guard];
                nests.data[host] = true;
            }
            for (const item step : flat_.body(id)) {
                if (!flat_.is_inner(step) || step.number == host) continue;
                ++mentions.data[step.number];
                nests.data[host] = true;
            }
        }
        for (u32 rule = 0; rule < flat_.rules.size; ++rule) {
            const flat_rule& current = flat_.rules[rule];
            const bool is_part = (is_bracketed(current.kind) || is_guard(current.kind)) &&
                                 !(mentions[rule] > 1 && nests[rule]);
            names_.is_part.push(is_part);
            text name;
            if (current.kind == rule_kind::named)
                claim(name << written_.name(rule));
            else if (current.count > 0 && is_part)
                write_bracketed(name, written_, current);
            else if (current.count > 0)
                name = fresh_name(current.owner);
            names_.names.push(add_to_pool(names_.chars, name));
        }
        return names_;
    }

private:
    /// Says whether the name was free. Two names with one hash count as one, which only costs a prime.
    constexpr bool claim(std::string_view name) {
        const u32 hash = hash_of(name);
        const bool free = taken_.first(hash) == none;
        if (free) taken_.add(hash, 0);
        return free;
    }

    constexpr text fresh_name(rule_id owner) {
        for (;;) {
            const u32 primes = ++primes_[owner];
            text name(written_.name(owner));
            if (primes <= 3)
                name << std::string_view("'''", primes);
            else
                (name << '\'').number(primes);
            if (claim(name)) return name;
        }
    }

    const written_grammar& written_;
    const flat_grammar& flat_;
    buffer<u32> primes_;
    hash_index taken_;
    basic_rule_names<buffer> names_{};
};

template <class = on_demand>
constexpr basic_rule_names<buffer> name_rules(const written_grammar& written, const flat_grammar& flat) {
    return rule_namer(written, flat).run();
}

/// The reachable rules in the order to show them: the start first, and each of the user's before its helpers.
constexpr buffer<rule_id> listed_rules(const flat_grammar& flat) {
    graph family(flat.rules.size);
    for (u32 rule = flat.rules.size; rule-- > 0;)
        if (flat.rules[rule].count > 0) family.add(flat.rules[rule].owner, rule);
    buffer<rule_id> listed;
    for (u32 place = 0; place < flat.rules.size; ++place) {
        const u32 owner = place == 0                   ? u32{flat.header.start}
                          : place <= flat.header.start ? place - 1
                                                       : place;
        for (u32 at = family.heads[owner]; at != none; at = family.edges[at].next)
            listed.push(rule_id{family.edges[at].to});
    }
    return listed;
}

constexpr std::string_view name_of(item symbol, const written_grammar& written, const rule_names& names) {
    return symbol.kind == item_kind::terminal ? written.spelling(symbol.number) : names[symbol.number];
}

/// A guard with its sign, as in `&( id '=' )`.
constexpr text name_of_guard(u32 guard, const flat_grammar& flat, const rule_names& names) {
    return text(names.is_part[guard]                            ? ""
                : flat.rules[guard].kind == rule_kind::if_ahead ? "&"
                                                                : "!")
           << names[guard];
}

/// Writes `E' -> '+' T E'`, or `E' -> %empty`.
constexpr void write_production(text& out, u32 id, const written_grammar& written, const flat_grammar& flat,
                                const rule_names& names) {
    out << names[flat.productions[id].rule] << " ->";
    for (u32 guard = flat.productions[id].guard; guard != none; guard = flat.rules[guard].next_guard)
        out << ' ' << name_of_guard(guard, flat, names);
    const u32 before = out.chars.size;
    for (const item step : flat.body(id))
        if (is_symbol(step)) out << ' ' << name_of(step, written, names);
    if (out.chars.size == before) out << " %empty";
}

} // namespace augur::detail
