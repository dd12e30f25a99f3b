use imported::{fmt, io};
/* remark /* nested */ remark */
fn report<'a>(items: &'a [u32], bound: u32) -> Option<&'a str> {
    let mut total = [0u32; 2];
    for i in 0..items.len() { total[i % 2] += items[i].min(bound) + b'"' as u32; }
    println!(r#"literal "{}" \"#, total[0] + '\'' as u32);
    Some("literal
        // literal")
}
// remark: second program
impl Tree {
    pub fn depth(&self) -> usize {
        match self { Tree::Leaf => 1, Tree::Fork { left, right } => 1 + left.depth().max(right.depth()) }
    }
}
