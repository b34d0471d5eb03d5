#!/usr/bin/perl
# Usage: marpa.pl EXPANDED-GRAMMAR SENTENCES
#
# Recognises each sentence with libmarpa, through its thinnest Perl interface. Words are looked up
# before the clock starts. The set-up is libmarpa's alone, without reading the file.
use strict;
use warnings;
use Marpa::R2;
use Time::HiRes qw(time);

my ($grammar_file, $sentence_file) = @ARGV;
my (%number, @rules, $start);
sub number { my ($symbol) = @_; my $next = keys %number; return $number{$symbol} //= $next }

open my $in, '<', $grammar_file or die "$grammar_file: $!";
while (<$in>) {
    if (/^%start (\S+)/) { $start = number($1); next }
    my ($mother, undef, @daughters) = map { s/^["'](.*)["']$/'$1/r } split;
    push @rules, [number($mother), [map { number($_) } @daughters]];
}
$start //= $rules[0][0];
open $in, '<', $sentence_file or die "$sentence_file: $!";
my @sentences = map { [map { $number{"'$_"} // -1 } grep { $_ ne 'ε' } split] } <$in>;

my $began = time;
my $grammar = Marpa::R2::Thin::G->new({if => 1});
$grammar->force_valued();
$grammar->symbol_new() for keys %number;
$grammar->rule_new(@$_) for @rules;
$grammar->start_symbol_set($start);
$grammar->precompute();
my $setup = time - $began;

sub accepts {
    my ($words) = @_;
    my $recogniser = Marpa::R2::Thin::R->new($grammar);
    $recogniser->earley_item_warning_threshold_set(2**30);
    $recogniser->ruby_slippers_set(1);
    $recogniser->start_input();
    for my $word (@$words) {
        return 0 if $word < 0 || $recogniser->alternative($word, 1, 1) != 0;
        $recogniser->earleme_complete();
    }
    return finishes($recogniser);
}

# Building the forest would be the usual test, but is more than recognition.
sub finishes {
    my ($recogniser) = @_;
    my $count = $recogniser->progress_report_start($recogniser->latest_earley_set());
    for (1 .. $count) {
        my ($rule, $dot, $origin) = $recogniser->progress_item();
        return 1 if $dot < 0 && $origin == 0 && $rules[$rule][0] == $start;
    }
    return 0;
}

$began = time;
my $verdicts = join '', map { accepts($_) } @sentences;
printf qq({"seconds": %.9f, "setup_seconds": %.9f, "verdicts": "%s"}\n), time - $began, $setup, $verdicts;
exit($verdicts =~ /0/ ? 1 : 0);
