package advice

import (
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/learner"
)

// reasonFor says in whole sentences why a post was drawn. It names only evidence that the draw really used.
func reasonFor(roster ledger.Roster, post ledger.Post) string {
	if post.Reason == learner.Pinned {
		return words.T("This post was pinned by the officer.")
	}
	reason := policyReason(roster, post)
	if post.Field == ledger.FieldRipe {
		reason += " " + words.T("The crop behind this post is ripe.")
	}
	return reason
}

func policyReason(roster ledger.Roster, post ledger.Post) string {
	switch {
	case roster.Policy == learner.Random:
		return words.T("This post was drawn by lot, as every post is under this policy.")
	case roster.Policy == learner.HERDSPlus && post.Reason == learner.Explore:
		return words.T("This is a trial post.") + " " + evidenceText(post.Lately, post.Ever)
	case roster.Policy == learner.HERDSPlus:
		return evidenceText(post.Lately, post.Ever)
	case post.Reason == learner.Explore:
		return words.T("This is a trial post.") + " " + trialReason(roster)
	}
	count := int(post.Estimate)
	switch roster.Policy {
	case learner.Static:
		return words.N(count, "This is a fixed post. There was {n} raid near here before the first roster.", "This is a fixed post. There were {n} raids near here before the first roster.")
	case learner.Hotspot:
		return words.N(count, "{n} report has come from near here so far.", "{n} reports have come from near here so far.")
	case learner.LastRaids:
		return words.N(count, "{n} report came from near here in the last cycle.", "{n} reports came from near here in the last cycle.")
	}
	if post.Ever.TurnedBack == 0 {
		return words.T("This post was drawn by lot, as no elephant has been turned back here yet.")
	}
	if post.Lately.TurnedBack > 0 {
		return evidenceText(ledger.Evidence{TurnedBack: post.Lately.TurnedBack}, ledger.Evidence{})
	}
	return words.N(post.Ever.TurnedBack, "{n} elephant was turned back here in earlier cycles.", "{n} elephants were turned back here in earlier cycles.")
}

func trialReason(roster ledger.Roster) string {
	switch {
	case roster.Policy == learner.FPLUE:
		return words.T("Now and then all teams try other places.")
	case roster.Cycle == 1 && roster.Gamma == 1:
		return words.T("The first roster tries places out.")
	}
	return words.T("Damage was high, so we are looking elsewhere too.")
}

// PolicySummary says in a sentence how a policy chooses posts.
func PolicySummary(name string) string {
	switch name {
	case learner.HERDSPlus:
		return words.T("Recommended. Teams go where the next raids are expected to come in, judged from all your reports.")
	case learner.HERDS:
		return words.T("The published method. Teams go where elephants were turned back, and more go to trial posts when damage is high.")
	case learner.FPLUE:
		return words.T("Teams go where elephants were turned back. In one cycle out of four, all go to trial posts.")
	case learner.FPLUEAdaptive:
		return words.T("Teams go where elephants were turned back. The higher the damage, the more often all go to trial posts.")
	case learner.Static:
		return words.T("Fixed posts, at the places most raided before the first roster.")
	case learner.Hotspot:
		return words.T("Teams go to the places with most reports so far.")
	case learner.LastRaids:
		return words.T("Teams go to the places with most reports in the last cycle.")
	case learner.Random:
		return words.T("Every post is drawn by lot.")
	}
	return ""
}
