#pragma once

// All of augur but its pictures and pages.

// It comes first, since the compiler lists the way to it above every report.
#include <augur/support/diagnostic.hpp>

#include <augur/analysis.hpp>
#include <augur/dsl/combinators.hpp>
#include <augur/load.hpp>
#include <augur/machine.hpp>
#include <augur/parse.hpp>
#include <augur/report/render.hpp>
#include <augur/report/sexpr.hpp>
#include <augur/report/trace_table.hpp>
#include <augur/source.hpp>
#include <augur/version.hpp>
