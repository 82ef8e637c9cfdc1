#pragma once

#include "playground/engine/answer.hpp"
#include "playground/engine/json.hpp"

#include <augur/augur.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace playground {

/// An editor's text. augur counts its bytes of UTF-8, and JavaScript its units of UTF-16.
class source_text {
public:
    explicit source_text(std::string bytes) : bytes_(std::move(bytes)) {
        for (std::size_t at = stride; at <= bytes_.size(); at += stride)
            units_before_.push_back(units_before_.back() + units_between(at - stride, at));
    }

    std::string_view bytes() const { return bytes_; }

    /// A span as JavaScript counts it. One that splits a character, as `%bytes` allows, takes all of it.
    json range(augur::span where) const {
        std::size_t begin = std::min(where.begin, bytes_.size());
        while (begin > 0 && !starts_character(bytes_[begin])) --begin;
        return json::object({{"begin", units_before(begin)}, {"end", units_before(where.end)}});
    }

    /// A message about a place in the text. `kind` is `error`, `warning` or `conflict`.
    json problem(std::string_view kind, augur::span where, std::string_view message) const {
        const augur::location place = augur::locate(bytes_, where.begin);
        return json::object({{"kind", kind},
                             {"range", range(where)},
                             {"line", place.line},
                             {"column", place.column},
                             {"message", cut(message, max_line_bytes)}});
    }

    /// Adds a problem for each error, until the list has `max_problems`.
    void add_problems(std::vector<json>& list, std::string_view kind,
                      const std::vector<augur::error>& errors) const {
        for (const augur::error& error : errors)
            if (list.size() < max_problems) list.push_back(problem(kind, error.span, error.message()));
    }

private:
    static constexpr std::size_t stride = 1024;

    std::size_t units_between(std::size_t begin, std::size_t end) const {
        std::size_t units = 0;
        for (const char byte : bytes().substr(begin, end - begin))
            if (starts_character(byte)) units += static_cast<unsigned char>(byte) >= 0xF0 ? 2U : 1U;
        return units;
    }

    std::size_t units_before(std::size_t offset) const {
        offset = std::min(offset, bytes_.size());
        return units_before_[offset / stride] + units_between(offset - offset % stride, offset);
    }

    std::string bytes_;
    std::vector<std::size_t> units_before_{0}; ///< each multiple of `stride`
};

} // namespace playground
