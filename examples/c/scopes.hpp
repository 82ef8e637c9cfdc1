#pragma once

// Which names are typedef names (6.2.1 of the standard). Any other name matters only while it hides one.

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

namespace c {

/// What a suffix of a declarator leaves for the body of a function: the names that its parameters hide.
struct suffix {
    enum : std::uint8_t { absent, array, function } kind = absent;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

struct declared {
    std::string_view name;
    suffix nearest; ///< to the name
};

/// It views the names that it is given.
class scopes {
public:
    scopes() : slots_(1024), open_(1) {
        for (const char* const name : {"__builtin_va_list", "__builtin_ms_va_list", "__builtin_sysv_va_list",
                                       "__int128_t", "__uint128_t", "__float80", "__float128"})
            bind(name, true);
    }

    bool is_type(std::string_view name) const { return slots_[place_of(name)].is_type; }

    void open() { open_.push_back({changes_.size(), false, {}}); }

    /// Recovery may close a scope that it never opened.
    void close() {
        if (open_.size() == 1) return;
        for (; changes_.size() > open_.back().first_change; changes_.pop_back())
            slots_[place_of(changes_.back().name)].is_type = changes_.back().is_type;
        open_.pop_back();
    }

    void close_parameters() {
        const std::size_t first = hidden_.size();
        for (std::size_t i = open_.back().first_change; open_.size() > 1 && i < changes_.size(); ++i)
            hidden_.push_back(changes_[i].name);
        close();
        closed_ = {suffix::function, static_cast<std::uint32_t>(first),
                   static_cast<std::uint32_t>(hidden_.size() - first)};
    }

    suffix closed_parameters() const { return closed_; }

    /// Opens the scope of the latest declarator's parameters again. False if it is not a function's.
    bool open_function() {
        const suffix parameters = open_.back().latest;
        open();
        for (std::size_t i = 0; i < parameters.count; ++i) bind(hidden_[parameters.first + i], false);
        return parameters.kind == suffix::function;
    }

    void begin_typedef() { open_.back().is_in_typedef = true; }
    void end_declaration() { open_.back().is_in_typedef = false; }

    void declare(const declared& given) {
        // At file scope there is nothing to hide: declaring a typedef name again is a mistake.
        if (open_.size() > 1 || open_.back().is_in_typedef) bind(given.name, open_.back().is_in_typedef);
        open_.back().latest = given.nearest;
    }

    void declare_object(std::string_view name) { bind(name, false); }

private:
    struct binding {
        std::string_view name;
        bool is_type = false;
    };

    struct scope {
        std::size_t first_change;
        bool is_in_typedef;
        suffix latest;
    };

    static std::size_t hash_of(std::string_view name) {
        constexpr std::uint64_t odd = 0x9E3779B97F4A7C15;
        std::uint64_t hash = name.size();
        std::size_t at = 0;
        for (std::uint32_t piece = 0; at + sizeof piece <= name.size(); at += sizeof piece) {
            std::memcpy(&piece, &name[at], sizeof piece);
            hash = (hash ^ piece) * odd;
        }
        for (; at < name.size(); ++at) hash = (hash ^ static_cast<unsigned char>(name[at])) * odd;
        return static_cast<std::size_t>(hash >> 32U);
    }

    /// The slot of a name, or the empty one where it would go.
    std::size_t place_of(std::string_view name) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t place = hash_of(name) & mask;
        while (!slots_[place].name.empty() && slots_[place].name != name) place = (place + 1) & mask;
        return place;
    }

    void bind(std::string_view name, bool is_type) {
        binding& slot = slots_[place_of(name)];
        if (slot.is_type == is_type || name.empty()) return;
        const bool is_new = slot.name.empty();
        if (open_.size() > 1) changes_.push_back({name, slot.is_type});
        slot = {name, is_type};
        if (is_new && 4 * ++used_ > slots_.size()) grow();
    }

    void grow() {
        std::vector<binding> old(2 * slots_.size());
        old.swap(slots_);
        for (const binding& known : old)
            if (!known.name.empty()) slots_[place_of(known.name)] = known;
    }

    std::vector<binding> slots_; // every name that has ever been a type's
    std::size_t used_ = 0;
    std::vector<binding> changes_; // what each was before, to be undone as scopes close
    std::vector<scope> open_;
    std::vector<std::string_view> hidden_;
    suffix closed_;
};

} // namespace c
