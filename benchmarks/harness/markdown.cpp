#include "harness/markdown.hpp"

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <span>
#include <sstream>

namespace bench {

void print_table(const std::vector<row>& rows, std::size_t label_columns) {
    std::vector<std::size_t> widths(rows.front().size(), 3);
    for (const row& cells : rows) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            widths[column] = std::max(widths[column], cells[column].size());
        }
    }

    const auto print_row = [&](const row& cells) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            const std::string gap(widths[column] - cells[column].size(), ' ');
            std::cout << "| " << (column < label_columns ? cells[column] + gap : gap + cells[column]) << ' ';
        }
        std::cout << "|\n";
    };

    row dashes;
    for (std::size_t column = 0; column < widths.size(); ++column) {
        dashes.push_back(std::string(widths[column] - 1, '-') + (column < label_columns ? '-' : ':'));
    }
    print_row(rows.front());
    print_row(dashes);
    std::ranges::for_each(std::span(rows).subspan(1), print_row);
    std::cout << '\n';
}

std::string fixed(double number, int decimals) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(decimals) << number;
    return text.str();
}

} // namespace bench
