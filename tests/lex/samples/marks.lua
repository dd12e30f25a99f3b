require "imported"
--[==[ remark ]] it's
remark ]==]
local function report(items, bound)
  local total = 0 -- remark
  for _, x in ipairs(items) do
    if x ~= bound then total = total + x // 2 end
  end
  return [[literal "
-- literal]] .. total .. 'literal'
end
-- remark: second program
Stack = { size = 0, store = {} }
function Stack:drain()
  repeat self.store[#self.store] = nil until not self.store[1] or self.size <= 0
end
