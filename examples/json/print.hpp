#pragma once

#include "json/value.hpp"

#include <charconv>
#include <string>
#include <string_view>

namespace json {

/// Writes values as compact JSON.
struct printer {
    std::string out;

    void operator()(const value& any) { std::visit(*this, any.data); }
    void operator()(std::nullptr_t) { out += "null"; }
    void operator()(bool truth) { out += truth ? "true" : "false"; }

    void operator()(double number) {
        char digits[32];
        out.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
    }

    void operator()(std::string_view text) {
        out += '"';
        for (const char c : text) {
            const std::size_t named = std::string_view("\"\\\b\f\n\r\t").find(c);
            if (named != std::string_view::npos)
                out += {'\\', "\"\\bfnrt"[named]};
            else if (static_cast<unsigned char>(c) < 0x20)
                out += {'\\', 'u', '0', '0', "01"[c / 16], "0123456789abcdef"[c % 16]};
            else
                out += c;
        }
        out += '"';
    }

    void operator()(const member& entry) {
        (*this)(entry.name);
        out += ':';
        (*this)(entry.content);
    }

    void operator()(const array& elements) { bracketed('[', elements, ']'); }
    void operator()(const object& members) { bracketed('{', members, '}'); }

    template <class Element>
    void bracketed(char open, const example::arena_list<Element>& elements, char close) {
        out += open;
        for (const Element& element : elements) {
            if (&element != elements.begin()) out += ',';
            (*this)(element);
        }
        out += close;
    }
};

inline std::string to_text(const value& any) {
    printer writer;
    writer(any);
    return writer.out;
}

} // namespace json
