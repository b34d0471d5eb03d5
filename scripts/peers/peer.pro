% What the Prolog drivers share: reading sentences, timing, and the answer that `timing = reported` wants.
:- module(peer, [word/2, word/3, lines_of/2, recognise_all/2]).
:- set_prolog_flag(table_space, 8000000000).
:- set_prolog_flag(stack_limit, 4000000000).
:- dynamic word/2, word/3.
:- meta_predicate recognise_all(+, 1).

lines_of(File, Lines) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]), read_string(In, _, Text), close(In)),
    split_string(Text, "\n", "", All),
    exclude(==(""), All, Lines).

% Only the call is timed, and not entering the words or clearing the tables.
recognise(Accepts, Sentence, Verdict, Seconds) :-
    split_string(Sentence, " ", "", Words),
    retractall(word(_, _)),
    retractall(word(_, _, _)),
    abolish_all_tables,
    forall(nth0(At, Words, Text), (atom_string(Word, Text), assertz(word(At, Word)))),
    forall(word(At, Word), (succ(At, Next), assertz(word(At, Word, Next)))),
    length(Words, Length),
    get_time(Began),
    ( call(Accepts, Length) -> Verdict = 1 ; Verdict = 0 ),
    get_time(Ended),
    Seconds is Ended - Began.

% Accepts gets the length of the sentence, whose words are word(Position, Word) and word(Position, Word, Next).
recognise_all(File, Accepts) :-
    lines_of(File, Sentences),
    maplist(recognise(Accepts), Sentences, Verdicts, Times),
    sum_list(Times, Seconds),
    atomic_list_concat(Verdicts, Bits),
    format('{"seconds": ~9f, "verdicts": "~w"}~n', [Seconds, Bits]),
    ( memberchk(0, Verdicts) -> halt(1) ; halt(0) ).
