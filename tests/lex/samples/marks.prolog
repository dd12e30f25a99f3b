:- use_module(library(imported)).
/* remark */
total([], _, 0).
total([Mark|Rest], Limit, Sum) :- % remark: it's the step
    Mark =< Limit, !, total(Rest, Limit, Part), Sum is Part + Mark + 0'a,
    format("literal % ~w", ['literal ''a'' literal']).
% remark: second program
sentence --> noun_phrase, verb, [that], sentence.
safe(Queens) :- \+ ( member(X-Y, Queens) -> X =:= Y ; fail ).
