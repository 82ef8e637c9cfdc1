#pragma once

#include <augur/support/compiler.hpp>

#include <string_view>

namespace augur::detail {

template <class Input>
concept u8_text = std::is_convertible_v<const Input&, std::u8string_view> &&
                  !std::is_convertible_v<const Input&, std::string_view>;

template <class Input>
concept text_input =
    std::is_convertible_v<Input, std::string_view> || std::is_convertible_v<Input, std::u8string_view>;

/// The bytes of a text, which have an address even if there are none.
template <text_input Input>
constexpr std::string_view as_text(Input&& input) {
    if constexpr (std::is_convertible_v<Input, std::string_view>) {
        const std::string_view given = input;
        return given.empty() ? "" : given;
    } else {
        // A constant expression cannot read char8_t as char.
        const std::u8string_view given = input;
        return given.empty() ? ""
                             : std::string_view(reinterpret_cast<const char*>(given.data()), given.size());
    }
}

} // namespace augur::detail
