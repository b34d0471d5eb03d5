#!/usr/bin/perl
# Usage: disguise.pl DIR
#
# Writes three grammars with the language of the generated DIR/grammar.idlp: renamed.idlp has other
# names, shuffled.idlp has its rules and unordered daughters in another order, and units.idlp has a
# unit rule under each daughter in braces.
use strict;
use warnings;
use List::Util qw(shuffle);

srand 1;
chdir $ARGV[0] or die "$ARGV[0]: $!";
open my $in, '<', 'grammar.idlp' or die "grammar.idlp: $!";
my @lines = <$in>;
my ($start) = $lines[0] =~ /^(\S+)/;

sub save {
    my ($file, @text) = @_;
    open my $out, '>', $file or die "$file: $!";
    print {$out} @text;
}

my (%renamed, %wrapped);
save('renamed.idlp', map { s/('[^']*')|(\w+)/$1 \/\/ ($renamed{$2} \/\/= 'X' . int rand 1e9)/ger } @lines);
save('shuffled.idlp', "%start $start\n",
     shuffle map { s/\{(.*)\}/'{' . join(', ', shuffle split m{, }, $1) . '}'/er } @lines);

sub wrap { return $_[0] =~ s/(\w+)/$wrapped{$1} = "$1_above"/ger }
my @units = map { /</ ? wrap($_) : s/(\{.*\})/wrap($1)/er } @lines;
save('units.idlp', @units, map {"$wrapped{$_} -> $_\n"} sort keys %wrapped);
