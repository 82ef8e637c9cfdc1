#pragma once

// The words of grammar text.

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>
#include <augur/text/advice.hpp>

#include <string_view>

namespace augur::detail {

enum class word_kind : u8 { end, name, directive, literal, regex, number, arrow, empty, sign, bad };

struct text_word {
    word_kind kind;
    u32 begin;
    u32 end;
    bool starts_line;
    const char* fault; ///< for a bad word
    text_ref angled{}; ///< for a name in angle brackets, its spelling among `word_reader::angled_names`

    constexpr bool is_angled() const { return angled.size > 0; }
};

constexpr std::string_view name_in(const text_word& word, std::string_view source, const text& angled_names) {
    if (word.angled.size > 0) return view_of(angled_names.chars, word.angled);
    return {source.data() + word.begin, word.end - word.begin};
}

constexpr bool belongs_in_rule(std::string_view directive) {
    return directive == "%prefer" || directive == "%glued" || directive == "%end" || directive == "%prec";
}

class word_reader {
public:
    text angled_names;
    buffer<u32> w3c_characters; ///< the places of the comments that start like `#x20`

    constexpr explicit word_reader(std::string_view source)
        : source_(source), chars_(source.data()), size_(static_cast<u32>(source.size())),
          at_(static_cast<u32>(byte_order_mark_length(source))) {}

    /// All the words, up to the end or the first bad one.
    constexpr buffer<text_word> run() {
        buffer<text_word> words;
        for (;;) {
            const bool starts_line = skip_blanks() || words.size == 0;
            const u32 begin = at_;
            const u32 spelt = angled_names.chars.size;
            const word_kind kind = at_ == size_ ? word_kind::end : read();
            words.push({kind, begin, at_, starts_line, fault_, {spelt, angled_names.chars.size - spelt}});
            if (kind == word_kind::end || kind == word_kind::bad) return words;
            if (kind == word_kind::arrow)
                within_ = section::rule;
            else if (kind == word_kind::directive)
                enter(source_.substr(begin, at_ - begin));
            else if (within_ == section::skip)
                within_ = section::other;
            after_token_name_ = within_ == section::tokens && kind == word_kind::name;
        }
    }

private:
    /// What the next word is a part of, as far as that decides what a slash is.
    enum class section : u8 { other, rule, tokens, skip };

    constexpr void enter(std::string_view directive) {
        if (within_ == section::rule && belongs_in_rule(directive)) return;
        within_ = directive == "%token"            ? section::tokens
                  : directive.starts_with("%skip") ? section::skip
                                                   : section::other;
    }

    /// Says whether it passed a line end. It stops at a comment that is never closed.
    constexpr bool skip_blanks() {
        bool new_line = false;
        while (at_ < size_) {
            const char c = chars_[at_];
            if (c == ' ' || c == '\t' || c == '\f') {
                ++at_;
            } else if (c == '\n' || c == '\r') {
                ++at_;
                new_line = true;
            } else if (c == '\xC2' && at_ + 1 < size_ && chars_[at_ + 1] == '\xA0') {
                at_ += 2; // a no-break space, as pasted from a page
            } else if (c == '#' || ((c == '/' || c == '(') && opens_comment(new_line))) {
                if (!skip_comment(new_line)) break;
            } else {
                break;
            }
        }
        return new_line;
    }

    /// No sound regex starts as a comment does, but for the empty one of `%skip_first //`. Where a regex is
    /// due, what looks like an attempt at one is still read as one, so that its mistake is reported.
    constexpr bool opens_comment(bool on_new_line) const {
        const char second = at_ + 1 < size_ ? chars_[at_ + 1] : ' ';
        if (chars_[at_] == '(') return second == '*';
        if (second != '*' && second != '/') return false;
        if (second == '/' && within_ == section::skip) return false;
        if (on_new_line || (within_ != section::skip && !after_token_name_)) return true;
        const std::string_view rest = source_.substr(at_ + 2);
        if (rest.empty() || rest[0] == ' ' || rest[0] == '\t' || is_line_end(rest[0])) return true;
        const std::size_t stop = rest.find_first_of("/\r\n");
        if (stop == std::string_view::npos || rest[stop] != '/') return true;
        return second == '*' && (is_letter(rest[0]) || rest[0] == '*') && rest[stop - 1] == '*';
    }

    /// Says whether it is closed. `(* *)` nests, as ISO 14977 has it, and `/* */` does not.
    constexpr bool skip_comment(bool& new_line) {
        const char opener = chars_[at_];
        if (opener == '#' || chars_[at_ + 1] == '/') {
            if (starts_with_w3c_character(source_.substr(at_))) w3c_characters.push(at_);
            while (at_ < size_ && chars_[at_] != '\n' && chars_[at_] != '\r') ++at_;
            return true;
        }
        for (u32 at = at_ + 2, depth = 1; at + 1 < size_; ++at) {
            const char c = chars_[at];
            new_line = new_line || c == '\n' || c == '\r';
            if (c == '(' && opener == '(' && chars_[at + 1] == '*') {
                ++at;
                ++depth;
            } else if (c == '*' && chars_[at + 1] == (opener == '(' ? ')' : '/')) {
                ++at;
                if (--depth == 0) return at_ = at + 1, true;
            }
        }
        is_in_open_comment_ = true;
        return false;
    }

    constexpr bool take(std::string_view wanted) {
        if (chars_[at_] != wanted[0] || !source_.substr(at_).starts_with(wanted)) return false;
        at_ += static_cast<u32>(wanted.size());
        return true;
    }

    constexpr word_kind bad(const char* why) {
        fault_ = why;
        return word_kind::bad;
    }

    /// Letters beyond ASCII count, but not the blocks of punctuation and arrows, where curly quotes are.
    constexpr bool take_name_character() {
        if (at_ == size_) return false;
        if (is_word_character(chars_[at_])) {
            ++at_;
            return true;
        }
        if (static_cast<u8>(chars_[at_]) < 0x80) return false;
        const character next = decode_utf8(source_, at_);
        if (!next.valid || next.code < 0xC0 || (next.code >= 0x2000 && next.code < 0x3040) ||
            next.code == 0xFEFF)
            return false;
        at_ += next.length;
        return true;
    }

    constexpr word_kind read() {
        const u32 begin = at_;
        const char c = chars_[at_];
        if (c == '\'' || c == '"') return delimited(c, word_kind::literal);
        if (is_in_open_comment_)
            return at_ += 2, bad("this comment is never closed; a literal is written in quotes, as '*'");
        if (c == '/' && within_ != section::rule) return delimited(c, word_kind::regex);
        if ((c == '<' && take_angled("<", ">")) ||
            (c == '\xE2' && take_angled("\xE2\x9F\xA8", "\xE2\x9F\xA9")))
            return word_kind::name;
        if (is_digit(c) || (c == '-' && at_ + 1 < size_ && is_digit(chars_[at_ + 1]))) {
            for (++at_; at_ < size_ && is_digit(chars_[at_]);) ++at_;
            return word_kind::number;
        }
        at_ += c == '%' ? 1 : 0;
        if (take_name_character()) {
            while (take_name_character() || take_prime() || take_hyphen()) {
            }
            const std::string_view word = source_.substr(begin, at_ - begin);
            return word == "%empty" || word == "\xCE\xB5" ? word_kind::empty
                   : c == '%'                             ? word_kind::directive
                                                          : word_kind::name;
        }
        if (c == '%') return bad(advice_on_character(source_.substr(begin)));
        if (take("->") || take("\xE2\x86\x92") || take("::=") || take("=") || take(":"))
            return word_kind::arrow;
        at_ += decode_utf8(source_, at_).length;
        if (std::string_view("|;()[]{}*+?&!,").find(c) != std::string_view::npos) return word_kind::sign;
        return bad(advice_on_character(source_.substr(begin)));
    }

    /// BNF's `<digit sequence>` is the name `digit_sequence`.
    constexpr bool take_angled(std::string_view opener, std::string_view closer) {
        const u32 begin = at_;
        if (!take(opener)) return false;
        const u32 first = at_;
        if (take_name_character())
            while (take_name_character() || (at_ < size_ && (take(" ") || take("-") || take("'")))) {
            }
        const std::string_view name = source_.substr(first, at_ - first);
        if (name.empty() || name.back() == ' ' || name == "\xCE\xB5" || at_ == size_ || !take(closer))
            return at_ = begin, false;
        for (std::size_t i = 0; i < name.size(); ++i)
            if (name[i] != ' ' || name[i - 1] != ' ') angled_names << (name[i] == ' ' ? '_' : name[i]);
        return true;
    }

    constexpr bool take_prime() {
        return at_ < size_ && chars_[at_] == '\'' && !opens_literal() && take("'");
    }
    constexpr bool take_hyphen() {
        return at_ + 1 < size_ && is_word_character(chars_[at_ + 1]) && take("-");
    }

    /// After a name, a quote is a prime unless it starts a literal of signs, as in `name'('`.
    constexpr bool opens_literal() const {
        u32 close = at_ + 1;
        while (close < size_ && chars_[close] > ' ' && chars_[close] != '\'' &&
               !is_word_character(chars_[close]))
            ++close;
        return close > at_ + 1 && close < size_ && chars_[close] == '\'';
    }

    constexpr word_kind delimited(char delimiter, word_kind kind) {
        bool in_class = false;
        for (++at_; at_ < size_ && !is_line_end(chars_[at_]); ++at_) {
            const char c = chars_[at_];
            if (c == delimiter && !in_class) return ++at_, kind;
            if (c == '\\' && at_ + 1 < size_ && !is_line_end(chars_[at_ + 1]))
                ++at_;
            else if (in_class && c == '[' && chars_[at_ - 1] != '-')
                pass_class_name();
            else if (kind == word_kind::regex && (c == '[' || c == ']'))
                in_class = c == '[';
        }
        if (kind == word_kind::literal) return bad("this literal is not closed on its line");
        return bad(in_class ? "this regex has a '[' that is never closed"
                            : "this regex is not closed by '/' on its line");
    }

    /// Moves to the last character of a `[:name:]`, whose bracket does not close the class that it is in.
    constexpr void pass_class_name() {
        u32 end = at_ + 2;
        while (end < size_ && is_letter(chars_[end])) ++end;
        if (end > at_ + 2 && chars_[at_ + 1] == ':' && source_.substr(end).starts_with(":]")) at_ = end + 1;
    }

    std::string_view source_;
    const char* chars_;
    u32 size_;
    u32 at_;
    const char* fault_ = nullptr;
    section within_ = section::other;
    bool after_token_name_ = false;
    bool is_in_open_comment_ = false;
};

} // namespace augur::detail
