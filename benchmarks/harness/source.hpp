#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace bench {

/// A contender's own copy of a text, in the form that every peer likes best: writable, and followed
/// by zero bytes. So no peer has to copy its input while the clock runs.
class source {
public:
    /// The number of zero bytes after the text.
    static constexpr std::size_t padding = 64;

    explicit source(std::string_view text) {
        bytes_.reserve(text.size() + padding);
        bytes_.append(text).append(padding, '\0');
    }

    char* data() { return bytes_.data(); }
    std::size_t size() const { return bytes_.size() - padding; }
    std::string_view text() const { return {bytes_.data(), size()}; }

private:
    std::string bytes_;
};

} // namespace bench
