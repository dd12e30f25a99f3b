import Imported
/* remark /* nested */ remark */
func report(_ items: [Int]?, bound: Int) -> String {
    guard let items = items else { return #"literal "\(literal)""# }
    var total = items.filter { $0 < bound }.count
    for i in 0..<bound { total += i }
    return """
        literal "\(max(total, 0))" literal
        """
}
// remark: second program
enum Light { case red, green }
extension Light {
    mutating func next() { switch self { case .red: self = .green; default: self = .red } }
}
