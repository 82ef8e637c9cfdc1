#pragma once

#include <cstddef>

namespace bench {

/// Watches `operator new` from the moment it is made. Only one may be in use at a time.
class heap_meter {
public:
    heap_meter();

    /// The most bytes that were held at once, over those held at the start.
    std::size_t peak() const;

private:
    std::size_t held_at_start_;
};

} // namespace bench
