import 'package:imported/imported.dart';
/// remark: it's a report
String report(List<int> items, {int? bound}) {
  var total = 0;
  for (final x in items) total += x ~/ (bound ?? 1);
  print(r'literal $literal \' + '''literal 'literal' ''');
  return 'literal $total ${items.map((x) => 'literal')} literal';
}
// remark: second program
class Counter extends Notifier {
  static const steps = {1, 2};
  Future<void> tick() async { try { await save(this); } catch (error) { rethrow; } }
}
