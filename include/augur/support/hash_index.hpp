#pragma once

#include <augur/support/buffer.hpp>

#include <string_view>

namespace augur::detail {

constexpr u32 mix(u32 hash, u32 value) { return (hash ^ value ^ (hash >> 15U)) * 0x9E3779B1U; }

constexpr u32 hash_of(std::string_view key) {
    u32 hash = 0x811C9DC5;
    for (const char *at = key.data(), *end = at + key.size(); at != end; ++at)
        hash = (hash ^ static_cast<u8>(*at)) * 0x01000193U;
    return hash;
}

/// Finds things that the caller stores, by their hash. To look one up, walk the candidates and compare:
///
///     for (u32 at = index.first(hash); at != none; at = index.next(at)) if (things[index[at]] == wanted) ...
class hash_index {
public:
    constexpr u32 first(u32 hash) const { return heads_.size == 0 ? none : seek(heads_[bucket(hash)], hash); }
    constexpr u32 next(u32 at) const { return seek(entries_[at].next, entries_[at].hash); }
    constexpr u32 operator[](u32 at) const { return entries_.data[at].value; }

    constexpr void add(u32 hash, u32 value) {
        if (entries_.size >= 2 * heads_.size) {
            heads_ = buffer<u32>(heads_.size == 0 ? 16 : 8 * heads_.size, none);
            for (u32 at = 0; at < entries_.size; ++at) link(at);
        }
        link(entries_.push({hash, value, none}));
    }

private:
    struct entry {
        u32 hash;
        u32 value;
        u32 next;
    };

    constexpr u32 bucket(u32 hash) const { return (hash ^ (hash >> 16U)) & (heads_.size - 1); }
    constexpr u32 seek(u32 at, u32 hash) const {
        while (at != none && entries_.data[at].hash != hash) at = entries_.data[at].next;
        return at;
    }
    constexpr void link(u32 at) {
        u32& head = heads_.data[bucket(entries_.data[at].hash)];
        entries_.data[at].next = head;
        head = at;
    }

    buffer<u32> heads_;
    buffer<entry> entries_;
};

} // namespace augur::detail
