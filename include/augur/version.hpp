#pragma once

// CMakeLists.txt reads the project's version from these three definitions.

/// The parts of the version. A program written against one keeps working in every later one.
#define AUGUR_VERSION_MAJOR 0
#define AUGUR_VERSION_MINOR 3
#define AUGUR_VERSION_PATCH 0

/// The version as one number that `#if` can compare: 1.2.3 is 10203.
#define AUGUR_VERSION ((AUGUR_VERSION_MAJOR * 10000) + (AUGUR_VERSION_MINOR * 100) + AUGUR_VERSION_PATCH)
