/* The tokens of Lua 5.4, for flex. As its manual advises for speed, keywords are rules, each rule
   takes as much text as it can, and every unfinished token has a rule, so that the scanner never
   backs up: `flex -b` confirms it. */

%option batch never-interactive nodefault noinput nounput noyywrap
%x QUOTED LONG_BRACKET

%{
static char closing_quote;
static int bracket_length;
static bool in_comment;
%}

blank         [ \t\r\n\f\v]
rest_of_line  [^\r\n]*
hex           [0-9a-fA-F]
decimal       [0-9]+\.?[0-9]*|\.[0-9]+
hexadecimal   0[xX]({hex}+\.?{hex}*|\.{hex}+)
numeral       {decimal}([eE][+-]?[0-9]+)?|{hexadecimal}([pP][+-]?[0-9]+)?

%%

{blank}+                                ;
--(\[=*)?                               ;
--([^\[\r\n]|\[=*[^=\[\r\n]){rest_of_line} ;
--\[=*\[                                { bracket_length = yyleng - 2; in_comment = true; BEGIN(LONG_BRACKET); }

and                                     return AND;
break                                   return BREAK;
do                                      return DO;
else                                    return ELSE;
elseif                                  return ELSEIF;
end                                     return END;
for                                     return FOR;
function                                return FUNCTION;
goto                                    return GOTO;
if                                      return IF;
in                                      return IN;
local                                   return LOCAL;
not                                     return NOT;
or                                      return OR;
repeat                                  return REPEAT;
return                                  return RETURN;
then                                    return THEN;
until                                   return UNTIL;
while                                   return WHILE;
nil|true|false                          return CONSTANT;
[A-Za-z_][A-Za-z0-9_]*                  return NAME;

{numeral}                               return NUMERAL;
{numeral}[A-Za-z_.]                     return YYUNDEF;
{decimal}[eE][+-]|{hexadecimal}[pP][+-]|0[xX]\. return YYUNDEF;

\"[^"\\\r\n]*\"|'[^'\\\r\n]*'           return STRING;
\"[^"\\\r\n]*|'[^'\\\r\n]*              { closing_quote = yytext[0]; BEGIN(QUOTED); }
\[=*\[                                  { bracket_length = yyleng; in_comment = false; BEGIN(LONG_BRACKET); }
\[=+                                    return YYUNDEF;

"=="|"~="|"<="|">="                     return COMPARISON;
"<<"|">>"                               return SHIFT;
"//"                                    return FLOOR_DIVIDE;
"::"                                    return DOUBLE_COLON;
".."                                    return CONCATENATE;
"..."                                   return ELLIPSIS;
[-+*/%^#&~|<>=(){}\[\];:,.]             return yytext[0];
.                                       return YYUNDEF;

<QUOTED>{
    [^"'\\\r\n]+                        ;
    ["']                                { if (yytext[0] == closing_quote) { BEGIN(INITIAL); return STRING; } }
    \\([abfnrtv\\"']|\n\r?|\r\n?|z{blank}*|x{hex}{2}) ;
    \\([0-9]{1,2}|[01][0-9]{2}|2[0-4][0-9]|25[0-5]) ;
    \\u\{0*({hex}{1,7}|[0-7]{hex}{7})\} ;
    \\([0-9]{3}|x{hex}?|u(\{{hex}*)?)?  return YYUNDEF;
    [\r\n]                              return YYUNDEF;
    <<EOF>>                             return YYUNDEF;
}

<LONG_BRACKET>{
    [^\]]+|\]=*                         ;
    \]=*\]                              {
                                            if (yyleng != bracket_length) {
                                                // Its last bracket may begin the true end.
                                                yyless(yyleng - 1);
                                            } else {
                                                BEGIN(INITIAL);
                                                if (!in_comment) return STRING;
                                            }
                                        }
    <<EOF>>                             return YYUNDEF;
}
