/* The syntax of Lua 5.4, for bison: left-recursive lists, precedence declarations and no actions. */

%expect 0

%token NAME NUMERAL STRING CONSTANT ELLIPSIS DOUBLE_COLON
%token BREAK DO ELSE ELSEIF END FOR FUNCTION GOTO IF IN LOCAL REPEAT RETURN THEN UNTIL WHILE

%left OR
%left AND
%left '<' '>' COMPARISON
%left '|'
%left '~'
%left '&'
%left SHIFT
%right CONCATENATE
%left '+' '-'
%left '*' '/' '%' FLOOR_DIVIDE
%precedence NOT '#'
%right '^'

/* A bracket that can continue a call does so, and never starts the next statement. */
%precedence COMPLETE
%precedence '('

%%

block
    : statements
    | statements RETURN results
    | statements RETURN results ';'
    ;
results    : %empty | expressions ;
statements : %empty | statements statement ;

statement
    : ';'
    | variables '=' expressions
    | call %prec COMPLETE
    | DOUBLE_COLON NAME DOUBLE_COLON
    | BREAK
    | GOTO NAME
    | DO block END
    | WHILE expression DO block END
    | REPEAT block UNTIL expression
    | branches END
    | branches ELSE block END
    | FOR NAME '=' expression ',' expression DO block END
    | FOR NAME '=' expression ',' expression ',' expression DO block END
    | FOR names IN expressions DO block END
    | FUNCTION dotted_name function_body
    | FUNCTION dotted_name ':' NAME function_body
    | LOCAL FUNCTION NAME function_body
    | LOCAL locals
    | LOCAL locals '=' expressions
    ;

branches    : IF expression THEN block | branches ELSEIF expression THEN block ;
dotted_name : NAME | dotted_name '.' NAME ;
names       : NAME | names ',' NAME ;
locals      : local | locals ',' local ;
local       : NAME | NAME '<' NAME '>' ;
variables   : variable | variables ',' variable ;
expressions : expression | expressions ',' expression ;

expression
    : CONSTANT | NUMERAL | STRING | ELLIPSIS | table
    | FUNCTION function_body
    | variable %prec COMPLETE
    | call %prec COMPLETE
    | bracketed %prec COMPLETE
    | expression OR expression
    | expression AND expression
    | expression '<' expression
    | expression '>' expression
    | expression COMPARISON expression
    | expression '|' expression
    | expression '~' expression
    | expression '&' expression
    | expression SHIFT expression
    | expression CONCATENATE expression
    | expression '+' expression
    | expression '-' expression
    | expression '*' expression
    | expression '/' expression
    | expression '%' expression
    | expression FLOOR_DIVIDE expression
    | expression '^' expression
    | NOT expression
    | '#' expression
    | '-' expression %prec NOT
    | '~' expression %prec NOT
    ;

/* The manual's prefixexp is spelt out, which turns its reduce/reduce conflict into the choice above. */
variable   : NAME | variable index | call index | bracketed index ;
call       : variable invocation | call invocation | bracketed invocation ;
bracketed  : '(' expression ')' ;
index      : '[' expression ']' | '.' NAME ;
invocation : arguments | ':' NAME arguments ;
arguments  : '(' ')' | '(' expressions ')' | table | STRING ;

function_body : '(' parameters ')' block END ;
parameters    : %empty | ELLIPSIS | names | names ',' ELLIPSIS ;

table     : '{' '}' | '{' fields '}' | '{' fields separator '}' ;
fields    : field | fields separator field ;
field     : '[' expression ']' '=' expression | NAME '=' expression | expression ;
separator : ',' | ';' ;
