PROGRAM Imported(input, output);
USES imported;
{ remark: it's a sum } (* remark *)
Procedure Report(items: Array Of Integer; bound: Integer);
VAR i, total: Integer;
Begin
  Total := $FF;
  for i := 0 to bound do TOTAL := total + items[i] DIV 2;
  WriteLn('literal isn''t { literal \', #13, total)
End;
// remark: second program
type PNode = ^TNode; TNode = record next: PNode; digits: set of 0..9 end;
function Last(node: PNode): PNode;
begin while node^.next <> nil do node := node^.next; Last := node end;
