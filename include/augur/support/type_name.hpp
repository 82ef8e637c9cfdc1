#pragma once

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>
#include <augur/support/type_list.hpp>

#include <string_view>

namespace augur::detail {

// Both compilers end a function's pretty name with its template argument and a bracket.
template <class T>
constexpr slice<char> signature_with_type() {
    return {__PRETTY_FUNCTION__, sizeof(__PRETTY_FUNCTION__) - 1};
}
template <auto V>
constexpr slice<char> signature_with_value() {
    return {__PRETTY_FUNCTION__, sizeof(__PRETTY_FUNCTION__) - 1};
}

constexpr std::string_view argument_in(slice<char> signature, u32 probe_size) {
    const u32 start = probe_size - 5; // the probes' arguments have four letters
    return {signature.data + start, signature.size - start - 1};
}

/// A type's full name, as the compiler spells it.
template <class T>
constexpr std::string_view qualified_name() {
    return argument_in(signature_with_type<T>(), signature_with_type<void>().size);
}

template <auto V>
constexpr std::string_view value_name() {
    return argument_in(signature_with_value<V>(), signature_with_value<true>().size);
}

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
