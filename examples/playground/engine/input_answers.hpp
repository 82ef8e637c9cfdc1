#pragma once

#include "playground/engine/answer.hpp"
#include "playground/engine/json.hpp"
#include "playground/engine/pictures.hpp"
#include "playground/engine/playback.hpp"
#include "playground/engine/source_text.hpp"

#include <augur/augur.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace playground {

/// All that the page asks about one input. The grammar must outlive it.
class input_answers {
public:
    input_answers(const augur::loaded_grammar& grammar, std::string text, augur::recovery recovery)
        : grammar_(grammar), source_(std::move(text)), settings_{.recovery = recovery},
          checked_(grammar.validate(source_.bytes(), settings_)) {}

    json check() const {
        if (!is_parsed()) return not_parsed();
        const std::size_t count = checked_.errors().size();
        std::vector<json> problems;
        source_.add_problems(problems, "error", checked_.errors());
        const std::string errors = std::to_string(count) + (count == 1 ? " error" : " errors");
        return json::object({{"verdict", checked_                             ? "accepted"
                                         : count == 1 || checked_.has_value() ? errors
                                                                              : "stopped after " + errors},
                             {"good", count == 0},
                             {"problems", problems},
                             {"total", count}});
    }

    json step(std::size_t index, const sheet& table) {
        if (!is_parsed()) return not_parsed();
        if (source_.bytes().size() > max_traced_bytes)
            return nothing("The input is too long to step through: the limit is " +
                           std::to_string(max_traced_bytes / 1000) + " kB.");
        if (!playback_) playback_.emplace(grammar_, source_, settings_.recovery);
        return playback_->at(index, table);
    }

    json picture() {
        if (!has_tree()) return no_tree();
        std::vector<json> ranges;
        if (tree().size() <= max_drawn_nodes)
            for (const augur::tree::node node : tree().nodes()) ranges.push_back(source_.range(node.span()));
        return json::object({{"svg", tree_picture(tree())}, {"ranges", ranges}, {"size", tree().size()}});
    }

    /// The page of the tree's nodes, in preorder, that has the one at `index`.
    json outline(std::size_t index) {
        if (!has_tree()) return no_tree();
        auto node = tree().nodes().begin();
        std::vector<std::size_t> open_ends;
        return page_with(index, tree().size(), rows_per_page, [&](std::size_t wanted) {
            for (; (*node).index() < wanted; ++node) {
                open_ends.push_back((*node).index() + (*node).size());
                while (open_ends.back() == (*node).index() + 1) open_ends.pop_back();
            }
            const augur::node_kind kind = (*node).kind();
            return json::object({{"label", node_label(*node)},
                                 {"kind", kind == augur::node_kind::rule    ? "rule"
                                          : kind == augur::node_kind::token ? "token"
                                                                            : "fault"},
                                 {"depth", open_ends.size()},
                                 {"range", source_.range((*node).span())}});
        });
    }

private:
    bool is_parsed() const { return checked_ || checked_.errors()[0].kind != augur::error_kind::grammar; }

    json not_parsed() const {
        if (!grammar_.analysis().can_parse()) return nothing("A grammar with conflicts cannot parse.");
        return nothing("Not parsed", checked_.errors()[0]);
    }

    bool has_tree() {
        if (!parsed_) parsed_.emplace(grammar_.parse_tree(source_.bytes(), settings_));
        return parsed_->has_value();
    }

    const augur::tree& tree() const { return parsed_->value(); }

    json no_tree() const {
        if (!is_parsed()) return not_parsed();
        const bool could_recover = settings_.recovery == augur::recovery::none &&
                                   parsed_->errors()[0].kind != augur::error_kind::limit;
        return nothing(could_recover
                           ? "The parse stopped at an error. Choose a recovery to get a tree all the same."
                           : "The parse stopped before the end, so there is no tree.");
    }

    const augur::loaded_grammar& grammar_;
    source_text source_;
    augur::options settings_;
    augur::result<void> checked_;
    std::optional<augur::result<augur::tree>> parsed_;
    std::optional<playback> playback_;
};

} // namespace playground
