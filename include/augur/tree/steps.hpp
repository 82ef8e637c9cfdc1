#pragma once

#include <augur/analysis/analysed.hpp>
#include <augur/engine/sink.hpp>
#include <augur/grammar/describe.hpp>
#include <augur/support/result.hpp>

#include <string>
#include <vector>

namespace augur {

/// The moves that a predictive parser can make.
enum class step_kind : unsigned char {
    expand, ///< replaces the rule on top by a production
    match,  ///< takes a token
    skip,   ///< recovery drops a token
    pop,    ///< recovery gives up a rule
    insert, ///< recovery goes on without a terminal
    accept, ///< the end
};

/// One move of the predictive parser.
struct step {
    step_kind kind;
    /// For an expansion, `E' -> '+' T E'` or `E' -> %empty`; otherwise the same as `symbol`.
    std::string text;
    /// The rule or terminal that it is about; for skipped text that is no token, that text in quotes.
    std::string symbol;
    /// What an expansion puts in the rule's place.
    detail::literal_vector<std::string> produced;
    /// The token that is matched or skipped; for other steps, the empty place after the last such token.
    augur::span span;
};

/// The moves of a parse, up to where it stopped, with its errors. It is a range of `step`.
class [[nodiscard]] steps : public detail::result_base {
public:
    constexpr steps(detail::outcome&& how, detail::literal_vector<step>&& all, std::string_view start = {})
        : result_base(std::move(how)), all_(std::move(all)), start_(start) {}

    /// The name of the start rule.
    constexpr std::string_view start() const { return start_; }

    constexpr detail::literal_vector<step>::const_iterator begin() const { return all_.begin(); }
    constexpr detail::literal_vector<step>::const_iterator end() const { return all_.end(); }
    constexpr std::size_t size() const { return all_.size(); }
    constexpr bool empty() const { return all_.empty(); }
    constexpr const step& operator[](std::size_t index) const { return all_[index]; }
    constexpr const step& front() const { return all_.front(); }
    constexpr const step& back() const { return all_.back(); }

private:
    detail::literal_vector<step> all_;
    detail::text start_;
};

namespace detail {

template <class = on_demand>
class trace_sink final : public sink {
public:
    static constexpr sink_kind kind = sink_kind::trace;

    constexpr trace_sink(const analysed_grammar& grammar, const rule_names& names, std::string_view source)
        : written_(grammar.written), flat_(grammar.sets.flat), names_(names), source_(source) {}

    constexpr bool mark(const instruction& expansion, u64*, progress) override {
        const u32 id = expansion.operand;
        step& added = add(step_kind::expand, names_[flat_.productions[id].rule], {last_end_, last_end_});
        text whole;
        write_production(whole, id, written_, flat_, names_);
        added.text = whole.view();
        for (const item next : flat_.body(id))
            if (is_symbol(next)) added.produced.emplace_back(name_of(next, written_, names_));
        return true;
    }

    constexpr bool match(const token& taken) override {
        add(step_kind::match, written_.spelling(taken.terminal), taken.where);
        return true;
    }

    constexpr void skip(const token& skipped) override {
        text name;
        if (skipped.terminal < written_.terminals.size)
            name << written_.spelling(skipped.terminal);
        else
            write_excerpt(name, text_at(source_, skipped.where));
        add(step_kind::skip, name, skipped.where);
    }

    constexpr void give_up(item symbol) override {
        add(symbol.kind == item_kind::rule ? step_kind::pop : step_kind::insert,
            name_of(symbol, written_, names_), {last_end_, last_end_});
    }

    constexpr steps finish(outcome&& how) {
        if (how.finished) add(step_kind::accept, "$", {last_end_, last_end_});
        return {std::move(how), std::move(all_), written_.name(flat_.header.start)};
    }

private:
    constexpr step& add(step_kind kind, std::string_view symbol, span where) {
        last_end_ = where.end;
        all_.push_back({kind, std::string(symbol), std::string(symbol), {}, where});
        return all_.back();
    }

    const written_grammar& written_;
    const flat_grammar& flat_;
    const rule_names& names_;
    std::string_view source_;
    std::size_t last_end_ = 0;
    detail::literal_vector<step> all_;
};

} // namespace detail
} // namespace augur
