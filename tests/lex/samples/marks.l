%{
#include "imported.h"
int total = 0; /* remark */
%}
%option noyywrap
items   [^"literal]+
%%
\"literal[^"]*\"   { total += weigh(yytext, yyleng); }
"/* literal"|'     { if (total > 9) {
                         return total; // remark
                     }
}
    /* remark: second program */
%%
int main(int argc, char **argv) {
    for (yyin = fopen(argv[1], "r"); yylex();) puts(yytext);
}
