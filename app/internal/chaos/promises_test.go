package chaos

// A promise is something that must hold under every seed.
type promise string

const (
	membersSync       promise = "every member can sync once the network has healed"
	membersAgree      promise = "members show the same"
	recordsMeet       promise = "no record is lost that survives anywhere"
	reportsCount      promise = "a report counts, with its photo and claimant, once its device is accepted"
	attachmentsArrive promise = "every officer holds every photo and claimant that survives and was not erased"
	erasuresHold      promise = "what was erased is gone"
	namesStay         promise = "adding a reference keeps a claimant's name"
	backupsRestore    promise = "every backup that was confirmed restores"
	storesMend        promise = "a damaged store mends itself"
	thinLinksProgress promise = "every connection on a thin link makes progress"
	movesHold         promise = "a device that has followed a move gives an abandoned server no attachment"
	thievesStayOut    promise = "recovery never promotes the lost device's key"
	nobodyIsStranded  promise = "a new invitation lets a device back in"
)

// A fault is one breach of a promise.
type fault struct {
	promise promise
	detail  string
}
