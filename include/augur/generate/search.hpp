#pragma once

// From derivations to sentences that the parser accepts. A derivation cannot tell what a guard or a refined
// token will do, or whether three tokens run together, so the parser judges each. Where it objects, the
// derivation goes back a little and tries again, and further back if that keeps failing.

#include <augur/generate/derivation.hpp>
#include <augur/grammar/describe.hpp>

#include <optional>

namespace augur::detail {

inline constexpr u32 max_sentence_size = 1'000'000;

struct accepted_sentence {
    std::string content;
    move_list moves; ///< the parser's own

    u32 length() const { return static_cast<u32>(std::count_if(moves.begin(), moves.end(), is_match)); }
};

class sentence_search {
public:
    sentence_search(const parser_tables& tables, referee parse, generate_options settings)
        : state_(tables, settings), flat_(tables.grammar.sets.flat), parse_(std::move(parse)),
          check_(std::move(settings.check)), reached_(reached_productions(flat_)) {
        for (const u32 id : reached_)
            for (const item step : flat_.body(id))
                if (step.kind == item_kind::terminal) state_.words.need(step.number);
        if (state_.words.fault.empty() && shortest() == too_long)
            state_.words.fault
                << "every sentence has a token that is left out or rejected, or has 2,000,000 tokens or more";
    }

    /// Why there can be no sentence at all; empty if there may be.
    std::string_view hindrance() const { return state_.words.fault; }

    /// Why the latest search found none.
    text explain_failure() const {
        return text("no sentence was found that the parser accepts; ") << last_refusal_;
    }

    std::optional<accepted_sentence> find(u32 size) {
        std::optional<accepted_sentence> found = search(size, nullptr, 200);
        // A choice may have promised a length that a guard or the scanner then denied.
        const u32 enough = std::min<u32>(size, state_.lengths.of_rule[flat_.header.start].most) / 2;
        for (u32 tried = 0; tried < 3 && found && found->length() < enough; ++tried)
            if (auto other = search(size, nullptr, 50); other && other->length() > found->length())
                found = std::move(other);
        return found ? found : search(0, nullptr, 400);
    }

    /// Adds sentences until they use every alternative, and gives those that it found no way to use. It aims
    /// at all that remain for as long as that gains any, and then at each alone.
    std::vector<u32> cover(u32 size, std::vector<std::string>& sentences) {
        std::vector<u32> left;
        for (const u32 id : reached_)
            if (is_alternative(flat_, id)) left.push_back(id);
        std::vector<bool> is_used(flat_.productions.size);
        goals aims(flat_, state_.lengths, state_.work);
        u64 wasted = 0;
        const auto gains = [&](const std::vector<u32>& wanted, u32 most, u32 patience) {
            const u64 before = state_.work;
            aims.aim_at(wanted);
            std::optional<accepted_sentence> found = search(most, &aims, patience);
            if (found)
                for (const u32 move : found->moves)
                    if (!is_match(move)) is_used[move] = true;
            if (std::erase_if(left, [&](u32 id) { return is_used[id]; }) > 0)
                return sentences.push_back(std::move(found->content)), true;
            wasted += state_.work - before;
            aims.vary_ways(state_.random);
            return false;
        };
        for (u32 misses = 0; !left.empty() && misses < 3;) misses = gains(left, size, 100) ? 0 : misses + 1;
        for (u32 round = 0; round < (sentences.empty() ? 2U : 16U); ++round)
            for (const u32 id : std::vector(left))
                if (!is_used[id] && wasted < max_wasted_work && can_be_taken(id)) gains({id}, 0, 20);
        return left;
    }

private:
    static constexpr u64 max_wasted_work = 50'000'000;

    u32 shortest() const { return state_.lengths.of_rule[flat_.header.start].least; }

    bool can_be_taken(u32 id) const {
        return state_.lengths.is_usable(id) &&
               next_bit(state_.grammar.table[id], state_.grammar.table.words) != none;
    }

    /// A long sentence with a fault here and there is grown by strides, each ended the shortest way and
    /// judged. It gives up after `patience` tries in a row that get no further, or when its work is spent,
    /// and then gives the latest that was accepted.
    std::optional<accepted_sentence> search(u32 size, goals* aims, u32 patience) {
        derivation current(state_, flat_.header.start, size, aims);
        std::optional<accepted_sentence> best;
        const u64 work_limit = state_.work + 5'000'000 + u64{2000} * std::min<u32>(size, 100'000);
        u32 stride = size;
        u32 settled = 0;  // how many tokens are those of `best`
        u32 furthest = 0; // fault
        u32 unruly_until = 0;
        for (u32 failures = 0, tries = 0;
             failures < patience && tries < 8 * patience + size && state_.work < work_limit; ++tries) {
            const u32 start = current.length();
            const u32 stop = std::min<u32>(size, start + stride);
            move_list made;
            const u32 fault = current.finish(stop, unruly_until, failures >= 16)
                                  ? judge(current, made, settled)
                                  : dead_end(current);
            if (fault == none) {
                best = {current.content(), std::move(made)};
                if (stop == size || current.length() <= stop) break;
                current.go_back(furthest = settled = stop);
                stride = std::min<u32>(size, 2 * stride);
                failures = unruly_until = 0;
                continue;
            }
            // A fault far past the size is no progress: it may recede for ever.
            failures = fault > furthest && fault < size + 2 * shortest() + 32 ? 0 : failures + 1;
            furthest = std::max<u32>(furthest, fault);
            const u32 reach = 1U << state_.random.below(std::min<u32>(2 + failures / 2, 20));
            const u32 back = std::min<u32>(fault, state_.random.below(reach));
            current.go_back(fault - back, fault, failures % 4 == 3);
            settled = std::min<u32>(settled, current.length());
            stride = std::max<u32>(64, 2 * (fault > start ? fault - start : 0));
            unruly_until = failures == 0 ? 0 : fault + 1 + state_.random.below(4);
        }
        return best;
    }

    /// Gives the token at which to try again.
    u32 dead_end(const derivation& current) {
        last_refusal_ = {};
        if (current.unwritten == none)
            last_refusal_ << "each try came to a place from which the parser has no way to the end";
        else
            last_refusal_ << "the scanner did not read "
                          << abridged(state_.grammar.written.spelling(current.unwritten))
                          << " as that token where it had to come, or it ran into the token before";
        return current.stuck_at;
    }

    /// Likewise, or `none` if the sentence is accepted. The parser may leave the meant moves well before it
    /// finds an error, but where it did so among the first `settled` tokens, that did no harm.
    u32 judge(const derivation& current, move_list& made, u32 settled) {
        const std::string& content = current.content();
        std::vector<error> errors = parse_(content, current.moves, made);
        if (errors.empty() && check_) errors = check_(content);
        state_.work += (made.size() + content.size()) / 8;
        if (errors.empty()) return none;
        last_refusal_ = text("the last try was ");
        write_excerpt(last_refusal_, content);
        last_refusal_ << ": " << errors.front().message();

        auto [parting, meant] =
            std::mismatch(made.begin(), made.end(), current.moves.begin(), current.moves.end());
        for (; meant != current.moves.end() && !is_match(*meant); ++meant)
            if (flat_.is_guarded(*meant)) state_.needs_script[*meant] = true;
        const auto agreed = static_cast<u32>(std::count_if(made.begin(), parting, is_match));
        const u32 refused = state_.words.is_external() && made != current.moves
                                ? agreed
                                : current.token_at(errors.front().span.begin);
        return agreed < settled ? refused : std::min<u32>(agreed, refused);
    }

    generator_state state_;
    const flat_grammar& flat_;
    referee parse_;
    decltype(generate_options::check) check_;
    std::vector<u32> reached_;
    text last_refusal_;
};

} // namespace augur::detail
