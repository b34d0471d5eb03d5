% Usage: swipl -O idlp.pro GRAMMAR SENTENCES
%
% A direct ID/LP recogniser, tabled over the daughters that remain. It reads what the generators
% write for G1, G2 and G3: rules with and without braces, quoted words, and no LP.
:- initialization(main, main).
:- use_module('peer.pro').
:- dynamic unordered/2, ordered/2.
:- table phrase_at/3, remaining/3.

% phrase_at(Category, From, To)
phrase_at(Category, From, To) :- unordered(Category, Daughters), remaining(Daughters, From, To).
phrase_at(Category, From, To) :- ordered(Category, Daughters), sequence(Daughters, From, To).

remaining([], At, At).
remaining(Daughters, From, To) :-
    select(Daughter, Daughters, Rest),
    symbol(Daughter, From, Next),
    remaining(Rest, Next, To).

sequence([], At, At).
sequence([Daughter|Rest], From, To) :- symbol(Daughter, From, Next), sequence(Rest, Next, To).

symbol(word(Word), From, To) :- !, word(From, Word), To is From + 1.
symbol(Category, From, To) :- phrase_at(Category, From, To).

pieces(Text, Separators, Pieces) :-
    split_string(Text, Separators, " ", All),
    exclude([Piece]>>memberchk(Piece, ["", "''", "ε"]), All, Pieces).

daughter(Text, word(Word)) :- sub_atom(Text, 0, 1, _, ''''), !, sub_atom(Text, 1, _, 1, Word).
daughter(Text, Category) :- atom_string(Category, Text).

add_rules(Line, Mother) :-
    atomic_list_concat([Mother, Right], ' -> ', Line),
    split_string(Right, "|", " ", Alternatives),
    forall(member(Alternative, Alternatives),
           ( pieces(Alternative, "{}, ", Symbols),
             maplist(daughter, Symbols, Daughters),
             (   sub_string(Alternative, 0, 1, _, "{")
             ->  assertz(unordered(Mother, Daughters))
             ;   assertz(ordered(Mother, Daughters)) ) )).

accepts(Start, Length) :- phrase_at(Start, 0, End), End == Length.

main([Grammar, Sentences]) :-
    lines_of(Grammar, Rules),
    maplist(add_rules, Rules, [Start|_]),
    recognise_all(Sentences, accepts(Start)).
