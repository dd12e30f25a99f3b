%{
#include "imported.h"
%}
%token NUMBER /* remark */
%left '+' '{'
%%
total : total '+' items { $$ = $1 + $3 % bound; puts("literal %% }"); }
      | '-' total %prec '+' { $$ = -$2; } // remark
      | NUMBER ;
// remark: second program
%%
int main(void) {
    while (yyparse() != 0) { if (feof(stdin)) return 1; }
    return 0;
}
