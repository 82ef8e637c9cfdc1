#pragma once

#include <vector>

namespace augur::detail {

#if defined(_GLIBCXX_DEBUG)
/// libstdc++'s checked vector cannot be used in a constant expression, but its base class can.
template <class T>
struct literal_vector : std::_GLIBCXX_STD_C::vector<T> {
    using std::_GLIBCXX_STD_C::vector<T>::vector;

    operator std::vector<T>() const { return {this->begin(), this->end()}; }
};
#else
template <class T>
using literal_vector = std::vector<T>;
#endif

} // namespace augur::detail
