using Imported.Linq;
class Marks {
    #region remark: don't fold
    static string Report(List<int> items, int bound) {
        var total = items?.Where(x => x < bound).Sum() ?? 0;
        using var log = File.CreateText(@"C:\literal ""literal""\");
        log.Write("""literal "literal" \""");
        return $"literal {{literal}} {total:F2} literal";
    }
    #endregion
}
// remark: second program
public sealed class Account {
    public decimal Balance { get; private set; }
    public void Pay(decimal sum) { if (sum > Balance) throw new OverdrawnException(); Balance -= sum; }
}
