#pragma once

// Declaring a grammar as types, `check`, `parse`, `validate` and `render`, with nothing else to compile.

// It comes first, since the compiler lists the way to it above every report.
#include <augur/support/diagnostic.hpp>

#include <augur/dsl/combinators.hpp>
#include <augur/parse/calls.hpp>
#include <augur/report/render.hpp>
#include <augur/version.hpp>
