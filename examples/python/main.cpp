// python [--tree] [--recovery MODE] FILE...: reports the syntax errors of each Python 3.11 file.

#include "common/tree_tool.hpp"
#include "python/parser.hpp"

int main(int count, char** arguments) {
    return example::run({"python", "Python 3.11", python::parse, true}, count, arguments);
}
