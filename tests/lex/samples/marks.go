package imported

import (
	"imported"
)

func report(items []int, bound int) string {
	total := 0 // remark: it's a sum
	for _, x := range append(items, []int{1, 2}...) {
		if x < bound {
			total += x &^ '"'
		}
	}
	return fmt.Sprintf(`literal \ "%d"
// literal`, total)
}

// remark: second program
func worker(jobs <-chan Job, done chan<- bool) {
	defer close(done)
	select {
	case job := <-jobs:
		go job.Run()
	default:
		done <- true
	}
}
