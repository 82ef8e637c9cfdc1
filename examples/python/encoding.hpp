#pragma once

// From a file's bytes to its text, as in section 2.1.4 of the language reference.

#include <augur/support/error.hpp>

#include <optional>
#include <string>

namespace python {

inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

/// Makes the bytes UTF-8 in which every line ends in LF or CRLF, or says why it cannot.
std::optional<augur::error> decode(std::string& text);

} // namespace python
