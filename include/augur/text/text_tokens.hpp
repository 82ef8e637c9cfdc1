#pragma once

// The words of grammar text.

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>

#include <string_view>

namespace augur::detail {

enum class word_kind : u8 { end, name, directive, literal, regex, number, arrow, empty, sign, bad };

struct text_word {
    word_kind kind;
    u32 begin;
    u32 end;
    bool starts_line;
    const char* fault; ///< for a bad word
};

class word_reader {
public:
    constexpr explicit word_reader(std::string_view source)
        : source_(source), chars_(source.data()), size_(static_cast<u32>(source.size())),
          at_(static_cast<u32>(byte_order_mark_length(source))) {}

    /// All the words, up to the end or the first bad one.
    constexpr buffer<text_word> run() {
        buffer<text_word> words;
        for (;;) {
            const bool starts_line = skip_blanks() || words.size == 0;
            const u32 begin = at_;
            const word_kind kind = at_ == size_ ? word_kind::end : read();
            words.push({kind, begin, at_, starts_line, fault_});
            if (kind == word_kind::end || kind == word_kind::bad) return words;
        }
    }

private:
    /// Says whether it passed a line end.
    constexpr bool skip_blanks() {
        bool new_line = false;
        for (bool in_comment = false; at_ < size_; ++at_) {
            const char c = chars_[at_];
            if (c == '\n' || c == '\r') {
                in_comment = false;
                new_line = true;
            } else if (c == '#')
                in_comment = true;
            else if (c == '\xC2' && at_ + 1 < size_ && chars_[at_ + 1] == '\xA0')
                ++at_; // a no-break space, as pasted from a page
            else if (!in_comment && c != ' ' && c != '\t' && c != '\f')
                break;
        }
        return new_line;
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
        if (c == '/') return delimited(c, word_kind::regex);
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
        if (c == '%') return bad("the name of a directive must follow '%'");
        if (take("->") || take("\xE2\x86\x92") || take("::=") || take("=") || take(":"))
            return word_kind::arrow;
        at_ += decode_utf8(source_, at_).length;
        if (std::string_view("|;()[]{}*+?&!").find(c) != std::string_view::npos) return word_kind::sign;
        return bad(advice_on(begin));
    }

    /// For a sign of some other notation.
    constexpr const char* advice_on(u32 place) const {
        if (source_.substr(place).starts_with("<-")) return "a rule is defined with '->', '::=', '=' or ':'";
        switch (chars_[place]) {
        case '<': return "names are written without angle brackets";
        case ',':
            return "parts follow one another with no comma, and there are no counts; a literal comma is "
                   "written ','";
        case '.': return "a rule ends with ';', and a range of characters belongs in %token NAME /regex/";
        default: return "this character has no meaning here; a literal is written in straight quotes";
        }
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
};

} // namespace augur::detail
