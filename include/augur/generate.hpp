#pragma once

// Random sentences of a grammar, for fuzzing what comes after its parser.

#include <augur/analysis.hpp>
#include <augur/generate/search.hpp>
#include <augur/generate/typed_referee.hpp>
#include <augur/load.hpp>
#include <augur/parse.hpp>

#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <string>
#include <vector>

namespace augur {

/// What `generator::cover` gives.
struct coverage {
    /// Together they make the parser take every alternative but those that are missed.
    std::vector<std::string> sentences;
    /// The alternatives for which no sentence was found, as a trace shows them: `E' -> '+' T E'`.
    std::vector<std::string> missed;
};

/// Makes sentences that a grammar's parser has accepted. It can be moved, and serves one thread at a time.
/// Where it can make none, each call gives one `error_kind::grammar` that says why.
class generator {
public:
    /// For a loaded grammar, which it keeps alive. For a grammar type, see `generator_for`.
    explicit generator(const loaded_grammar& grammar, generate_options settings = {})
        : grammar_(grammar.analysis()) {
        using namespace detail;
        const auto* const block = static_cast<const loaded_block<>*>(facts_of(grammar_).grammar.owner);
        hindrance_ = block->hindrance;
        const auto parse = [block](std::string_view content, const move_list&, move_list& made) {
            move_sink<> out(made);
            return block->run(content, {}, out).errors;
        };
        if (hindrance_.empty()) start(block->tables, parse, std::move(settings));
    }

    generator(const grammar_analysis& grammar, const detail::parser_tables& tables, detail::referee parse,
              generate_options settings)
        : grammar_(grammar) {
        start(tables, std::move(parse), std::move(settings));
    }

    /// The next sentence, of about `size` tokens if the grammar has such. A size over 1,000,000 counts as
    /// that.
    result<std::string> next(std::size_t size = 30) {
        if (!hindrance_.empty()) return refusal<std::string>(hindrance_);
        std::optional<detail::accepted_sentence> found = search_->find(capped(size));
        if (!found) return refusal<std::string>(search_->explain_failure());
        return {detail::outcome{{}, found->content.size(), true}, std::move(found->content)};
    }

    /// Few sentences that use every alternative and operator, and each option and repetition both ways. A
    /// sentence takes on no more of them once it has `size` tokens.
    result<coverage> cover(std::size_t size = 500) {
        if (!hindrance_.empty()) return refusal<coverage>(hindrance_);
        const detail::grammar_facts& facts = detail::facts_of(grammar_);
        coverage made;
        for (const detail::u32 id : search_->cover(capped(size), made.sentences)) {
            detail::text shown;
            write_production(shown, id, facts.grammar.written, facts.grammar.sets.flat, facts.names);
            made.missed.emplace_back(shown.view());
        }
        if (made.sentences.empty()) return refusal<coverage>(search_->explain_failure());
        return {detail::outcome{{}, 0, true}, std::move(made)};
    }

private:
    void start(const detail::parser_tables& tables, detail::referee parse, generate_options settings) {
        search_ = std::make_unique<detail::sentence_search>(tables, std::move(parse), std::move(settings));
        hindrance_ << search_->hindrance();
    }

    static detail::u32 capped(std::size_t size) {
        return static_cast<detail::u32>(std::min<std::size_t>(size, detail::max_sentence_size));
    }

    template <class T>
    static result<T> refusal(std::string_view why) {
        return result<T>(detail::failed_with({error_kind::grammar, {0, 0}, why}));
    }

    grammar_analysis grammar_;
    detail::text hindrance_; // why there can be no sentence; empty if there may be
    std::unique_ptr<detail::sentence_search> search_;
};

/// A generator of sentences that `validate<Grammar>` accepts. It runs no action and no conversion.
template <detail::grammar_type Grammar>
generator generator_for(generate_options settings = {}) {
    using namespace detail;
    static_cast<void>(&verdict_on<Grammar>::stop);
    static_assert(!needs_context<Grammar>(),
                  "a refined_token of this grammar asks the context: pass one, as in "
                  "generator_for<G>(context, options)");
    if constexpr (is_sound<Grammar> && !needs_context<Grammar>()) {
        const auto parse = [](std::string_view content, const move_list& meant, move_list& made) {
            return judge_typed<Grammar, void>(content, meant, made, nullptr);
        };
        return {analysis<Grammar>, runnable<Grammar>::tables, parse, std::move(settings)};
    } else {
        std::abort(); // the build has failed
    }
}

/// The same for a grammar with `context<T>` that reads text: `validate<Grammar>` accepts each sentence with a
/// fresh copy of `context`, and so runs the actions. A refined token's samples must apply in `context`
/// itself.
template <detail::grammar_type Grammar, std::copy_constructible Context>
    requires detail::context_for<Context, Grammar>
generator generator_for(const Context& context, generate_options settings = {}) {
    using namespace detail;
    static_cast<void>(&verdict_on<Grammar>::stop);
    if constexpr (can_run<Grammar, std::string_view>()) {
        const auto parse = [context](std::string_view content, const move_list& meant, move_list& made) {
            std::vector<error> errors =
                judge_typed<Grammar, context_of<Grammar>>(content, meant, made, std::addressof(context));
            if (!errors.empty()) return errors;
            Context copy(context);
            return validate<Grammar>(content, copy).errors();
        };
        return {analysis<Grammar>, runnable<Grammar>::tables, parse, std::move(settings)};
    } else {
        std::abort(); // the build has failed
    }
}

} // namespace augur
