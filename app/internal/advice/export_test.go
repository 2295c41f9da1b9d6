package advice

import "herds/app/internal/ledger"

// NightsIn lets the stories in package advice_test see what a policy is taught.
func NightsIn(book *ledger.Book, cycle int) [][]int { return nightsIn(book, cycle) }
