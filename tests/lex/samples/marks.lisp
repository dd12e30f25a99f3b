(in-package :imported)
#| remark #| remark |# |#
(defun mean (items &optional (bound 100))
  (let ((total 0)) ; remark
    (dolist (mark items) (when (< mark bound) (incf total mark)))
    (format t "literal ; ~a~c" total #\")
    (/ total (reduce #'+ items))))
;; remark: second program
(defstruct node key |left side| right)
(defmacro while (test &body forms)
  `(loop (unless ,test (return)) ,@forms))
