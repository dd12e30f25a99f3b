import imported.math.*
/* remark /* nested */ remark */
fun report(items: List<Int>?, bound: Int): String {
    var total = 0
    for (i in 1..bound) total += items
        ?.getOrNull(i) ?: 0
    val `the total` = """literal \ $total "literal" """
    return "literal ${total.let { "literal" }} literal"
}
// remark: second program
sealed class Tree
fun depth(tree: Tree): Int = when (tree) {
    is Leaf -> 1
    is Fork -> 1 + maxOf(depth(tree.left), depth(tree.right))
}
