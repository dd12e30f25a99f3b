import type { Imported } from './imported';
export function report<T extends Mark>(items: Map<string, Array<T>>, bound?: number): string {
  let total: number = 0; /* remark */
  for (const [, row] of items) total += row[0]!.value ?? bound;
  return `literal ${total}`.replace(/literal\d+/, 'literal');
}
// remark: second program
interface Shape { kind: "literal"; side: number }
enum Colour { Red, Green }
class Canvas implements Drawable {
  constructor(private readonly shapes: Shape[] = []) { super(); }
}
