#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace bench {

using row = std::vector<std::string>;

/// Prints a Markdown table whose heading is the first row. The first `label_columns` are set to the
/// left, and the rest to the right.
void print_table(const std::vector<row>& rows, std::size_t label_columns = 1);

/// `number` with that many digits after the point.
std::string fixed(double number, int decimals);

} // namespace bench
