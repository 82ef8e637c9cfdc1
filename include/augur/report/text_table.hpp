#pragma once

#include <augur/report/display_width.hpp>

#include <string>
#include <vector>

namespace augur::detail {

using table_row = std::vector<std::string>;

/// Rows as columns of plain text, two spaces apart. A set bit in `right_aligned` is a column that is flush
/// right.
template <class Row>
std::string align_columns(const std::vector<Row>& rows, u64 right_aligned = 0) {
    when_used<std::vector<std::size_t>, Row> widths;
    for (const Row& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (column == widths.size()) widths.push_back(0);
            if (display_width(row[column]) > widths[column]) widths[column] = display_width(row[column]);
        }
    std::string out;
    for (const Row& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::size_t padding = widths[column] - display_width(row[column]);
            const bool is_right = column < 64 && ((right_aligned >> column) & 1U) != 0;
            out.append(is_right ? padding : 0, ' ')
                .append(row[column])
                .append(is_right || column + 1 == row.size() ? 2 : padding + 2, ' ');
        }
        while (out.ends_with(' ')) out.pop_back();
        out += '\n';
    }
    return out;
}

} // namespace augur::detail
