/* JSON's tokens, for flex. Blanks ride on the token before them, since the manual's advice for
   speed is to match as much text as possible with each rule. */

%option batch never-interactive nodefault noinput nounput noyywrap

blanks        [ \t\r\n]*
tail          [\x80-\xBF]
two_bytes     [\xC2-\xDF]{tail}
three_bytes   (\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF]{tail}|\xED[\x80-\x9F]){tail}
four_bytes    (\xF0[\x90-\xBF]|[\xF1-\xF3]{tail}|\xF4[\x80-\x8F]){tail}{tail}
plain         [^"\\\x00-\x1F\x80-\xFF]
escape        \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
character     {plain}|{escape}|{two_bytes}|{three_bytes}|{four_bytes}
integer       -?(0|[1-9][0-9]*)
hex           [0-9a-fA-F]
lead          [\xC2-\xF4]

%%

[\[\]{},:]{blanks}                                  return yytext[0];
\"{character}*\"{blanks}                            return STRING;
{integer}(\.[0-9]+)?([eE][+-]?[0-9]+)?{blanks}      return NUMBER;
(true|false|null){blanks}                           return KEYWORD;
[ \t\r\n]+                                          ;

    /* Every unfinished token has a rule, so the scanner never backs up: `flex -b` confirms it. */
\"{character}*(\\(u{hex}{0,3})?|{lead}{tail}{0,2})? return YYUNDEF;
{integer}(\.|(\.[0-9]+)?[eE][+-]?)                  return YYUNDEF;
tru?|fa(ls?)?|nul?|.                                return YYUNDEF;
