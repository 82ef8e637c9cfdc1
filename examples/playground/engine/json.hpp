#pragma once

// Writing the engine's answers.

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace playground {

/// A JSON value, held as its text. The default is `null`.
class json {
public:
    json() = default;
    json(bool value) : text_(value ? "true" : "false") {}
    json(std::size_t value) : text_(std::to_string(value)) {}

    template <std::convertible_to<std::string_view> Text>
    json(const Text& value) : text_(quoted(value)) {}

    json(const std::vector<json>& items) : text_("[") {
        for (const json& item : items) text_.append(text_.size() > 1 ? "," : "").append(item.text_);
        text_ += ']';
    }

    static json object(std::initializer_list<std::pair<std::string_view, json>> members) {
        json made;
        made.text_ = "{";
        for (const auto& [name, value] : members)
            made.text_.append(made.text_.size() > 1 ? "," : "")
                .append(quoted(name) + ":")
                .append(value.text_);
        made.text_ += '}';
        return made;
    }

    const std::string& text() const { return text_; }

private:
    static std::string quoted(std::string_view raw) {
        constexpr std::string_view digits = "0123456789abcdef";
        std::string out = "\"";
        for (const char c : raw) {
            const auto byte = static_cast<unsigned char>(c);
            if (byte < 0x20 || c == '"' || c == '\\')
                out.append("\\u00").append({digits[byte / 16U], digits[byte % 16U]});
            else
                out += c;
        }
        return out + '"';
    }

    std::string text_ = "null";
};

} // namespace playground
