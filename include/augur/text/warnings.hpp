#pragma once

// The places where sound grammar text probably means something other than what was read, since it was written
// in another notation.

#include <augur/support/error.hpp>
#include <augur/support/hash_index.hpp>
#include <augur/text/regex_flags.hpp>

#include <vector>

namespace augur::detail {

inline constexpr u32 max_warnings = 100;

template <class Unused = on_demand>
class warning_finder {
public:
    /// `source` must have been read with no mistake.
    explicit warning_finder(std::string_view source)
        : source_(source), reader_(source), words_(reader_.run()) {
        join_regex_flags(words_, source);
        for (u32 at = 0; at < words_.size; ++at)
            if (starts_definition(at) && words_[at].is_angled()) angled_.add(hash_of(name_at(at)), at);
    }

    when_used<std::vector<error>, Unused> run() {
        u32 comment = 0;
        for (u32 at = 0; at < words_.size; ++at) {
            for (;
                 comment < reader_.w3c_characters.size && reader_.w3c_characters[comment] < words_[at].begin;
                 ++comment)
                warn_of_w3c_character(reader_.w3c_characters[comment]);
            if (starts_definition(at))
                check_definition(at++);
            else if (words_[at].kind == word_kind::regex)
                check_regex(words_[at]);
            else if (at < rule_end_)
                check_in_rule(at);
        }
        return std::move(found_);
    }

private:
    std::string_view text_at(u32 at) const {
        return source_.substr(words_[at].begin, words_[at].end - words_[at].begin);
    }
    std::string_view name_at(u32 at) const { return name_in(words_[at], source_, reader_.angled_names); }
    bool is_sign(u32 at, std::string_view signs) const {
        return words_[at].kind == word_kind::sign && signs.find(source_[words_[at].begin]) != signs.npos;
    }
    bool starts_definition(u32 at) const {
        return words_[at].kind == word_kind::name && words_[at + 1].kind == word_kind::arrow;
    }
    bool is_mention(u32 at) const { return words_[at].kind == word_kind::name && !starts_definition(at); }
    bool starts_part(u32 at) const {
        return is_mention(at) || words_[at].kind == word_kind::literal || is_sign(at, "([{");
    }
    bool ends_part(u32 at) const {
        return is_mention(at) || words_[at].kind == word_kind::literal || is_sign(at, ")]}*+?");
    }
    bool touches_next(u32 at) const { return words_[at].end == words_[at + 1].begin; }
    bool ends_rule(u32 at) const {
        return words_[at].kind == word_kind::end || starts_definition(at) || is_sign(at, ";") ||
               (words_[at].kind == word_kind::directive && !belongs_in_rule(text_at(at)));
    }

    void warn(u32 begin, u32 end, std::string_view why) {
        if (found_.size() < max_warnings) found_.emplace_back(error_kind::grammar, span{begin, end}, why);
    }
    void warn_at(u32 at, std::string_view why) { warn(words_[at].begin, words_[at].end, why); }

    void warn_of_w3c_character(u32 begin) {
        u32 end = begin + 2;
        while (end < source_.size() && hex_value(source_[end]) != none) ++end;
        warn(begin, end,
             "'#' starts a comment, so the rest of this line is ignored; write a character as a literal, "
             "such as "
             "'\\x20', or put a blank after '#'");
    }

    // --- Rules ---

    void check_definition(u32 name) {
        const std::string_view arrow = text_at(name + 1);
        if (name == rule_end_ && name > 0 && !words_[name].starts_line && arrow != arrow_ &&
            (arrow == "=" || arrow == ":"))
            warn_at(name + 1, text("this starts a new rule, ")
                                  << name_at(name).substr(0, 200) << "; for a literal write '" << arrow
                                  << "' in quotes, or else end the rule before it with ';'");
        arrow_ = arrow;
        omits_commas_ = false;
        for (rule_end_ = name + 2; !ends_rule(rule_end_); ++rule_end_)
            if (ends_part(rule_end_ - 1) && starts_part(rule_end_) && !is_sign(rule_end_ - 2, "&!"))
                omits_commas_ = true;
    }

    void check_in_rule(u32 at) {
        if (is_sign(at, "*+?"))
            check_repeat(at);
        else if (is_sign(at, ","))
            check_comma(at);
        else if (is_sign(at, "("))
            check_group(at);
        else if (words_[at].kind == word_kind::name && !words_[at].is_angled())
            check_bare_name(at);
    }

    /// ABNF's `a *b`, and a textbook's `T + T` and `E+T`.
    void check_repeat(u32 at) {
        const std::string_view sign = text_at(at);
        const bool has_gap = !touches_next(at - 1);
        if (has_gap ? is_sign(at - 1, ")") && !starts_part(at + 1)
                    : sign == "?" || !is_mention(at - 1) || !is_mention(at + 1) || !touches_next(at))
            return;
        text why("this '");
        why << sign << (sign == "?" ? "' makes the part before it optional" : "' repeats the part before it")
            << "; quote the sign if it is a literal, or "
            << (has_gap ? "close the gap before it" : "put a blank after it");
        if (has_gap && sign == "*" && touches_next(at) && starts_part(at + 1))
            why << "; ABNF's *x is written x*";
        warn_at(at, why);
    }

    /// ISO's EBNF defines with `=`, and has a comma between all parts. A textbook's `L -> L , S` does not.
    void check_comma(u32 at) {
        const bool quotes_literals =
            words_[at - 1].kind == word_kind::literal || words_[at + 1].kind == word_kind::literal;
        if (omits_commas_ || (arrow_ != "=" && !quotes_literals))
            warn_at(at, "this comma only separates two parts; quote it if it is a literal, or remove it");
    }

    /// A textbook's `F -> ( E )`.
    void check_group(u32 at) {
        if (is_mention(at + 1) && is_sign(at + 2, ")") && !is_sign(at + 3, "*+?") && !is_sign(at - 1, "&!"))
            warn(words_[at].begin, words_[at + 2].end,
                 "these brackets only group; quote them if they are literals, as in '(' x ')', or remove "
                 "them");
    }

    /// BNF's `<while> ::= while <test> do <body>`.
    void check_bare_name(u32 at) {
        const std::string_view name = name_at(at);
        for (u32 entry = angled_.first(hash_of(name)); entry != none; entry = angled_.next(entry))
            if (name_at(angled_[entry]) == name)
                return warn_at(at, text("this is the rule <")
                                       << name.substr(0, 200)
                                       << ">; quote it if it is a literal, or put it in angle brackets");
    }

    // --- Classes in regexes ---

    void check_regex(const text_word& regex) {
        for (u32 at = regex.begin; at < regex.end; ++at) {
            if (source_[at] == '\\')
                ++at;
            else if (source_[at] == '[')
                at = check_class(at, source_.substr(0, regex.end));
        }
    }

    /// The length of the `[:name:]` that `rest` starts with, or 0.
    static u32 class_name_length(std::string_view rest) {
        if (!rest.starts_with("[:") && !rest.starts_with("[^:")) return 0;
        const u32 first = rest[1] == '^' ? 3 : 2;
        u32 end = first;
        while (end < rest.size() && is_letter(rest[end])) ++end;
        return end >= first + 4 && rest.substr(end).starts_with(":]") ? end + 2 : 0;
    }

    /// Gives the place of the bracket that closes it.
    u32 check_class(u32 begin, std::string_view regex) {
        bool has_inner = false;
        bool has_intersection = false;
        bool has_w3c_character = false;
        u32 at = begin + 1;
        for (; at + 1 < regex.size() && regex[at] != ']'; ++at) {
            const std::string_view rest = regex.substr(at);
            if (rest[0] == '\\')
                ++at;
            else if (rest.starts_with("[:") && regex[at - 1] != '-' && class_name_length(rest) > 0)
                at += class_name_length(rest) - 1;
            else if (rest[0] == '[' && rest[1] != ']')
                has_inner = true;
            has_intersection = has_intersection || rest.starts_with("&&");
            has_w3c_character = has_w3c_character || starts_with_w3c_character(rest, 2);
        }
        has_inner = has_inner && regex.substr(at).starts_with("]]");
        const u32 end = at + (has_inner ? 2 : 1);
        if (class_name_length(regex.substr(begin)) > 0)
            warn(begin, end,
                 "this is a class of ':' and these letters; a named class goes inside another, as in "
                 "[[:alpha:]]");
        else if (has_intersection)
            warn(begin, end,
                 "classes have no intersection, so '&&' matches '&'; list the ranges that remain, as in "
                 "[ac-z]");
        else if (has_inner)
            warn(begin, end,
                 "classes do not nest or subtract, so this one ends at the first ']'; list the ranges that "
                 "remain, "
                 "as in [ac-z], or write a backslash before the inner '['");
        else if (has_w3c_character)
            warn(begin, end, "'#x' in a class matches '#' and 'x'; write a character as \\x20 or \\u{20}");
        return at;
    }

    std::string_view source_;
    word_reader reader_;
    buffer<text_word> words_;
    hash_index angled_;         // the words that define a rule in angle brackets
    std::string_view arrow_;    // of the latest definition
    u32 rule_end_ = 0;          // the first word after it
    bool omits_commas_ = false; // whether it has two parts with no comma between
    when_used<std::vector<error>, Unused> found_;
};

} // namespace augur::detail
