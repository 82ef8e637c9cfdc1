/* JSON, for bison: left-recursive lists and no actions. */

%expect 0
%token STRING NUMBER KEYWORD

%%

value    : STRING | NUMBER | KEYWORD | array | object ;
array    : '[' ']' | '[' elements ']' ;
elements : value | elements ',' value ;
object   : '{' '}' | '{' members '}' ;
members  : STRING ':' value | members ',' STRING ':' value ;
