#pragma once

// Grammar text to a written grammar. A first pass over the words finds what is defined, so that names can be
// used before their definitions; the second is recursive descent. It stops at the first mistake.

#include <augur/grammar/layout_terminals.hpp>
#include <augur/support/decimal.hpp>
#include <augur/support/error.hpp>
#include <augur/text/literals.hpp>
#include <augur/text/precedence.hpp>
#include <augur/text/regex_flags.hpp>

namespace augur::detail {

inline constexpr u32 max_grammar_text = 1U << 20U;
inline constexpr u32 max_bracket_depth = 64;
inline constexpr u32 max_grammar_words = 100'000;

template <class = on_demand>
class grammar_reader {
public:
    constexpr explicit grammar_reader(std::string_view source) : source_(source) {
        out_.grammar.settings.from_text = true;
    }

    constexpr written_store run() {
        if (split_into_words()) {
            read_declarations();
            if (is_fine()) read_definitions();
            if (is_fine()) finish();
        }
        return static_cast<written_store&&>(out_.grammar);
    }

private:
    // --- Words and mistakes ---

    constexpr bool is_fine() const { return out_.grammar.mistakes.size == 0; }
    constexpr const text_word& word() const { return words_.data[at_]; }
    constexpr std::string_view text_of(const text_word& given) const {
        return name_in(given, source_, angled_names_);
    }
    constexpr bool is_sign(char sign) const {
        return word().kind == word_kind::sign && source_[word().begin] == sign;
    }
    constexpr bool is_directive(std::string_view name) const {
        return word().kind == word_kind::directive && text_of(word()) == name;
    }
    constexpr bool starts_definition() const {
        return word().kind == word_kind::name && words_.data[at_ + 1].kind == word_kind::arrow;
    }
    constexpr bool is_on_line(word_kind kind) const { return word().kind == kind && !word().starts_line; }

    constexpr bool take(char sign) {
        const bool found = is_sign(sign);
        at_ += found ? 1 : 0;
        return found;
    }

    constexpr void fail(std::string_view why, const text_word& where) {
        if (is_fine()) out_.add_mistake(why, where.begin, where.end - where.begin);
    }

    constexpr void expected(std::string_view what) {
        text why("expected ");
        why << what << ", found ";
        if (word().kind == word_kind::end)
            why << "the end of the text";
        else if (word().kind == word_kind::literal)
            why << "a literal";
        else
            write_excerpt(why, text_of(word()));
        fail(why, word());
    }

    constexpr bool split_into_words() {
        if (source_.size() > max_grammar_text) {
            out_.add_mistake("the grammar text is too long: the limit is 1 MiB");
        } else if (const std::size_t fault = find_encoding_fault(source_); fault < source_.size()) {
            out_.add_mistake(explain_encoding(source_, fault), static_cast<u32>(fault), 1);
        } else {
            word_reader reader(source_);
            words_ = reader.run();
            angled_names_ = reader.angled_names;
            if (words_.back().kind == word_kind::bad)
                fail(words_.back().fault, words_.back());
            else if (words_.size > max_grammar_words)
                fail("the grammar text is too long: the limit is 100,000 names, literals and signs",
                     words_[max_grammar_words]);
            else
                join_regex_flags(words_, source_);
        }
        return is_fine();
    }

    // --- Names ---

    constexpr std::string_view name_of(item symbol) const {
        return symbol.kind == item_kind::rule ? out_.grammar.name(symbol.number)
                                              : out_.grammar.spelling(symbol.number);
    }

    constexpr const item* find(std::string_view name) const {
        for (u32 at = index_.first(hash_of(name)); at != none; at = index_.next(at))
            if (name_of(names_[index_[at]]) == name) return &names_[index_[at]];
        return nullptr;
    }

    /// Reads a name that must be defined.
    constexpr item mention() {
        const text_word name = words_[at_++];
        if (const item* const known = find(text_of(name))) return *known;
        nearest_name nearest(text_of(name));
        for (const item symbol : names_) nearest.offer(name_of(symbol));
        fail(explain_undefined(text_of(name), source_, name.begin, nearest.best), name);
        return {item_kind::terminal, end_of_input};
    }

    constexpr text unescaped(const text_word& literal) {
        literal_content read = read_literal(text_of(literal));
        if (const u32 at = literal.begin + read.bad_escape; read.bad_escape != none)
            fail(explain_literal_escape(source_[at + 1]), {word_kind::bad, at, at + 2, false, nullptr});
        return static_cast<text&&>(read.content);
    }

    // --- The first pass ---

    constexpr void read_declarations() {
        for (at_ = 0; word().kind != word_kind::end && is_fine();) {
            if (starts_definition())
                declare_rule();
            else if (is_directive("%token"))
                declare_tokens();
            else if (is_directive("%layout"))
                declare_layout_tokens();
            else if (is_directive("%nocase") || is_directive("%soft"))
                declare_literals();
            else
                ++at_;
        }
    }

    constexpr void declare_rule() {
        const text_word name = words_[at_++];
        const item* const known = find(text_of(name));
        if (known != nullptr && known->kind != item_kind::rule)
            fail(text(text_of(name)) << " is a token already, so it cannot be a rule", name);
        if (known != nullptr) return;
        index_.add(hash_of(text_of(name)), names_.push({item_kind::rule, out_.add_rule(text_of(name))}));
        out_.grammar.rules.back().place = name.begin;
        out_.grammar.rules.back().length = name.end - name.begin;
        alternatives_.push({});
    }

    /// The flag `i` becomes a leading `(?i)`.
    constexpr text take_regex() {
        const std::string_view whole = text_of(words_[at_++]);
        text regex(whole.back() == 'i' ? "(?i)" : "");
        regex << whole.substr(1, whole.rfind('/') - 1);
        return regex;
    }

    constexpr void declare_tokens() {
        ++at_;
        if (!is_on_line(word_kind::name)) expected("the name of a token after %token");
        while (is_on_line(word_kind::name) && !starts_definition() && is_fine()) {
            const text_word name = words_[at_++];
            if (find(text_of(name)) != nullptr) return fail(text(text_of(name)) << " is defined twice", name);
            if (name.is_angled() && is_on_line(word_kind::name) && !word().is_angled())
                return fail("a token has no type in grammar text; remove this", name);
            const u32 place = word().begin;
            const bool has_flag = word().kind == word_kind::regex && text_of(word()).back() == 'i';
            const terminal_id id =
                word().kind == word_kind::regex
                    ? out_.add_terminal(terminal_kind::pattern, text_of(name), take_regex(), place)
                    : out_.add_terminal(terminal_kind::abstract, text_of(name), {}, name.begin);
            out_.grammar.terminals[id].any_case = has_flag;
            index_.add(hash_of(text_of(name)), names_.push({item_kind::terminal, id}));
        }
    }

    constexpr void declare_layout_tokens() {
        const text_word directive = words_[at_++];
        u32 ids[3]{};
        for (u32& id : ids) {
            if (!is_on_line(word_kind::name) || starts_definition())
                return expected("three names after %layout: a line end, an indent and a dedent");
            const text_word name = words_[at_++];
            const item* const known = find(text_of(name));
            if (known != nullptr && (known->kind == item_kind::rule ||
                                     out_.grammar.terminals[known->number].kind != terminal_kind::abstract))
                return fail(text(text_of(name)) << " is defined twice", name);
            id = known != nullptr
                     ? known->number
                     : u32{out_.add_terminal(terminal_kind::layout, text_of(name), {}, name.begin)};
            if (known == nullptr) index_.add(hash_of(text_of(name)), names_.push({item_kind::terminal, id}));
        }
        declare_layout(out_, {ids[0], ids[1], ids[2]}, directive.begin, directive.end - directive.begin);
    }

    constexpr void declare_literals() {
        const bool any_case = is_directive("%nocase");
        ++at_;
        if (!is_on_line(word_kind::literal)) {
            if (any_case)
                all_any_case_ = true;
            else
                expected("the literals that are soft after %soft");
        }
        for (; is_on_line(word_kind::literal); ++at_) (any_case ? any_case_ : soft_).push(at_);
    }

    // --- The second pass ---

    constexpr terminal_id literal(const text_word& given) {
        const text content = unescaped(given);
        const u32 known = out_.find_literal(content, true);
        const bool any_case = all_any_case_ || (known != none && out_.grammar.terminals[known].any_case);
        return out_.literal(content, any_case ? literal_kind::any_case : literal_kind::exact, given.begin);
    }

    constexpr void read_definitions() {
        for (const u32 index : any_case_)
            out_.literal(unescaped(words_[index]), literal_kind::any_case, words_[index].begin);
        for (const u32 index : soft_) {
            const terminal_id id = literal(words_[index]);
            out_.grammar.terminals[id].soft = true;
        }
        for (at_ = 0; word().kind != word_kind::end && is_fine();) {
            if (word().kind == word_kind::directive && !is_directive("%prefer"))
                read_directive();
            else if (starts_definition())
                read_rule();
            else if (word().kind == word_kind::name)
                refuse_lone_name();
            else if (is_sign(','))
                fail("a directive's list has blanks between its members, and no commas", word());
            else if (!take(';'))
                expected("a rule or a directive");
        }
    }

    constexpr void refuse_lone_name() {
        const text_word name = words_[at_];
        const bool follows_rule = !name.starts_line && source_[words_[at_ - 1].begin] == ';';
        while (word().kind == word_kind::name && !starts_definition() && !words_[at_ + 1].starts_line) ++at_;
        if (starts_definition() && !word().starts_line)
            fail("a name has no blanks; join its words with '_' or '-', or put it in angle brackets", name);
        else if (follows_rule)
            fail("';' ends a rule, so '->' must follow this name; a comment starts with '#' or '//', and a "
                 "literal "
                 "semicolon is written ';'",
                 name);
        while (word().begin > name.begin) --at_;
        ++at_;
        expected("'->' after the name of the rule");
    }

    constexpr void read_directive() {
        const text_word directive = words_[at_++];
        const std::string_view name = text_of(directive);
        grammar_settings& settings = out_.grammar.settings;
        if (name == "%token") {
            while (is_on_line(word_kind::name) && !starts_definition())
                at_ += words_[at_ + 1].kind == word_kind::regex ? 2U : 1U;
        } else if (name == "%nocase" || name == "%soft") {
            while (is_on_line(word_kind::literal)) ++at_;
        } else if (name == "%skip" || name == "%skip_first") {
            const u32 place = word().begin;
            if (word().kind != word_kind::regex) return expected("a regex between slashes");
            const bool has_flag = text_of(word()).back() == 'i';
            const terminal_id id =
                out_.add_skip(take_regex(), name == "%skip" ? skipping::anywhere : skipping::at_start, place);
            out_.grammar.terminals[id].any_case = has_flag;
        } else if (name == "%start") {
            settings.start = rule_id{read_name_of(item_kind::rule, "the name of a rule after %start")};
        } else if (name == "%priority") {
            const u32 token = read_name_of(item_kind::terminal, "the name of a token after %priority");
            if (word().kind != word_kind::number ||
                read_decimal(text_of(word()), out_.grammar.terminals[token].priority) != decimal_status::fine)
                return expected("the priority, a small whole number");
            ++at_;
        } else if (name == "%rewrite" || name == "%remove_left_recursion" || name == "%left_factor") {
            settings.remove_left_recursion = settings.remove_left_recursion || name != "%left_factor";
            settings.left_factor = settings.left_factor || name != "%remove_left_recursion";
        } else if (name == "%look_ahead") {
            if (word().kind != word_kind::number ||
                read_decimal(text_of(word()), settings.look_ahead) != decimal_status::fine ||
                settings.look_ahead < 2 || settings.look_ahead > max_look_ahead)
                return expected("2, 3 or 4 after %look_ahead");
            ++at_;
        } else if (name == "%bytes") {
            settings.bytes = true;
        } else if (name == "%contextual") {
            settings.contextual = true;
        } else if (name == "%layout") {
            at_ += 3;
        } else if (name == "%joined") {
            do read_joined_pair();
            while (is_fine() && is_on_line(word_kind::literal));
        } else if (name == "%reserved") {
            out_.grammar.terminals[read_name_of(item_kind::terminal, "the name of a token after %reserved")]
                .reserves = true;
        } else if (name == "%left" || name == "%right" || name == "%nonassoc") {
            precedence_lines_.push(at_ - 1);
            if (!is_on_precedence_line()) expected(text("the operators after ") << name);
            while (is_on_precedence_line()) ++at_;
        } else if (name == "%glued" || name == "%end" || name == "%prec") {
            fail(text(name) << " belongs in a rule", directive);
        } else {
            fail(explain_unknown_directive(name), directive);
        }
    }

    constexpr void read_joined_pair() {
        const u32 place = word().begin;
        u32 ids[2]{};
        for (u32& id : ids) {
            if (!is_on_line(word_kind::literal)) return expected("pairs of literals after %joined");
            id = literal(words_[at_++]);
        }
        declare_joined(out_, ids[0], ids[1], place, words_[at_ - 1].end - place);
    }

    constexpr u32 read_name_of(item_kind kind, std::string_view what) {
        if (word().kind == word_kind::name) {
            const item symbol = mention();
            if (symbol.kind == kind) return symbol.number;
            --at_;
        }
        expected(what);
        return 0;
    }

    constexpr void read_rule() {
        const u32 rule = mention().number;
        ++at_;
        do alternatives_[rule].push(read_whole_alternative());
        while (is_fine() && take('|'));
        if (!take(';') && !starts_definition() && word().kind != word_kind::end &&
            word().kind != word_kind::directive)
            expected("a name, a literal, '|' or ';'");
    }

    constexpr placed_alternative read_whole_alternative() {
        const u32 first = at_;
        placed_alternative read{read_alternative(0), word().begin, 0, none};
        if (is_directive("%prec")) {
            ++at_;
            if (is_on_precedence_line())
                read.prec = at_++;
            else
                expected("a name or a literal after %prec");
        }
        if (at_ > first) {
            read.place = words_[first].begin;
            read.length = words_[at_ - 1].end - read.place;
        }
        return read;
    }

    constexpr node_id read_alternative(u32 depth) {
        u32 rank = 0;
        for (; is_directive("%prefer") && rank < max_bracket_depth; ++at_) ++rank;
        buffer<node_id> parts;
        for (node_id next = read_part(depth); next != no_node && is_fine();) {
            parts.push(next);
            const bool has_comma = take(',');
            next = read_part(depth);
            if (has_comma && next == no_node) --at_;
        }
        if (word().kind == word_kind::number || word().kind == word_kind::arrow ||
            (word().kind == word_kind::sign && !is_sign('|') && !is_sign(';')))
            refuse_stray_word();
        if (is_directive("%prefer")) fail("%prefer must come first in its alternative", word());
        node_id whole = out_.branch(part_kind::sequence, parts);
        for (; rank > 0; --rank) whole = out_.branch(part_kind::prefer, whole);
        return whole;
    }

    constexpr void refuse_stray_word() {
        if (opens_class(source_, word().begin - 1)) return fail(advice_on_classes, word());
        if (const text why = explain_stray_word(text_of(word())); !why.empty()) fail(why, word());
    }

    constexpr node_id read_guard(u32 depth) {
        const bool is_negative = is_sign('!');
        ++at_;
        const node_id sought = read_atom(depth);
        if (sought == no_node) expected("a name, a literal or a group for the guard to look for");
        return out_.branch(part_kind::guard, sought, no_node, is_negative ? 1 : 0);
    }

    constexpr node_id read_part(u32 depth) {
        if (is_sign('&') || is_sign('!')) return read_guard(depth);
        node_id part = read_atom(depth);
        if (part == no_node || word().kind != word_kind::sign) return part;
        const part_kind kind = take('*')   ? part_kind::many
                               : take('+') ? part_kind::some
                               : take('?') ? part_kind::option
                                           : part_kind::sequence;
        if (kind == part_kind::sequence) return part;
        if (is_sign('*') || is_sign('+') || is_sign('?'))
            fail("only one of '*', '+' and '?' may follow a part; use brackets", word());
        return out_.branch(kind, part);
    }

    constexpr node_id read_glued() {
        const u32 place = words_[at_++].begin;
        if (word().kind == word_kind::literal)
            return out_.leaf(part_kind::terminal, out_.glued(literal(words_[at_++]), place));
        const u32 token = read_name_of(item_kind::terminal, "a literal or the name of a token after %glued");
        return is_fine() ? out_.leaf(part_kind::terminal, out_.glued(token, place)) : no_node;
    }

    constexpr node_id read_atom(u32 depth) {
        if (is_directive("%glued")) return read_glued();
        if (is_directive("%end"))
            return out_.leaf(part_kind::terminal,
                             out_.literal({}, literal_kind::text_end, words_[at_++].begin));
        if (word().kind == word_kind::name && !starts_definition()) {
            if (static_cast<u8>(source_[word().begin]) >= 0x80 && looks_like_epsilon(text_of(word())) &&
                find(text_of(word())) == nullptr)
                return ++at_, out_.leaf(part_kind::sequence, 0);
            const item symbol = mention();
            return out_.leaf(symbol.kind == item_kind::rule ? part_kind::rule : part_kind::terminal,
                             symbol.number);
        }
        if (word().kind == word_kind::literal) return out_.leaf(part_kind::terminal, literal(words_[at_++]));
        if (word().kind == word_kind::empty) return ++at_, out_.leaf(part_kind::sequence, 0);
        const text_word opening = word();
        const char closer = take('(') ? ')' : take('[') ? ']' : take('{') ? '}' : '\0';
        if (closer == '\0') return no_node;
        if (depth == max_bracket_depth)
            return fail("brackets nest too deeply: the limit is 64", opening), no_node;
        buffer<node_id> inside;
        do inside.push(read_alternative(depth + 1));
        while (is_fine() && take('|'));
        if (is_directive("%prec")) fail("%prec belongs at the end of a whole alternative of a rule", word());
        if (!take(closer)) {
            if (opens_class(source_, opening.begin)) fail(advice_on_classes, opening);
            if (word().kind == word_kind::directive && is_abnf_character(text_of(word())))
                fail(explain_unknown_directive(text_of(word())), word());
            if (word().kind == word_kind::sign && !is_sign(';')) expected(text("'") << closer << '\'');
            fail(text("this '") << text_of(opening) << "' is never closed", opening);
        }
        const node_id group = inside.size == 1 ? inside[0] : out_.branch(part_kind::choice, inside);
        return closer == ')' ? group
                             : out_.branch(closer == ']' ? part_kind::option : part_kind::many, group);
    }

    constexpr void finish() {
        if (alternatives_.size == 0)
            return fail("the grammar has no rule; one is written as: name -> 'text' other_name ;", word());
        out_.finish_twins();
        check_layout(out_);
        precedence_lines levels(out_);
        for (const u32 directive : precedence_lines_) read_precedence_line(levels, directive);
        for (u32 rule = 0; rule < alternatives_.size; ++rule) {
            buffer<node_id> parts;
            for (placed_alternative& alternative : alternatives_[rule]) {
                parts.push(alternative.part);
                if (alternative.prec != none) alternative.prec = line_named(levels, words_[alternative.prec]);
            }
            const node_id operators =
                precedence_lines_.size > 0 ? levels.apply(rule_id{rule}, alternatives_[rule]) : no_node;
            if (operators != no_node) parts = buffer<node_id>(1, operators);
            out_.grammar.rules[rule].body = out_.branch(part_kind::choice, parts);
        }
    }

    // --- Precedence, once all the tokens are known ---

    constexpr bool is_on_precedence_line() const {
        return is_on_line(word_kind::literal) || (is_on_line(word_kind::name) && !starts_definition());
    }

    /// A name or a literal that no rule has may still stand for a line, and is then no token.
    constexpr text spelling_of(const text_word& given) {
        if (given.kind == word_kind::name) return text(text_of(given));
        const text content = unescaped(given);
        const u32 known = out_.find_literal(content, false);
        if (known != none) return text(out_.grammar.spelling(known));
        return text("'") << content << '\'';
    }

    constexpr void read_precedence_line(precedence_lines<>& levels, u32 directive) {
        at_ = directive;
        levels.start_line(is_directive("%left")    ? level_kind::infix_left
                          : is_directive("%right") ? level_kind::infix_right
                                                   : level_kind::infix_none);
        for (++at_; is_on_precedence_line(); ++at_) {
            const item* const known = find(text_of(word()));
            if (known != nullptr && known->kind == item_kind::rule)
                fail("this is a rule, and only tokens have precedence; use another name, and %prec", word());
            if (!levels.add(spelling_of(word()))) fail("this has a precedence already", word());
        }
    }

    constexpr u32 line_named(const precedence_lines<>& levels, const text_word& name) {
        const u32 line = levels.line_of(spelling_of(name));
        if (line == none) fail("this is in no %left, %right or %nonassoc line", name);
        return line;
    }

    std::string_view source_;
    buffer<text_word> words_;
    text angled_names_;
    u32 at_ = 0;
    grammar_builder out_;
    buffer<item> names_;
    hash_index index_;
    buffer<buffer<placed_alternative>> alternatives_; // by rule
    buffer<u32> precedence_lines_;                    // the words that start them
    buffer<u32> any_case_;                            // words that %nocase lists
    buffer<u32> soft_;
    bool all_any_case_ = false;
};

template <class = on_demand>
constexpr written_store read_grammar(std::string_view source) {
    return grammar_reader(source).run();
}

} // namespace augur::detail
