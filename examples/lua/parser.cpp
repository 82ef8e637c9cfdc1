#include "lua/parser.hpp"

#include "lua/grammar.hpp"

namespace lua {

parsed_file parse(std::string_view source, augur::recovery recovery) {
    parsed_file file;
    augur::result<ast::block> body =
        augur::parse<language, augur::descent>(source, file.tree.memory, {.recovery = recovery});
    if (body.has_value()) file.tree.body = body.value();
    file.errors = std::move(body).errors();
    return file;
}

} // namespace lua
