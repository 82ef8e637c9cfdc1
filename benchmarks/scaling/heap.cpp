// Replaces the global allocation functions with ones that count. The array and nothrow forms call
// these. Each block's size is kept in front of it, in a header as long as its alignment.

#include "scaling/heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

namespace {

std::size_t held = 0;
std::size_t most_held = 0;

constexpr std::align_val_t usual_alignment{__STDCPP_DEFAULT_NEW_ALIGNMENT__};

std::size_t header_length(std::align_val_t alignment) {
    return static_cast<std::size_t>(std::max(alignment, usual_alignment));
}

} // namespace

void* operator new(std::size_t size, std::align_val_t alignment) {
    const std::size_t header = header_length(alignment);
    const std::size_t rounded_size = (size + header - 1) / header * header;
    auto* const block = static_cast<std::byte*>(std::aligned_alloc(header, header + rounded_size));
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    std::memcpy(block, &size, sizeof size);
    held += size;
    most_held = std::max(most_held, held);
    return block + header;
}

void operator delete(void* memory, std::align_val_t alignment) noexcept {
    if (memory == nullptr) {
        return;
    }
    std::byte* const block = static_cast<std::byte*>(memory) - header_length(alignment);
    std::size_t size = 0;
    std::memcpy(&size, block, sizeof size);
    held -= size;
    std::free(block);
}

void* operator new(std::size_t size) { return operator new(size, usual_alignment); }
void operator delete(void* memory) noexcept { operator delete(memory, usual_alignment); }
void operator delete(void* memory, std::size_t) noexcept { operator delete(memory, usual_alignment); }
void operator delete(void* memory, std::size_t, std::align_val_t alignment) noexcept {
    operator delete(memory, alignment);
}

namespace bench {

heap_meter::heap_meter() : held_at_start_(held) { most_held = held; }

std::size_t heap_meter::peak() const { return most_held - held_at_start_; }

} // namespace bench
