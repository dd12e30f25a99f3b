package require imported
proc mean {items bound} {
    set total 0 ;# remark
    foreach mark $items { if {$mark < $bound} { incr total $mark } }
    puts "literal \" # $total [llength $items] literal"
    return [expr {$total / 2.0}]
}
# remark: second program
while {[gets stdin line] >= 0} {
    switch -exact -- [lindex $line 0] {
        quit { break }
        default { dict lappend seen $line }
    }
}
