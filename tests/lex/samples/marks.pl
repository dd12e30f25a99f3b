use imported;
=pod
A remark, and it's prose.
=cut
sub mean {
    my ($bound, @items) = @_;    # remark
    my $total = 0;
    $total += $items[$_] / 2 for 0 .. $#items;
    $bound =~ s/literal "#/literal/g;
    print "literal $total\n", qw(literal 'a), 'literal' if $bound =~ m{literal/};
    return $total;
}
# remark: second program
while (<STDIN>) {
    chomp;
    next unless /^\w+'/;
    push @{ $seen{lc $_} }, $.;
}
