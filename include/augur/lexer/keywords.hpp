#pragma once

// A literal that an open-ended pattern also matches stays out of the automaton, where it would split that
// pattern's loop into a state for each letter. It is looked up once the pattern has matched: by a hash of its
// length and its first eight bytes, which are then compared as one word.

#include <augur/grammar/written.hpp>
#include <augur/support/ascii.hpp>
#include <augur/support/compiler.hpp>
#include <augur/support/vectors.hpp>

#include <bit>
#include <type_traits>

namespace augur::detail {

/// With `contextual_tokens`, the lengths of keywords are bits of a word.
inline constexpr u32 longest_contextual_keyword = 63;

struct keyword {
    u64 word;      ///< its first eight bytes, in lower case if `case_bits` is not 0
    u64 case_bits; ///< 0x20 in each byte of `word` that may have either case
    text_ref spelling;
    terminal_id terminal;
    bool any_case;
};

struct keyword_hash {
    u64 multiplier;
    u64 case_bits;
    u32 shift;
    u32 probes; ///< how many buckets a lookup must try: 1 if the hash is perfect, 0 if there are no keywords

    constexpr u32 operator()(u64 word, u64 length) const {
        return static_cast<u32>(((word | case_bits) + length) * multiplier >> shift);
    }
};

/// Up to eight bytes as a number, the first lowest. `readable` bytes may be read.
AUGUR_DETAIL_INLINE constexpr u64 leading_word(const char* bytes, std::size_t length, std::size_t readable) {
    u64 word = 0;
    if (length > 8) length = 8;
    if (std::endian::native == std::endian::little && !std::is_constant_evaluated() && readable >= 8)
        [[likely]] {
        AUGUR_DETAIL_COPY_BYTES(&word, bytes, 8);
        return word & (~u64{0} >> (64 - 8 * length));
    }
    while (length-- > 0) word = word << 8U | static_cast<u8>(bytes[length]);
    return word;
}

struct keyword_table {
    keyword_hash hash;
    const u16* buckets;
    const keyword* keywords; ///< the first matches nothing, and stands in the empty buckets
    const char* chars;

    /// The keyword that a token's text is, or `otherwise`.
    template <class = this_target>
    AUGUR_DETAIL_INLINE constexpr u32 find(const char* bytes, std::size_t length, std::size_t readable,
                                           u32 otherwise) const {
        const u64 word = leading_word(bytes, length, readable);
        const u16* const first = buckets + hash(word, length);
        for (u32 probe = 0; probe < hash.probes; ++probe) {
            const keyword& candidate = keywords[first[probe]];
            if ((word | candidate.case_bits) == candidate.word && length == candidate.spelling.size &&
                (length <= 8 || same_rest(candidate, bytes)))
                return candidate.terminal;
        }
        return otherwise;
    }

    template <class = this_target>
    constexpr bool same_rest(const keyword& candidate, const char* bytes) const {
        for (u32 i = 8; i < candidate.spelling.size; ++i) {
            const char wanted = chars[candidate.spelling.begin + i];
            if (candidate.any_case ? to_lower(wanted) != to_lower(bytes[i]) : wanted != bytes[i])
                return false;
        }
        return true;
    }
};

constexpr keyword make_keyword(terminal_id id, std::string_view content, bool any_case, buffer<char>& chars) {
    u64 case_bits = 0;
    for (u32 i = 0; any_case && i < content.size() && i < 8; ++i)
        if (is_letter(content[i])) case_bits |= u64{0x20} << (8 * i);
    return {leading_word(content.data(), content.size(), 0) | case_bits, case_bits,
            add_to_pool(chars, content), id, any_case};
}

/// Tries a few multipliers, hoping for a perfect hash, and fills `slots` by the best.
constexpr keyword_hash place_keywords(slice<keyword> keywords, buffer<u16>& buckets) {
    keyword_hash best{0, 0, 63, 0};
    if (keywords.size <= 1) return best;
    keyword_hash trial{0x9E3779B97F4A7C15, 0, 60, 0};
    while ((u64{1} << (64 - trial.shift)) < u64{keywords.size} * (keywords.size < 64 ? 6 : 3)) --trial.shift;
    for (const keyword& entry : keywords) trial.case_bits |= entry.case_bits;
    buckets = buffer<u16>((1U << (64 - trial.shift)) + keywords.size, 0);

    buffer<u32> filled;
    const auto place = [&](keyword_hash& hash) {
        while (filled.size > 0) buckets.data[filled.data[--filled.size]] = 0;
        hash.probes = 0;
        for (u32 i = 1; i < keywords.size; ++i) {
            const u32 home = hash(keywords.data[i].word, keywords.data[i].spelling.size);
            u32 bucket = home;
            while (buckets.data[bucket] != 0) ++bucket;
            buckets.data[bucket] = static_cast<u16>(i);
            filled.push(bucket);
            if (bucket - home >= hash.probes) hash.probes = bucket - home + 1;
        }
    };
    for (u32 placed = 0; placed < 1500 && best.probes != 1; placed += keywords.size) {
        place(trial);
        if (best.probes == 0 || trial.probes < best.probes) best = trial;
        trial.multiplier = (trial.multiplier * 6364136223846793005U + 1442695040888963407U) | 1U;
    }
    place(best);
    return best;
}

} // namespace augur::detail
