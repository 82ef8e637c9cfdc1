#pragma once

// Files as people save them.

#include <augur/support/transcode.hpp>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>
#include <string_view>

namespace augur {

/// What `read_source` does with a file that has no mark and is not UTF-8.
enum class source_bytes : unsigned char {
    refuse, ///< gives an `error_kind::encoding`
    allow,  ///< gives the bytes as they are, for a grammar with the option `bytes`
};

/// The contents of a file as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are known by their marks. With
/// an encoding error there is a value too, for the error to be rendered against.
template <class = detail::on_demand>
result<std::string> decode_source(std::string contents, source_bytes others = source_bytes::refuse) {
    for (const detail::marked_encoding& encoding : detail::wide_encodings)
        if (contents.starts_with(encoding.mark)) return detail::transcode(contents, encoding);
    detail::outcome how{{}, contents.size(), true};
    contents.erase(0, detail::byte_order_mark_length(contents));
    if (others == source_bytes::refuse)
        if (const std::size_t fault = detail::find_encoding_fault(contents); fault < contents.size())
            how.errors.push_back(detail::encoding_error(contents, fault));
    return {std::move(how), std::move(contents)};
}

namespace detail {

template <class = on_demand>
result<std::string> unreadable(int cause) {
    return result<std::string>(
        failed_with({error_kind::encoding, {0, 0}, text("cannot read the file: ") << std::strerror(cause)}));
}

/// Windows takes a narrow name in the code page of the system, so it is given a wide one.
template <class Char>
std::FILE* open_to_read(const std::basic_string<Char>& path) {
#if defined(_WIN32)
    std::wstring wide;
    if constexpr (std::is_same_v<Char, char>) {
        if (find_encoding_fault(path) < path.size()) return std::fopen(path.c_str(), "rb");
        wide = as_utf16<wchar_t>(path);
    } else {
        wide = path;
    }
    return _wfopen(wide.c_str(), L"rb");
#else
    return std::fopen(path.c_str(), "rb");
#endif
}

struct open_file {
    std::FILE* handle;

    explicit open_file(std::FILE* opened) : handle(opened) {}
    open_file(const open_file&) = delete;
    open_file& operator=(const open_file&) = delete;
    ~open_file() {
        if (handle != nullptr) static_cast<void>(std::fclose(handle));
    }
};

template <class Path>
concept path_like = std::is_convertible_v<const Path&, std::string_view> ||
                    requires(const Path& path) { std::string(path.string()); };

} // namespace detail

/// Reads an open stream, such as `stdin`, to its end, and decodes it as `decode_source` does.
template <class = detail::on_demand>
result<std::string> read_source(std::FILE* stream, source_bytes others = source_bytes::refuse) {
    std::string contents;
    char block[16384];
    while (const std::size_t count = std::fread(block, 1, sizeof block, stream))
        contents.append(block, count);
    if (std::ferror(stream) != 0) return detail::unreadable(errno);
    return decode_source(std::move(contents), others);
}

/// The same for the file at a path, given as UTF-8 text or a std::filesystem::path. A missing file or a
/// folder is an error with no value.
template <detail::path_like Path>
result<std::string> read_source(const Path& path, source_bytes others = source_bytes::refuse) {
    const detail::open_file file([&] {
        if constexpr (std::is_convertible_v<const Path&, std::string_view>)
            return detail::open_to_read(std::string(std::string_view(path)));
        else if constexpr (requires { path.native(); })
            return detail::open_to_read(path.native());
        else
            return detail::open_to_read(std::string(path.string()));
    }());
    return file.handle == nullptr ? detail::unreadable(errno) : read_source(file.handle, others);
}

} // namespace augur
