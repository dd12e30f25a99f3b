-- remark: it's a ranking
SELECT s.name, SUM(items.mark) AS total, 'literal isn''t -- literal \'
from students s LEFT JOIN items ON items.student = s.id /* remark */
Where items.mark <> "bound" GROUP BY s.name
HAVING TOTAL >= 1.5 ORDER BY `total` DESC;
-- remark: second program
CREATE TABLE loans (
  id INTEGER PRIMARY KEY,
  book INTEGER NOT NULL REFERENCES books (id) ON DELETE CASCADE,
  due DATE DEFAULT NULL CHECK (due > opened)
);
