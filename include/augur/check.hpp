#pragma once

// `check` and `is_ll1`, with no parser.

#include <augur/parse/check.hpp>
#include <augur/parse/ebnf_reading.hpp>
