// c [--tree] [--recovery MODE] FILE...: reports every syntax error of each file of preprocessed C.

#include "c/parser.hpp"
#include "common/tree_tool.hpp"

int main(int count, char** arguments) {
    const auto parse = [](augur::tree& made, std::string& text, augur::recovery recovery) {
        return c::parse(made, text, recovery);
    };
    return example::run({"c", "preprocessed C", parse}, count, arguments);
}
