#pragma once

#include <string>
#include <vector>

namespace bench {

enum class faults {
    none,
    separate, ///< Sound tokens lie between them, so a repair has to report them one by one.
    crowded,  ///< A recovery may fairly take a whole run of them for one error.
};

/// One kind of JSON input at two sizes, the larger ten times the smaller.
struct scaled_input {
    std::string name;
    faults has;
    std::string smaller;
    std::string larger;
};

/// Sound JSON, and several kinds of text that are errors from end to end.
std::vector<scaled_input> scaled_inputs();

} // namespace bench
