#include "lua/generate.hpp"

#include "harness/dice.hpp"

namespace bench {
namespace {

/// Writes Lua by filling in patterns. In a pattern `@B` stands for a block, `@E` for an expression,
/// `@N` for a name, `@L` for a new label and `@l` for the latest one; a new line keeps the indentation.
class lua_writer {
public:
    std::string file(std::size_t bytes) {
        text_ = "local M = {}\n";
        while (text_.size() < bytes) {
            fill("\n--- Gives the @N of each @N, or nil.\nfunction M.@N(@N, ...)@B\nend\n", 0, 0);
        }
        return text_ + "\nreturn M\n";
    }

private:
    void fill(std::string_view pattern, std::size_t indent, std::size_t nesting) {
        for (std::size_t at = 0; at < pattern.size(); ++at) {
            if (pattern[at] == '@') {
                expand(pattern[++at], indent, nesting);
            } else {
                text_ += pattern[at];
                text_.append(pattern[at] == '\n' ? 3 * indent : 0, ' ');
            }
        }
    }

    void expand(char placeholder, std::size_t indent, std::size_t nesting) {
        switch (placeholder) {
        case 'B':
            for (std::size_t left = roll_.between(1, 4); left > 0; --left) {
                fill("\n", indent + 1, nesting);
                fill(indent < 3 && roll_.percent(35) ? compound_statement() : simple_statement(), indent + 1,
                     nesting);
            }
            break;
        case 'E':
            fill(nesting < 3 && roll_.percent(40) ? compound_expression() : simple_expression(), indent,
                 nesting + 1);
            break;
        case 'N':
            text_ += roll_.one_of({"i", "key", "name", "value", "result", "options", "ending", "file_path"});
            break;
        default: labels_ += placeholder == 'L' ? 1 : 0; text_ += "label_" + std::to_string(labels_);
        }
    }

    std::string_view compound_statement() {
        return roll_.one_of({"if @E then@B\nend", "if @E then@B\nelseif @E then@B\nelse@B\nend",
                             "for @N, @N in pairs(@E) do@B\nend", "for @N = 1, @E do@B\nend",
                             "while @E do@B\n   break\nend", "repeat@B\nuntil @E", "do@B\nend",
                             "local function @N(@N)@B\n   return @E, @E\nend"});
    }

    std::string_view simple_statement() {
        return roll_.one_of({"local @N = @E", "local @N, @N = @E, @E", "@N = @E",
                             "@N.@N, @N[@N + @E] = @E, @E;", "@N(@E, @E)", "@N.@N:@N(@E)", "@N { @N = @E }",
                             "-- The @N may hold a @N here.", "--[[ Neither the @N\nnor the @N. ]]",
                             "local limit <const> = @E", "do goto @L; ::@l:: end"});
    }

    std::string_view compound_expression() {
        return roll_.one_of({"@E + @E * @E", "@E .. @E", "@E == @E and @E or @E", "@E <= @E", "not @E",
                             "#@N - @E", "(@E // @E) % @E", "@E << @E | ~@E & @E", "@E ~= -@N ^ @E", "@N(@E)",
                             "@N[@N]:@N(@E, @E)", "{ @E, @N = @E; [@N] = @E, }",
                             "function(...) return @E, ... end"});
    }

    std::string_view simple_expression() {
        if (roll_.percent(55)) {
            return roll_.one_of({"@N", "@N", "@N.@N"});
        }
        return roll_.one_of({"nil", "true", "false", "0", "42", "3.25e-2", "0xFF", "0x1.8p3", "{}", "'@N'",
                             R"("cannot find the @N")", R"("@N\t\"\x41\065\u{20AC}\z  \n")",
                             "[==[a long ]] @N]==]"});
    }

    dice roll_{54};
    std::size_t labels_ = 0;
    std::string text_;
};

} // namespace

workload generate_lua() {
    workload load{"generated", {}};
    lua_writer writer;
    for (int number = 0; number < 100; ++number) {
        load.samples.push_back({"generated file " + std::to_string(number), writer.file(10'000), accepted});
    }
    return load;
}

} // namespace bench
