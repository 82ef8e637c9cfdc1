// JSON's tokens, for re2c. A zero byte ends the text, so there are no bounds checks: the manual's
// "sentinel" method, which is its fastest.

enum class token {
    open_array, close_array, open_object, close_object, comma, colon, string, scalar, zero_byte, bad
};

/// Moves `position` past blanks and one token.
[[gnu::always_inline]] inline token scan(const unsigned char*& position) {
    const unsigned char* YYCURSOR = position;
    const unsigned char* YYMARKER;
    const auto found = [&](token kind) {
        position = YYCURSOR;
        return kind;
    };
    for (;;) {
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:encoding:utf8 = 1;

        plain  = [\x20-\uD7FF\uE000-\U0010FFFF] \ ["\\];
        escape = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});
        number = "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;

        [ \t\r\n]+                          { continue; }
        "["                                 { return found(token::open_array); }
        "]"                                 { return found(token::close_array); }
        "{"                                 { return found(token::open_object); }
        "}"                                 { return found(token::close_object); }
        ","                                 { return found(token::comma); }
        ":"                                 { return found(token::colon); }
        ["] (plain | escape)* ["]           { return found(token::string); }
        number | "true" | "false" | "null"  { return found(token::scalar); }
        "\x00"                              { return found(token::zero_byte); }
        *                                   { return found(token::bad); }
    */
    }
}
