#pragma once

// The `i` of `/regex/i` may also be a name that stands right after a regex. It is one if it is being defined
// there: as a rule, as a token with a regex, or as the token that other mentions of `i` have to mean.

#include <augur/text/text_tokens.hpp>

namespace augur::detail {

/// Makes each flag a part of its regex's word.
template <class = on_demand>
constexpr void join_regex_flags(buffer<text_word>& words, std::string_view source) {
    buffer<u32> flags;
    bool is_mentioned = false;
    bool is_defined = false;
    bool in_tokens = false;
    for (u32 i = 0; i + 1 < words.size; ++i) {
        const text_word& word = words.data[i];
        if (word.kind == word_kind::directive)
            in_tokens = source.substr(word.begin, word.end - word.begin) == "%token";
        else if (word.kind != word_kind::regex && (word.kind != word_kind::name || word.starts_line))
            in_tokens = false;
        if (word.kind != word_kind::name || word.end != word.begin + 1 || source[word.begin] != 'i') continue;
        const word_kind next = words[i + 1].kind;
        if (next == word_kind::arrow || next == word_kind::regex)
            is_defined = true;
        else if (i > 0 && words[i - 1].kind == word_kind::regex && words[i - 1].end == word.begin)
            flags.push(i);
        else
            (in_tokens ? is_defined : is_mentioned) = true;
    }
    if (flags.size == 0 || (flags.size == 1 && is_mentioned && !is_defined)) return;
    u32 kept = 0;
    for (u32 i = 0, next = 0; i < words.size; ++i) {
        if (next < flags.size && flags.data[next] == i)
            words.data[kept - 1].end = words.data[flags.data[next++]].end;
        else
            words.data[kept++] = words.data[i];
    }
    words.size = kept;
}

} // namespace augur::detail
