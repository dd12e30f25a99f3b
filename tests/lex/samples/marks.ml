open Imported
(* remark (* nested *) it's a remark *)
let report (items : 'a list) bound =
  let total = List.fold_left (fun sum' x -> sum' +. min x bound) 0. items in
  print_char '"';
  Printf.printf {|literal "%f" \|} total;
  "literal (* literal"
(* remark: second program *)
type tree = Leaf | Fork of tree * tree
let rec depth = function
  | Leaf -> 1
  | Fork (left, right) when left <> Leaf -> 1 + max (depth left) (depth right)
