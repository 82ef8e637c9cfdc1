#pragma once

#include <augur/support/span.hpp>
#include <augur/support/text.hpp>

#include <string_view>

namespace augur {
namespace detail {

/// Why an action or a conversion refused, until the engine makes an error of it.
struct refusal {
    bool raised = false;
    span where{};
    text why;

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void raise(span place, std::string_view reason) {
        if (raised) return;
        raised = true;
        where = place;
        why.chars.size = 0;
        why << reason;
    }
};

} // namespace detail

template <class Context = void>
class scope;

/// What an action of `map_with` or `op_with` knows of its place. An action that takes a `scope<>&` fits a
/// grammar with any context.
template <>
class scope<void> {
public:
    /// From the start of the part's first token to the end of its last.
    augur::span span;
    /// The input that `span` covers; empty with external tokens.
    std::string_view text;

    constexpr scope(augur::span where, std::string_view covered, detail::refusal& refusal)
        : span(where), text(covered), refusal_(&refusal) {}

    /// Reports a semantic error at `span`, once the action returns. The message is copied.
    constexpr void fail(std::string_view why) const { refusal_->raise(span, why); }
    /// Reports it at another place, such as a name inside the part.
    constexpr void fail(augur::span where, std::string_view why) const { refusal_->raise(where, why); }

private:
    detail::refusal* refusal_;
};

template <class Context>
class scope : public scope<void> {
public:
    /// The object that was passed to `parse`.
    Context& context;

    constexpr scope(const scope<void>& place, Context& given) : scope<void>(place), context(given) {}
};

} // namespace augur
