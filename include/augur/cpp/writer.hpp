#pragma once

// A grammar from text as C++ types.

#include <augur/analysis/analysed.hpp>
#include <augur/cpp/spelling.hpp>
#include <augur/grammar/layout_terminals.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace augur::detail {

class cpp_writer {
public:
    explicit cpp_writer(const written_grammar& written)
        : written_(written), rule_is_reached_(written.rules.size),
          terminal_is_reached_(written.terminals.size) {
        for (u32 rule = 0; rule < written.rules.size; ++rule)
            rule_types_.push_back(types_.claim(written.name(rule), "rule"));
        for (u32 id = 0; id < written.terminals.size; ++id)
            token_types_.push_back(is_token(id) ? types_.claim(written.spelling(id), "token") : "");
        rule_is_reached_[written.settings.start] = true;
        for (std::vector<node_id> work{written.rules[written.settings.start].body}; !work.empty();)
            reach_next(work);
    }

    /// A header that declares `language` in a namespace. Every token that is reached must have a regex.
    std::string run(const std::string& space) {
        std::string out = "#pragma once\n\n#include <augur/augur.hpp>\n\nnamespace " + space +
                          " {\nusing namespace augur::dsl;\n\n";
        for (u32 id = 0; id < written_.terminals.size; ++id)
            if (is_token(id)) out += token_definition(id);
        if (!out.ends_with("\n\n")) out += '\n';
        std::string definitions;
        for (u32 rule = 0; rule < written_.rules.size; ++rule) {
            if (!rule_is_reached_[rule]) continue;
            out.append("struct ").append(rule_types_[rule]).append(";\n");
            definitions += rule_definition(rule);
        }
        return out + definitions + language_definition() + "\n} // namespace " + space + "\n";
    }

private:
    static constexpr std::size_t line_width = 108;
    static constexpr std::array level_names{"infix_left", "infix_right", "infix_none", "prefix", "postfix"};

    bool is_token(u32 id) const {
        if (written_.terminals[id].is_layout()) return true;
        return written_.terminals[id].kind == terminal_kind::pattern && !written_.terminals[id].glued &&
               written_.terminals[id].skipped == skipping::never;
    }

    void reach_next(std::vector<node_id>& work) {
        const node_id id = work.back();
        const node part = written_.nodes[id];
        work.pop_back();
        for (const node_id child : children(id)) work.push_back(child);
        if (part.kind == part_kind::terminal) terminal_is_reached_[part.number] = true;
        if (part.kind != part_kind::rule || rule_is_reached_[part.number]) return;
        rule_is_reached_[part.number] = true;
        work.push_back(written_.rules[part.number].body);
    }

    std::vector<node_id> children(node_id parent) const {
        std::vector<node_id> all;
        for (node_id at = written_.nodes[parent].child; at != no_node; at = written_.nodes[at].next)
            all.push_back(at);
        return all;
    }

    static std::string member(std::string_view declared, const std::string& value) {
        return std::string("    static constexpr ").append(declared) + " =" +
               (value.starts_with('\n') ? "" : " ") + value + ";\n";
    }

    static std::string shown_as(std::string_view name, std::string_view type) {
        return name == type ? "" : member("auto shown_as", cpp_string(name));
    }

    std::string token_definition(u32 id) const {
        const terminal& token = written_.terminals[id];
        std::string members = shown_as(written_.spelling(id), token_types_[id]);
        if (token.is_layout())
            return "struct " + token_types_[id] + " : layout_token {" + (members.empty() ? "" : "\n") +
                   members + "};\n";
        if (token.priority != 0) members += member("int priority", std::to_string(token.priority));
        return "struct " + token_types_[id] + " : token<" + cpp_regex(written_.text_of(token.pattern)) +
               "> {" + (members.empty() ? "" : "\n") + members + "};\n";
    }

    std::string rule_definition(u32 rule) {
        const std::string& type = rule_types_[rule];
        const std::string name = shown_as(written_.name(rule), type);
        const node_id first = written_.child(written_.rules[rule].body, 0);
        if (written_.nodes[first].kind != part_kind::operators)
            return definition(type, name, children(written_.rules[rule].body));

        // In C++ the atom is a rule of its own.
        const node_id atom = written_.child(first, 0);
        const std::string atom_type = types_.claim(type + "_atom", "rule");
        std::vector<std::string> arguments{"sym<" + atom_type + ">"};
        for (const node_id level : children(first))
            if (level != atom) arguments.push_back(part(level, 12));
        const bool is_choice = written_.nodes[atom].kind == part_kind::choice;
        return definition(atom_type, "", is_choice ? children(atom) : std::vector{atom}) +
               definition(type, name, {call("operators", arguments, 8)});
    }

    std::string definition(const std::string& type, const std::string& members,
                           const std::vector<node_id>& parts) const {
        std::vector<std::string> alternatives;
        alternatives.reserve(parts.size());
        for (const node_id id : parts) alternatives.push_back(as_part(alternative(id, 8)));
        return definition(type, members, alternatives);
    }

    static std::string definition(const std::string& type, const std::string& members,
                                  const std::vector<std::string>& alternatives) {
        std::string derives = joined(alternatives, " | ");
        if (member("auto derives", derives).size() > line_width)
            derives = new_line(8) + joined(alternatives, " |" + new_line(8));
        return "\nstruct " + type + " : rule<> {\n" + members + member("auto derives", derives) + "};\n";
    }

    std::string language_definition() {
        std::string options;
        std::vector<std::string> unused;
        for (u32 id = 1; id < written_.terminals.size; ++id) {
            const terminal& token = written_.terminals[id];
            if (token.skipped != skipping::never)
                options.append(token.skipped == skipping::anywhere ? ", skip<" : ", skip_first<")
                    .append(cpp_regex(written_.text_of(token.pattern)))
                    .append(">");
            else if (token.reserves && is_token(id))
                options.append(", reserved_words<").append(token_types_[id]).append(">");
            else if (!terminal_is_reached_[id] && !token.only_glued && token.role == layout_role::none &&
                     token.kind != terminal_kind::abstract)
                unused.push_back(mention(id));
        }
        const grammar_settings& settings = written_.settings;
        if (settings.remove_left_recursion || settings.left_factor)
            options += !settings.left_factor            ? ", remove_left_recursion"
                       : settings.remove_left_recursion ? ", rewrite"
                                                        : ", left_factor";
        if (settings.look_ahead > 0) options += ", look_ahead<" + std::to_string(settings.look_ahead) + ">";
        if (settings.bytes) options += ", bytes";
        if (settings.contextual) options += ", contextual_tokens";
        if (const layout_terminals tokens = settings.layout; settings.has_layout())
            options += ", indented_blocks<" + token_types_[tokens.line_end] + ", " +
                       token_types_[tokens.indent] + ", " + token_types_[tokens.dedent] + ">";
        for_each_joined(written_, [&](u32 opener, u32 closer) {
            const auto quoted = [&](u32 id) {
                return cpp_string(written_.text_of(written_.terminals[id].pattern));
            };
            options += ", joined_within<" + quoted(opener) + ", " + quoted(closer) + ">";
        });
        const std::string& start = rule_types_[settings.start];
        if (unused.empty()) return "\nstruct language : grammar<" + start + options + "> {};\n";

        const std::string keeper = types_.claim("unused_tokens", "rule");
        return "\n// The start rule leads to none of these, yet they decide how the input is cut into "
               "tokens.\n"
               "struct " +
               keeper + " : rule<> {\n" + member("auto derives", call("seq", unused, 8)) +
               "};\n\nstruct language : augur::entry<grammar<" + keeper + options + ">, " + start + "> {};\n";
    }

    std::string mention(u32 id) const {
        const terminal& token = written_.terminals[id];
        if (token.kind == terminal_kind::text_end) return "end_of_text";
        if (token.glued) return as_part(mention(token.twin)) + ".glued()";
        if (token.kind != terminal_kind::literal) return "sym<" + token_types_[id] + ">";
        std::string code = cpp_string(written_.text_of(token.pattern));
        if (token.any_case && std::ranges::any_of(written_.text_of(token.pattern), is_letter))
            code = "nocase(" + code + ")";
        return token.soft ? "soft(" + code + ")" : code;
    }

    /// A group that is a whole alternative keeps a `seq`, or its alternatives would join those around it.
    std::string alternative(node_id id, std::size_t indent) const {
        const std::string code = part(id, indent);
        return code.starts_with("alt(") ? "seq(" + code + ")" : code;
    }

    std::string part(node_id id, std::size_t indent) const {
        using enum part_kind;
        const node given = written_.nodes[id];
        if (given.kind == terminal) return mention(given.number);
        if (given.kind == rule) return "sym<" + rule_types_[given.number] + ">";
        const std::vector<node_id> inside = children(id);
        if (given.kind == guard) return guarded("eps", id, indent);
        if (given.kind == sequence && inside.size() < 2)
            return inside.empty() ? "eps" : part(inside[0], indent);
        std::vector<std::string> arguments;
        arguments.reserve(inside.size());
        for (std::size_t i = 0; i < inside.size(); ++i) {
            const node_id child = inside[i];
            if (given.kind == choice)
                arguments.push_back(alternative(child, indent + 4));
            else if (given.kind == sequence && written_.nodes[child].kind == guard && i + 1 < inside.size())
                arguments.push_back(guarded(part(inside[++i], indent + 4), child, indent + 4));
            else
                arguments.push_back(part(child, indent + 4));
        }
        if (given.kind == level) return call(level_names.at(given.number), arguments, indent);
        // Grammar text has no other kinds of part.
        return call(given.kind == sequence ? "seq"
                    : given.kind == choice ? "alt"
                    : given.kind == option ? "opt"
                    : given.kind == many   ? "many"
                    : given.kind == some   ? "some"
                    : given.kind == op     ? "op"
                                           : "prefer",
                    arguments, indent);
    }

    std::string guarded(const std::string& led, node_id guard, std::size_t indent) const {
        return as_part(led) + (written_.nodes[guard].number == 0 ? ".if_ahead(" : ".unless_ahead(") +
               part(written_.nodes[guard].child, indent) + ")";
    }

    static std::string as_part(const std::string& code) {
        return code.starts_with('"') ? "lit(" + code + ")" : code;
    }

    static std::string new_line(std::size_t indent) { return "\n" + std::string(indent, ' '); }

    static std::string joined(const std::vector<std::string>& pieces, const std::string& between) {
        std::string out;
        for (const std::string& piece : pieces) out.append(out.empty() ? "" : between).append(piece);
        return out;
    }

    static std::string call(const std::string& function, const std::vector<std::string>& arguments,
                            std::size_t indent) {
        std::string line = function + "(" + joined(arguments, ", ") + ")";
        if (indent + line.size() <= line_width || arguments.size() == 1) return line;
        return function + "(" + joined(arguments, "," + new_line(indent + 4)) + ")";
    }

    const written_grammar& written_;
    cpp_identifiers types_;
    std::vector<std::string> rule_types_;
    std::vector<std::string> token_types_;
    std::vector<bool> rule_is_reached_;
    std::vector<bool> terminal_is_reached_;
};

/// Why C++ types cannot say what a grammar does; empty if they can.
inline text find_obstacle_to_cpp(const analysed_grammar& grammar) {
    const written_grammar& written = grammar.written;
    if (!written.settings.from_text) return text("only a grammar from text can be written as C++ types");
    if (written.mistakes.size > 0) return text(written.text_of(written.mistakes[0].message));
    if (const u32 token = find_unspelt_token(written, grammar.sets.flat); token != none)
        return text("token ") << written.spelling(token)
                              << " has no regex, and so is for analysis only; write %token "
                              << written.spelling(token) << " /regex/";
    for (const node& part : written.nodes)
        if (part.kind == part_kind::op && part.number != 0)
            return text(
                "C++ types cannot say an operator that holds its two operands with different precedence, "
                "or a prefix operator on one %nonassoc line with infix ones");
    return {};
}

} // namespace augur::detail
