#pragma once

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>
#include <augur/support/type_list.hpp>

#include <string_view>

namespace augur::detail {

// The name of a function has its template argument somewhere in it.
template <class T>
constexpr auto signature_with_type() {
    return slice_of(AUGUR_DETAIL_SIGNATURE());
}

template <auto V>
constexpr auto signature_with_value() {
    return slice_of(AUGUR_DETAIL_SIGNATURE());
}

/// How many bytes come before the argument, and after it. A probe's has four letters, and is the last such
/// word.
struct signature_margins {
    u32 before;
    u32 after;

    constexpr signature_margins(slice<char> probe, std::string_view argument)
        : before(static_cast<u32>(std::string_view(probe.data, probe.size).rfind(argument))),
          after(probe.size - before - 4) {}

    constexpr std::string_view cut(slice<char> signature) const {
        const u32 end = signature.size - after;
        return {signature.data + before, end - before - (signature.data[end - 1] == ' ' ? 1 : 0)};
    }
};

inline constexpr signature_margins type_margins(signature_with_type<char>(), "char");
inline constexpr signature_margins value_margins(signature_with_value<true>(), "true");

/// A type's full name, as the compiler spells it.
template <class T>
constexpr std::string_view qualified_name() {
    return type_margins.cut(signature_with_type<T>());
}

template <auto V>
constexpr std::string_view value_name() {
    return value_margins.cut(signature_with_value<V>());
}

constexpr u64 key_of_name(std::string_view name) {
    u64 hash = 0xCBF29CE484222325;
    for (const char c : name) hash = (hash ^ static_cast<u8>(c)) * 0x100000001B3;
    return hash;
}

/// Tells types apart where no template can: in a tree, which has one type for all grammars. An address would
/// not do in a constant expression under UBSan, nor from one shared library to another.
template <class T>
inline constexpr u64 type_key = key_of_name(qualified_name<T>());

template <class List>
struct keys_of;
template <class... Ts>
struct keys_of<type_list<Ts...>> {
    static constexpr u64 all[sizeof...(Ts) + 1] = {type_key<Ts>..., 0};
};

/// A name without its namespaces. Those in template arguments stay.
constexpr std::string_view unqualified(std::string_view name) {
    const char* const chars = name.data();
    std::size_t start = name.size();
    for (int depth = 0; start > 0 && (depth > 0 || chars[start - 1] != ':'); --start)
        depth += chars[start - 1] == '>' ? 1 : chars[start - 1] == '<' ? -1 : 0;
    return {chars + start, name.size() - start};
}

/// The length of `, std::allocator<...>` or the like at the start of `name`, which nobody wrote; else 0.
constexpr std::size_t default_argument_length(std::string_view name) {
    if (name[0] != ',') return 0;
    for (const char* const start : {", std::allocator<", ", std::default_delete<", ", std::less<"}) {
        if (!name.starts_with(start)) continue;
        std::size_t length = std::string_view(start).size();
        for (int depth = 1; depth > 0 && length < name.size(); ++length)
            depth += name[length] == '<' ? 1 : name[length] == '>' ? -1 : 0;
        return length;
    }
    return 0;
}

/// Writes a compiler's name for a type as a programmer would.
constexpr void write_type_name(text& out, std::string_view name) {
    constexpr std::string_view respellings[][2] = {
        {"__cxx11::", ""},
        {"__1::", ""},
        {"__debug::", ""},
        {"augur::detail::", ""},
        {"{anonymous}::", ""},
        {"(anonymous namespace)::", ""},
        {"basic_string<char>", "string"},
        {"basic_string<char, std::char_traits<char>, std::allocator<char> >", "string"},
        {"basic_string_view<char, std::char_traits<char> >", "string_view"},
        {"basic_string_view<char>", "string_view"},
        {"long unsigned int", "unsigned long"},
        {"long int", "long"},
        {" >", ">"},
        {" &", "&"},
        {" *", "*"}};
    for (std::size_t written = 0; !name.empty(); ++written) {
        if (written >= 200 && !is_word_character(name[0])) return void(out << " ...");
        std::size_t taken = default_argument_length(name);
        for (const auto& pair : respellings)
            if (taken == 0 && name[0] == pair[0][0] && name.starts_with(pair[0])) {
                out << pair[1];
                taken = pair[0].size();
            }
        if (taken == 0) out << name[taken++];
        name.remove_prefix(taken);
    }
}

/// Writes `int`, `(int, double)` or `no value`.
template <class... Ts>
constexpr text type_names(type_list<Ts...> = {}) {
    text out(sizeof...(Ts) == 0 ? "no value" : sizeof...(Ts) > 1 ? "(" : "");
    [[maybe_unused]] u32 count = 0;
    (write_type_name(out << (count++ > 0 ? ", " : ""), qualified_name<Ts>()), ...);
    if (sizeof...(Ts) > 1) out << ')';
    return out;
}

} // namespace augur::detail
