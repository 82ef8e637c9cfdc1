#pragma once

// `options` and the names of the engines, for a header that should not compile a parser.

#include <augur/support/options.hpp>
