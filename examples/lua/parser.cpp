#include "lua/parser.hpp"

#include "lua/grammar.hpp"

namespace lua {

parsed_file parse(std::string_view source, augur::recovery recovery) {
    parsed_file file;
    // With `<language, augur::descent>` this is twice as fast, and takes half as long again to build.
    augur::result<ast::block> body = augur::parse<language>(source, file.tree.memory, {.recovery = recovery});
    if (body.has_value()) file.tree.body = body.value();
    file.errors = std::move(body).errors();
    return file;
}

} // namespace lua
