#pragma once

// What the real parser makes of a sentence.

#include <augur/engine/sink.hpp>

#include <functional>
#include <string_view>
#include <vector>

namespace augur::detail {

/// A leftmost derivation: the numbers of its productions, and among them its terminals, as `match_move`.
using move_list = std::vector<u32>;

inline constexpr u32 match_flag = 1U << 31U;

constexpr u32 match_move(u32 terminal) { return terminal | match_flag; }
constexpr bool is_match(u32 move) { return move >= match_flag; }

/// Notes the parser's moves. Refined tokens ask its context, which no action changes.
template <class Context = void>
class move_sink final : public sink {
public:
    static constexpr sink_kind kind = sink_kind::trace;

    explicit move_sink(move_list& moves, const Context* given = nullptr) : moves_(moves), context_(given) {}

    const Context* context() const
        requires(!std::is_void_v<Context>)
    {
        return context_;
    }

    bool mark(const instruction& expansion, u64*, progress) override {
        moves_.push_back(expansion.operand);
        return true;
    }

    bool match(const token& taken) override {
        if (taken.terminal != end_of_input) moves_.push_back(match_move(taken.terminal));
        return true;
    }

private:
    move_list& moves_;
    const Context* context_;
};

/// Parses a sentence, which was made by the `meant` moves, adds the parser's own to `made`, and gives its
/// errors.
using referee =
    std::function<std::vector<error>(std::string_view content, const move_list& meant, move_list& made)>;

} // namespace augur::detail
