import imported.{Try, Success}
/* remark /* nested */ remark */
object Marks {
  def report(items: List[Int], bound: Int): String = {
    val total = items
      .filter(_ < bound).foldLeft(0)(_ + _)
    println('"' + """literal \ "literal" """ + 'mark)
    s"literal $total and ${total / 2} literal"
  }
}
// remark: second program
sealed trait Tree
def depth(tree: Tree): Int = tree match {
  case Leaf => 1
  case Fork(left, right) => 1 + (depth(left) max depth(right))
}
