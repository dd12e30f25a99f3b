package imported;
import java.imported.*;
/** remark: it's the {@code mean} */
class Marks {
    static String report(Map<String, List<Integer>> items, long bound) {
        long total = 0b1_0L;
        for (var row : items.values()) total += row.stream().filter(x -> x < bound).count() >>> 1;
        return """
            literal "literal" // literal
            """ + '"' + total;
    }
}
// remark: second program
interface Shape extends Comparable<Shape> {
    double area();
    default int compareTo(Shape other) { try { return Double.compare(area(), other.area()); } finally { log(this); } }
}
