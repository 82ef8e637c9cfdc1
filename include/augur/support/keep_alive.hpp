#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>

namespace augur::detail {

/// The head of a block that several owners share.
struct shared_block {
    std::ptrdiff_t owners = 0;
    void (*destroy)(shared_block*) = nullptr;
};

/// Lets errors, sets and trees outlive the loaded grammar whose names they show. It is empty for a compiled
/// grammar, and so can be part of a constant, which std::shared_ptr cannot.
class keep_alive {
public:
    constexpr keep_alive() = default;
    constexpr explicit keep_alive(shared_block* block) : block_(block) {
        if (block_ != nullptr) add_atomically(block_->owners, 1);
    }
    constexpr keep_alive(const keep_alive& other) noexcept : keep_alive(other.block_) {}
    constexpr keep_alive& operator=(keep_alive other) noexcept {
        shared_block* const old = block_;
        block_ = other.block_;
        other.block_ = old;
        return *this;
    }
    constexpr ~keep_alive() {
        if (block_ != nullptr && add_atomically(block_->owners, -1) == 0) block_->destroy(block_);
    }

private:
    shared_block* block_ = nullptr;
};

} // namespace augur::detail
