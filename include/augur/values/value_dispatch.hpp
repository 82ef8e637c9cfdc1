#pragma once

// Types by number, for the engine that reads marks at run time. This is a chain of comparisons that compilers
// turn into a jump table. A table of function pointers would keep every action in an unoptimised binary, even
// where it is only ever run in a constant expression.

#include <augur/support/compiler.hpp>
#include <augur/support/type_set.hpp>

namespace augur::detail {

/// The one handler of all the types that there is nothing to do for.
struct no_handler {
    static constexpr bool handle(auto&...) { return true; }
};

/// Gives `Handler<T>::handle(arguments...)` for the member T of `Set` that has this number.
template <class Set, template <class> class Handler, u32 First = 0, u32... Is, class... Arguments>
AUGUR_DETAIL_INLINE constexpr bool dispatch(indices<Is...>, [[maybe_unused]] u32 number,
                                            [[maybe_unused]] Arguments&... arguments) {
    if constexpr (constexpr u32 count = sizeof...(Is); count > longest_fold) {
        if (number < First + count / 2)
            return dispatch<Set, Handler, First>(indices_below<count / 2>{}, number, arguments...);
        return dispatch<Set, Handler, First + count / 2>(indices_below<count - count / 2>{}, number,
                                                         arguments...);
    } else {
        bool answer = true;
        static_cast<void>(((number == First + Is &&
                            (answer = Handler<member_at<Set, First + Is>>::handle(arguments...), true)) ||
                           ...));
        return answer;
    }
}

template <class Set>
using numbers_of = indices_below<Set::members::size>;

} // namespace augur::detail
