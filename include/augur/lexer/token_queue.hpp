#pragma once

// Scanning ahead of the parser. Token by token, most of the time goes to branches on what comes next, which
// no processor can predict in program text. Here two bit masks cut 64 bytes into chunks, and a chunk that is
// a whole token is queued with no such branch. The others go to the automaton.

#include <augur/lexer/chunks.hpp>
#include <augur/lexer/tuned_scanner.hpp>

namespace augur::detail {

struct queued_token {
    const char* begin;
    const char* end;
    u32 terminal;
};

template <class AutomatonStage, class Block = native_block>
class token_queue {
    using scanner = tuned_scanner<AutomatonStage, Block>;
    static constexpr chunk_plan plan = chunk_planner(scanner::tables, scanner::layout).run();

public:
    /// It needs words, and vectors whose masks have one bit for each byte.
    static constexpr bool is_possible = Block::lane_bits == 1 && plan.has_words;

    /// In place of a terminal, after the last token: `fill` goes on from its `begin`.
    static constexpr u32 exhausted = none;

    /// Replaces the queue's tokens with at least one from `at` on. Only the first may need the plain scanner,
    /// so a user's `scan` is never called before the parser has come to its token.
    AUGUR_DETAIL_NOINLINE const queued_token* fill(plain_scanner& plain, const char* at) {
        const char* const end = plain.source.data() + plain.source.size();
        queued_token* out = tokens_;
        const queued_token* const enough = tokens_ + wanted_;
        if (wanted_ < most_wanted) wanted_ *= 2;
        window ahead{at, 0, 0};
        while (out < enough) {
            // A chunk at the window's edge is read as a whole word.
            if (ahead.ends == 0 && end - at >= window_size + 8) {
                ahead = cut(at);
                if (ahead.starts == 0) {
                    at += window_size;
                    continue;
                }
            }
            if (ahead.ends != 0 && take_whole_chunks(ahead, out, at)) continue;

            scan_cursor cursor{at, at, end};
            u32 found = at == end ? u32{end_of_input} : scanner::try_straight(cursor, plain);
            if (found == scanner::stuck) [[unlikely]] {
                if (out != tokens_) break;
                found = scanner::read_again(cursor, plain);
            }
            if (found != scanner::skipped) *out++ = {at, cursor.at, found};
            at = cursor.at;
            if (found == end_of_input || found == scanner::stuck) break;
            pass(ahead, at);
        }
        *out = {at, at, exhausted};
        return tokens_;
    }

private:
    static constexpr u32 window_size = 64;
    static constexpr u32 most_wanted = 512;

    static constexpr byte_set word_bytes = plan.word_bytes;
    static constexpr byte_set blanks = plan.blanks;

    /// The first and the last byte of each chunk that is left, as bits. A word that reaches the edge has no
    /// last byte.
    struct window {
        const char* base;
        u64 starts;
        u64 ends;
    };

    AUGUR_DETAIL_INLINE static window cut(const char* at) {
        u64 no_word = 0;
        u64 no_blank = 0;
        AUGUR_DETAIL_UNROLL
        for (u32 lane = 0; lane < window_size; lane += Block::size) {
            const Block block = Block::load(at + lane);
            no_word |= class_of<word_bytes>::outside(block) << lane;
            no_blank |= class_of<blanks>::outside(block) << lane;
        }
        return {at, no_blank & (no_word | no_word << 1U | 1U), no_blank & (no_word | no_word >> 1U)};
    }

    /// False if it stops with `at` on a chunk that may not be a token.
    AUGUR_DETAIL_INLINE static bool take_whole_chunks(window& ahead, queued_token*& out, const char*& at) {
        do {
            const char* const begin = ahead.base + lowest(ahead.starts);
            const char* const end = ahead.base + lowest(ahead.ends) + 1;
            const chunk_kind& kind = plan.kinds[static_cast<u8>(*begin)];
            if ((kind.hazards & plan.hazards_of[static_cast<u8>(*end)]) != 0) [[unlikely]] {
                at = begin;
                return false;
            }
            *out++ = {begin, end, keyword_or(kind.terminal, begin, static_cast<std::size_t>(end - begin))};
            at = end;
            drop_first(ahead);
        } while (ahead.ends != 0);
        return true;
    }

    /// By a text's length, which bits of its first word are its own. `leading_word` is a little slower.
    static constexpr auto own_bits = [] {
        fitted<u64, window_size> masks{};
        for (u32 length = 1; length < window_size; ++length)
            masks.data[length] = masks.data[length - 1] << 8U | 0xFFU;
        return masks;
    }();

    /// As `keyword_table::find`, but with a branch only for long keywords. Any token may be looked up, since
    /// only one that hosts keywords can have a keyword's text.
    AUGUR_DETAIL_INLINE static u32 keyword_or(u32 found, const char* text, std::size_t length) {
        constexpr keyword_table table = scanner::tables.keyword_lookup();
        const u64 word = word_block::load(text).bytes & own_bits.data[length];
        const u16* const first = table.buckets + table.hash(word, length);
        AUGUR_DETAIL_UNROLL
        for (u32 probe = 0; probe != table.hash.probes; ++probe) {
            const keyword& candidate = table.keywords[first[probe]];
            const u64 folded = table.hash.case_bits == 0 ? word : word | candidate.case_bits;
            u64 difference = (folded ^ candidate.word) | (length ^ candidate.spelling.size);
            if constexpr (plan.has_long_keywords)
                if (opaque(difference | u64{length <= 8}) == 0) [[unlikely]]
                    difference = !table.same_rest(candidate, text);
            const u32 if_same = opaque(u32{candidate.terminal});
            found = opaque(found);
            found = opaque(difference) == 0 ? if_same : found;
        }
        return found;
    }

    /// Drops the chunks before `at`, which may be in the middle of a word.
    AUGUR_DETAIL_INLINE static void pass(window& ahead, const char* at) {
        if (ahead.ends == 0) return;
        // Where the token was one chunk, as most numbers are, the next need not wait for its length.
        if (at == ahead.base + lowest(ahead.ends) + 1) return drop_first(ahead);
        if (at - ahead.base >= window_size) return void(ahead.ends = 0);
        const u64 here = u64{1} << (at - ahead.base);
        ahead.starts = (ahead.starts & -here) | (class_of<word_bytes>::has(*at) ? here : 0);
        ahead.ends &= -here;
    }

    AUGUR_DETAIL_INLINE static std::size_t lowest(u64 bits) { return lowest_bit(bits); }
    AUGUR_DETAIL_INLINE static void drop_first(window& ahead) {
        ahead.starts &= ahead.starts - 1;
        ahead.ends &= ahead.ends - 1;
    }

    /// It doubles, so that a parse which stops early has not read much more than it used.
    u32 wanted_ = 32;
    queued_token tokens_[most_wanted + window_size];
};

} // namespace augur::detail
