library(imported)
report <- function(items, bound = 1e3) {
  mean.total <- 0 # remark: it's a sum
  total <- items %>%
    filter(`final mark` %in% 1:bound) %>%
    nrow()
  cat(r"(literal "\)", 'literal # literal', total / 2L)
}
# remark: second program
repeat {
  guess = (guess + target / guess) * .5
  if (abs(guess^2 - target) < 0.001 || is.na(guess)) break else steps[[1]] = TRUE
}
