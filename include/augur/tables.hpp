#pragma once

// A grammar's sets and predictive table, for a terminal or a Markdown page.

#include <augur/report/grammar_sheets.hpp>

#include <string>

namespace augur {

/// How a table is written.
enum class table_format : unsigned char {
    text,     ///< columns aligned with spaces
    markdown, ///< a GitHub table, with each symbol in a code span
};

namespace detail {

inline std::string sheet_as(const sheet& rows, table_format format) {
    return format == table_format::markdown ? sheet_as_markdown(rows) : sheet_as_text(rows);
}

} // namespace detail

/// Whether each rule is nullable, and its FIRST and FOLLOW, after any rewriting.
inline std::string sets_table(const grammar_analysis& grammar, table_format format = table_format::text) {
    return detail::sheet_as(detail::sets_sheet(detail::facts_of(grammar)), format);
}

/// The predictive table, after any rewriting and `prefer`. A cell has the alternative to take, `conflict:`
/// and all that claim it, or `synch` where panic mode gives the rule up. A grid that would be more than 120
/// characters wide becomes a list, with a row for each different entry of a rule.
inline std::string parse_table(const grammar_analysis& grammar, table_format format = table_format::text) {
    return detail::sheet_as(detail::table_sheet(detail::facts_of(grammar)), format);
}

} // namespace augur
