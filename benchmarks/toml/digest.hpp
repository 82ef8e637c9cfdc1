#pragma once

#include "values/digest.hpp"

#include <cstdint>
#include <initializer_list>

namespace bench::digest {

/// For the values that JSON lacks: an integer, a date, a time, or both with perhaps an offset. Each has its
/// own number of fields.
constexpr std::uint64_t of_fields(std::initializer_list<std::int64_t> fields) {
    std::uint64_t so_far = mix(start(kind::number), fields.size());
    for (const std::int64_t field : fields) {
        so_far = mix(so_far, static_cast<std::uint64_t>(field));
    }
    return so_far;
}

/// In place of the offset of a local time.
inline constexpr int no_offset = 10'000;

} // namespace bench::digest
