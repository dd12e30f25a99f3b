#lang imported
(require imported/list (only-in imported first))
#| remark #| nested |# remark |#
(define (marks->report items bound)
  (let ([total (apply + (filter positive? items))]) ; remark: it's a sum
    (cond [(<= total bound) (list #\" #\( 'low total)]
          [else (format "literal ; ~a" total)])))
; remark: second program
(struct node (left right) #:transparent)
(define depth
  (lambda (tree) (if (null? tree) 0 (add1 (max (depth (node-left tree)) (depth (node-right tree)))))))
