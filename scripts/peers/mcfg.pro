% Usage: parselab convert GRAMMAR --to mcfg | swipl -O mcfg.pro STRATEGY SENTENCES
%
% Each rule becomes a tabled clause, with two positions for each component:
%
%     A('a' x, 'a' y) <- A(x, y)        'A'(I, J, K, L) :- word(I, a, M), word(K, a, N), 'A'(M, J, N, L).
%
% With the strategy `bound` a daughter is called with the positions that are known, as above. With `free` it is
% called with none, so that each symbol has one table. Which is faster depends on the grammar.
% An erased component would have to occur in the sentence, so the grammar must have none.
:- initialization(main, main).
:- use_module('peer.pro').
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

name(Name) --> string_without(`(`, Codes), { atom_codes(Name, [0':|Codes]) }.
piece(word(Word)) --> "'", string_without(`'`, Codes), "'", { atom_codes(Word, Codes) }.
piece(word(Word)) --> "\"", string_without(`"`, Codes), "\"", { atom_codes(Word, Codes) }.
piece(variable(Number)) --> "x", integer(Number).
component([]) --> "''", !.
component(Pieces) --> sequence(piece, ` `, Pieces).
phrase_of(Name-Components) --> name(Name), "(", sequence(component, `, `, Components), ")".
rule(Mother, Daughters) --> phrase_of(Mother), ( " <- " -> sequence(phrase_of, `, `, Daughters) ; { Daughters = [] } ).

% Spans is an open list of Number-From-To. The words come out as goals.
tile([], At, At, _) --> [].
tile([word(Word)|Pieces], From, To, Spans) --> [word(From, Word, Next)], tile(Pieces, Next, To, Spans).
tile([variable(Number)|Pieces], From, To, Spans) --> { memberchk(Number-From-Next, Spans) }, tile(Pieces, Next, To, Spans).

ends([], [], _) --> [].
ends([Pieces|Components], [From, To|Ends], Spans) --> tile(Pieces, From, To, Spans), ends(Components, Ends, Spans).

goal(Spans, Name-Components, Goal, Words) :- phrase(ends(Components, Ends, Spans), Words), Goal =.. [Name|Ends].

daughter(bound, Spans, Daughter, Goal) :- goal(Spans, Daughter, Goal, []).
daughter(free, Spans, Daughter, (Free, Free = Goal)) :-
    goal(Spans, Daughter, Goal, []), functor(Goal, Name, Arity), functor(Free, Name, Arity).

clause_of(Strategy, Line, (Head :- Body)) :-
    string_codes(Line, Codes),
    once(phrase(rule(Mother, Daughters), Codes)),
    goal(Spans, Mother, Head, Words),
    maplist(daughter(Strategy, Spans), Daughters, Goals),
    append([Words, Goals, [true]], All),
    comma_list(Body, All).

% The first rule's mother is the start symbol. A symbol with only lexical rules needs no table.
main([Strategy, Sentences]) :-
    lines_of('/dev/stdin', Lines),
    maplist(clause_of(Strategy), Lines, Clauses),
    setof(Name/Arity, Head^Body^(member((Head :- Body), Clauses), Body \= true, Body \= (word(_, _, _), true), functor(Head, Name, Arity)), Tabled),
    tmp_file_stream(utf8, File, Out),
    format(Out, ":- encoding(utf8).~n:- style_check(-discontiguous).~n", []),
    forall(member(Predicate, Tabled), portray_clause(Out, (:- table Predicate))),
    forall(member(Clause, Clauses), portray_clause(Out, Clause)),
    close(Out),
    load_files(File, []),
    Clauses = [(First :- _)|_],
    functor(First, Start, 2),
    recognise_all(Sentences, [Length]>>call(Start, 0, Length)).
