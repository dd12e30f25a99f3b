        .include "imported.s"
        .data
items:  .asciiz "literal # literal"
        .text
total:  LW   $t0, 0($a0)      # remark: it's a load
        add  $v0, $v0, $t0
        addi $a0, $a0, 4
        li   $t1, '#'
        bne  $a0, $t1, total
bound:  jr   $ra
# remark: second program
fact:   sd   ra, -8(sp)
        beqz a0, done
        mv   s1, a0
        call fact
        mul  a0, a0, s1
done:   ret
