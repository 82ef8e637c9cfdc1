#pragma once

#include <augur/augur.hpp>

namespace bench {

/// JSON as a textbook would put it: plain BNF, lists by right recursion, and two kinds of number.
struct textbook_json : augur::ebnf<R"grammar(
    %token string  /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
    %token integer /-?(0|[1-9][0-9]*)/
    %token real    /-?(0|[1-9][0-9]*)(\.[0-9]+|(\.[0-9]+)?[eE][+\-]?[0-9]+)/
    %skip /[ \t\r\n]+/

    Value        -> Object | Array | string | Number | 'true' | 'false' | 'null' ;
    Number       -> integer | real ;
    Object       -> '{' Members '}' ;
    Members      -> Member MoreMembers | %empty ;
    MoreMembers  -> ',' Member MoreMembers | %empty ;
    Member       -> string ':' Value ;
    Array        -> '[' Elements ']' ;
    Elements     -> Value MoreElements | %empty ;
    MoreElements -> ',' Value MoreElements | %empty ;
)grammar"> {};

} // namespace bench
