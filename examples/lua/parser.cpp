#include "lua/parser.hpp"

#include "lua/grammar.hpp"

namespace lua {

parsed_file parse(std::string_view source, augur::recovery recovery) {
    parsed_file file;
    augur::result<ast::block> body = augur::parse<language>(source, file.tree, {.recovery = recovery});
    file.errors = body.errors();
    if (body.has_value()) file.tree.body = std::move(body).value();
    return file;
}

} // namespace lua
