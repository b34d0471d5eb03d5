% Usage: parselab convert GRAMMAR --to rlia | swipl -O rlia.pro SENTENCES
%
% Nederhof's rules R1 to R6, tabled. item(X, I, Y, J, Stack) is the item (X,Y,i,j; p; g), where Stack
% is bare or top(P, Gap). R4 is the call that begins a cell. Each rule starts from its transition, so
% that X, I and Y are bound in every call and the tables act as indexes.
:- initialization(main, main).
:- use_module('peer.pro').
:- use_module(library(dcg/basics)).
:- dynamic swap/4, push/2, pop/3, drop/3.
:- table item/5.

item(X, I, X, I, bare).
item(X, I, W, J, Stack) :- swap(W, none, Y, none), item(X, I, Y, J, Stack).
item(X, I, W, J, top(Q, gap(X, I, Y, J))) :- swap(W, Q, Y, none), Q \== none, item(X, I, Y, J, _).
item(X, I, W, J, Stack) :-
    swap(W, none, Y, P), P \== none,
    item(X, I, Y, J, Above), Above = top(P, gap(Z, K, U, L)),
    item(Z, K, U, L, Below), Stack = Below.
item(X, I, W, E, Stack) :- drop(W, Y, V), item(X, I, Y, J, bare), begins(J, Z, K), item(Z, K, V, E, Stack).
item(X, I, W, E, Stack) :- pop(W, Y, V), item(X, I, Y, J, Stack), begins(J, Z, K), item(Z, K, V, E, bare).

begins(J, Z, J) :- push(none, Z).
begins(J, Z, K) :- word(J, Word), push(Word, Z), K is J + 1.

% A cell is cell(Symbol, Inherits, Index).
cell(cell(Symbol, Inherits, Index)) -->
    blanks, string_without(`[`, Name), "[", ( ".." -> { Inherits = true } ; { Inherits = false } ),
    blanks, string_without(`]`, Codes), "]", blanks,
    { atom_codes(Symbol, Name), ( Codes == [] -> Index = none ; atom_codes(Index, Codes) ) }.

arrow(none) --> "->".
arrow(Word) --> "-'", string_without(`'`, Codes), "'->", { atom_codes(Word, Codes) }.

transition(push(Word, Z)) --> cell(cell(*, _, _)), arrow(Word), cell(_), cell(cell(Z, _, _)).
transition(swap(W, Q, Y, P)) --> cell(cell(Y, _, P)), arrow(none), cell(cell(W, _, Q)).
transition(pop(W, Y, V)) --> cell(cell(Y, true, _)), cell(cell(V, _, _)), arrow(none), cell(cell(W, _, _)).
transition(drop(W, Y, V)) --> cell(cell(Y, false, _)), cell(cell(V, _, _)), arrow(none), cell(cell(W, _, _)).

main([Sentences]) :-
    lines_of('/dev/stdin', ["%initial I", "%final F" | Lines]),
    forall(member(Line, Lines), (string_codes(Line, Codes), once(phrase(transition(Fact), Codes)), assertz(Fact))),
    recognise_all(Sentences, [Length]>>item('I', 0, 'F', Length, bare)).
