#pragma once

// A random leftmost derivation, made as the predictive parser would follow it: each production that is chosen
// narrows the next token to its cells of the table. So `prefer` and precedence are kept by construction.
//
// Each symbol on the stack has a deadline, the length that the sentence should have at its end. What one
// symbol leaves unused passes to the next.

#include <augur/generate/goals.hpp>
#include <augur/generate/referee.hpp>
#include <augur/generate/sentence_writer.hpp>
#include <augur/generate/symbol_cells.hpp>

namespace augur::detail {

/// All that lasts from one sentence to the next.
struct generator_state {
    const analysed_grammar& grammar;
    random_numbers random;
    lexicon words;
    derived_lengths lengths;
    std::vector<bool> needs_script; ///< by production, whether its guard has failed
    u64 work = 0;                   ///< the steps so far

    generator_state(const parser_tables& tables, const generate_options& settings)
        : grammar(tables.grammar), random(settings.seed), words(tables, settings.samples),
          lengths(grammar.sets.flat, words.usable.data()), needs_script(grammar.sets.flat.productions.size) {}
};

class derivation {
public:
    move_list moves;
    u32 stuck_at = 0;     ///< if it did not finish, the token from which it had no way to the end
    u32 unwritten = none; ///< the latest terminal for which no text was found

    /// It aims at `size` tokens; or with `aims`, at using those, and otherwise as few tokens as it can.
    derivation(generator_state& state, rule_id start, u32 size, goals* aims)
        : state_(state), sets_(state.grammar.sets), flat_(sets_.flat), words_(sets_.first.words), size_(size),
          aims_(aims), stack_(sets_, state.lengths),
          writer_(state.grammar.written, state.words, state.random),
          serves_guard_(start != flat_.header.start) {
        stack_.push({{item_kind::rule, start}, 0, aims == nullptr ? size : 0, none, true});
        save(0);
    }

    u32 length() const { return static_cast<u32>(saved_.size() - 1); }
    const std::string& content() const { return writer_.content; }

    /// The number of the token at an offset of the text.
    u32 token_at(std::size_t offset) const {
        const auto is_before = [&](const checkpoint& next) { return next.written.where.end <= offset; };
        return static_cast<u32>(std::partition_point(saved_.begin() + 1, saved_.end(), is_before) -
                                saved_.begin() - 1);
    }

    /// Goes on to the end, and says whether it got there. From `stop` tokens on it takes the shortest way,
    /// but before `unruly_until` it may take any, since the shortest has been refused. If it
    /// `is_desperate`, that holds even where it has room to fill.
    bool finish(u32 stop, u32 unruly_until, bool is_desperate = false) {
        is_desperate_ = is_desperate;
        stop_ = stop;
        unruly_until_ = unruly_until;
        allow_more_tokens();
        while (length() < token_limit_ + (cue_ < script_.size() ? 1000 : 0)) {
            const u32 found = add_token();
            if (found == none || found == end_of_input) return stuck_at = length(), found != none;
        }
        stuck_at = last_free_choice_;
        return false;
    }

    /// Keeps only the first `tokens`. With `blames_goal`, it does without the latest goal that it took up to
    /// the token at `fault`, going further back if it has to.
    void go_back(u32 tokens, u32 fault = 0, bool blames_goal = false) {
        const u32 claims = fault < length() ? saved_[fault + 1].claims : claims_at_dead_end_;
        blames_goal = blames_goal && aims_ != nullptr && claims > 0;
        if (blames_goal) aims_->go_back(claims - 1, true);
        while (blames_goal && saved_[tokens].claims >= claims) --tokens;
        saved_.resize(tokens + 1);
        restore();
    }

private:
    static constexpr u32 max_nesting = 4000;
    /// Past these the sentence grows no more, and at twice as much it is given up.
    static constexpr u64 max_memory = 64'000'000;
    static constexpr std::size_t max_moves = 8'000'000;
    static constexpr std::size_t max_bytes = 32'000'000;

    /// The state before a token.
    struct checkpoint {
        symbol_cells::snapshot stack;
        sentence_writer::position written;
        u32 moves;
        u32 claims;
        u32 script; ///< how much of `script_` there is
        u32 cue;    ///< how much of that has been followed
    };

    void save(u32 claims) {
        saved_.push_back({stack_.save(), writer_.now, static_cast<u32>(moves.size()), claims,
                          static_cast<u32>(script_.size()), cue_});
    }
    u32 claim_count() const { return aims_ == nullptr ? 0 : aims_->claim_count(); }

    void restore() {
        stack_.restore(saved_.back().stack);
        writer_.go_back(saved_.back().written);
        moves.resize(saved_.back().moves);
        script_.resize(saved_.back().script);
        cue_ = saved_.back().cue;
        if (aims_ != nullptr) aims_->go_back(saved_.back().claims, false);
    }

    bool is_over(u32 times) const {
        return stack_.memory() > times * max_memory || moves.size() > times * max_moves ||
               writer_.content.size() > times * max_bytes;
    }

    /// Where preferences rule out the shortest way, always taking the next shortest may never end.
    void allow_more_tokens(u32 pending = 0) {
        last_free_choice_ = length();
        token_limit_ = add_lengths(length(), 4 * add_lengths(stack_.top().rest.least, pending) + 64);
    }

    // --- One token ---

    /// Gives the terminal, or `none` at a dead end.
    u32 add_token() {
        terminal_set expected(words_);
        terminal_set before(words_);
        stack_.add_expected(expected.data());
        if (length() > 0) stack_.add_expected(before.data(), saved_[length() - 1].stack);
        terminal_set possible = writer_.possible();
        const auto rule_out = [](terminal_set& set, u32 id) { set[id / 64] &= ~(u64{1} << (id % 64)); };
        for (u32 tried = 0; tried < 6 && !is_over(2); ++tried) {
            next_ = possible;
            is_retry_ = tried > 1;
            if (tried == 0 && writer_.text_end() != none && length() + stack_.top().rest.least < stop_)
                rule_out(next_, writer_.text_end());
            // A guard scans for itself, and so may read a text as another terminal than the parser does.
            uses_scripts_ = tried < 3 && !serves_guard_ && length() < token_limit_;
            if (tried >= 3) cue_ = static_cast<u32>(script_.size());
            follow_script();
            const u32 found = expand_to_terminal();
            claims_at_dead_end_ = claim_count();
            if (found == end_of_input) return found;
            if (found != none && writer_.write(found, expected, before)) {
                moves.push_back(match_move(found));
                if (cue_ < script_.size()) ++cue_;
                save(claim_count());
                return found;
            }
            if (found != none) rule_out(possible, unwritten = found);
            state_.work += found != none ? 64 : 1;
            if (tried < 5) restore();
        }
        return none;
    }

    u32 expand_to_terminal() {
        while (stack_.top().symbol.kind == item_kind::rule) {
            const symbol_cell cell = stack_.pop();
            const u32 chosen = choose(cell);
            if (chosen == none || is_over(2)) return none;
            narrow(next_, chosen);
            moves.push_back(chosen);
            push_body(cell, chosen);
            if (uses_scripts_ && state_.needs_script[chosen] && !state_.random.one_in(16))
                write_script(chosen);
        }
        const u32 found = stack_.top().symbol.number;
        if (found != end_of_input) stack_.pop();
        return has_bit(next_.data(), found) ? found : none;
    }

    /// Leaves in `set` the tokens on which the parser could take a production here and go on.
    void narrow(terminal_set& set, u32 id) {
        scratch_.assign(words_, 0);
        if (add_first(scratch_.data(), flat_.body(id), sets_.derives, sets_.first))
            stack_.add_expected(scratch_.data());
        intersect(set.data(), scratch_.data(), words_);
        intersect(set.data(), state_.grammar.table[id], words_);
    }

    // --- Guards ---

    /// Chance may never meet what a guard looks for, so the next tokens are taken from a derivation of that.
    void write_script(u32 id) {
        rule_id guard = flat_.productions[id].guard;
        while (guard != no_rule && flat_.rules[guard].kind != rule_kind::if_ahead)
            guard = flat_.rules[guard].next_guard;
        if (guard == no_rule || cue_ < script_.size() || state_.lengths.of_rule[guard].least > 1000) return;
        const u32 size = state_.random.below(8);
        derivation sought(state_, guard, size, nullptr);
        if (!sought.finish(size, 1)) return;
        for (const u32 move : sought.moves)
            if (is_match(move)) script_.push_back(move - match_flag);
        follow_script();
    }

    void follow_script() {
        if (cue_ == script_.size()) return;
        scratch_.assign(words_, 0);
        set_bit(scratch_.data(), script_[cue_]);
        intersect(next_.data(), scratch_.data(), words_);
    }

    // --- The choice of a production ---

    u32 choose(const symbol_cell& cell) {
        const bool is_unruly = is_retry_ || length() < unruly_until_;
        const flat_rule& rule = flat_.rules[cell.symbol.number];
        state_.work += rule.count;
        open_.clear();
        for (u32 id = rule.first; id < rule.first + rule.count; ++id) {
            if (!state_.lengths.is_usable(id)) continue;
            trial_ = next_;
            narrow(trial_, id);
            if (next_bit(trial_.data(), words_) != none) open_.push_back(id);
        }
        progress_before_ = aims_ == nullptr ? none : aims_->progress();
        has_lead_ = false;
        u32 chosen = aims_ != nullptr ? choose_by_goal(cell) : none;
        if (chosen == none && is_unruly && (is_desperate_ || room_of(cell) == 0)) chosen = choose_any();
        if (chosen == none && room_of(cell) > 0) chosen = choose_by_size(cell);
        // A retry is forced on it, and may be so at every token.
        if (chosen != none && (!is_retry_ || room_of(cell) > 0))
            allow_more_tokens(state_.lengths.of_production[chosen].least);
        if (chosen != none) return chosen;
        lottery shortest(state_.random);
        for (const u32 id : open_) shortest.offer_ranked(id, state_.lengths.of_production[id].least);
        return shortest.winner;
    }

    bool may_grow(const symbol_cell& cell) const {
        return length() < stop_ && cell.depth < max_nesting && !is_over(1);
    }

    /// How many tokens a symbol should have.
    u32 room_of(const symbol_cell& cell) const {
        return cell.deadline > length() && may_grow(cell) ? cell.deadline - length() : 0;
    }

    /// The shorter are likelier.
    u32 choose_any() {
        lottery any(state_.random);
        for (const u32 id : open_)
            if (const u32 least = state_.lengths.of_production[id].least; least < 1000)
                any.offer(id, 1 + 64 / (least + 4));
        return any.winner;
    }

    /// Among those that fit. It must fill the room if that is large, or if nothing later can make up for it.
    u32 choose_by_size(const symbol_cell& cell) {
        const u32 room = room_of(cell);
        const bool must_fill = room >= 12 || length() + stack_.top().rest.most < size_;
        lottery fitting(state_.random);
        for (const u32 id : open_) {
            const length_range range = state_.lengths.of_production[id];
            const u32 short_by = range.most < room ? room - range.most : 0;
            if (range.least <= room)
                fitting.offer_ranked(id, must_fill ? short_by : 0, short_by == 0 ? 2 : 1);
        }
        return fitting.winner;
    }

    /// A goal, or a step towards one. Only the symbol that leads takes such a step before the goal is
    /// reached, or each of two could wait for the other for ever.
    u32 choose_by_goal(const symbol_cell& cell) {
        if (!cell.leads && !may_grow(cell)) return none;
        lottery chosen(state_.random);
        for (const u32 id : open_)
            if (aims_->is_wanted(id)) chosen.offer_ranked(id, aims_->lead_of(id) == none ? 1 : 0);
        if (chosen.winner != none) return aims_->claim(chosen.winner), chosen.winner;
        if (!cell.leads && cell.progress >= aims_->progress()) return none;
        const u32 rule = cell.symbol.number;
        for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id)
            if (aims_->is_wanted(id)) aims_->drop(id);
        aims_->refresh_at(rule);
        for (const u32 id : open_)
            if (aims_->is_on_way(id)) chosen.offer_ranked(id, state_.lengths.of_production[id].least);
        has_lead_ = chosen.winner != none;
        return chosen.winner;
    }

    // --- Sharing out the room ---

    void push_body(const symbol_cell& parent, u32 id) {
        const slice<item> body = flat_.body(id);
        const u32 least = state_.lengths.of_production[id].least;
        u32 spare = room_of(parent) > least ? room_of(parent) - least : 0;
        u64 weights = 0;
        weights_.assign(body.size, 0);
        for (u32 i = 0; i < body.size && spare > 0; ++i)
            weights += weights_[i] = weight_of(body[i], parent.symbol, spare);
        const u32 lead = has_lead_ ? aims_->lead_of(id) : none;
        u32 deadline = length() + least + spare;
        bool is_last = true;
        for (u32 i = body.size; i-- > 0;) {
            if (!is_symbol(body[i])) continue;
            const u32 depth = parent.depth + (flat_.opens(body[i], parent.symbol.number, is_last) ? 1 : 0);
            stack_.push({body[i], depth, deadline, progress_before_, i == lead});
            const length_range range = state_.lengths.of(body[i]);
            const u64 fair =
                weights_[i] == 0
                    ? 0
                    : (u64{spare} * weights_[i] + weights * state_.random.below(64) / 64) / weights;
            const auto share = static_cast<u32>(std::min<u64>(fair, range.most - range.least));
            weights -= weights_[i];
            spare -= share;
            deadline -= range.least + share;
            is_last = false;
        }
        state_.work += body.size;
    }

    /// Most of what is optional gets little, or ten levels of operators would leave no room for an operand.
    /// The rest of a repetition gets much, or its first round would be as long as all the others.
    u32 weight_of(item symbol, item parent, u32 spare) {
        const length_range range = state_.lengths.of(symbol);
        if (!is_symbol(symbol) || range.least == range.most) return 0;
        u32 weight = (1 + state_.random.below(8)) * (state_.lengths.nests[symbol.number] ? 32 : 1);
        if (symbol != parent || range.least > 0)
            return range.least > 0 || state_.random.one_in(4) ? 16 * weight : weight;
        for (; spare >= 32; spare /= 4) weight *= 2;
        return 16 * weight;
    }

    generator_state& state_;
    const grammar_sets& sets_;
    const flat_grammar& flat_;
    u32 words_;
    u32 size_;
    goals* aims_; // or null
    symbol_cells stack_;
    sentence_writer writer_;
    std::vector<checkpoint> saved_; // before each token, and after the last
    bool serves_guard_;
    bool uses_scripts_ = false;
    bool is_retry_ = false;   // whether this token has come to dead ends already
    std::vector<u32> script_; // from `cue_` on, the terminals that are to come next
    u32 cue_ = 0;

    u32 stop_ = 0;
    u32 unruly_until_ = 0;
    bool is_desperate_ = false;
    u32 last_free_choice_ = 0;
    u32 token_limit_ = 0;
    u32 claims_at_dead_end_ = 0;

    terminal_set next_;          // what the next token can still be
    std::vector<u32> open_;      // the productions that the parser could take now
    u32 progress_before_ = none; // the latest choice
    bool has_lead_ = false;      // whether that was a step towards a goal
    terminal_set trial_;
    terminal_set scratch_;
    std::vector<u32> weights_;
};

} // namespace augur::detail
