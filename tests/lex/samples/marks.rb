require 'imported'
=begin
remark: it's a report
=end
def report(items, bound)
  total = items.select { |x| x.name =~ /literal#"/ }.sum / bound
  total += %w[literal (literal)].size % 2 unless items.empty?
  puts <<~TEXT.upcase, total
    literal isn't # literal
  TEXT
  "literal #{total.to_s + "literal"} literal"
end
# remark: second program
class Stack
  def pop
    raise Underflow if @top.nil?
    value, @top = @top.value, @top.below
    yield value while block_given?
  end
end
