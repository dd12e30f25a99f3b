import { imported } from "imported";
function report(items, bound) {
  const { total, rest } = items
    .filter((x) => /literal[/"']\/+/gi.test(x.name))
    .reduce(add, { total: 0 })
  const half = total / 2 / bound // remark: it's no regex
  return `literal ${total > half ? `literal ${total}` : "literal}"}
    // literal`;
}
// remark: second program
class Clock extends Component {
  async start() { while (this.running) { await sleep(1000); this.ticks++; } }
  render() { return <p>Don't wait, <b>{this.ticks}</b></p>; }
}
