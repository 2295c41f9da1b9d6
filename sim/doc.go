// Package sim is an agent-based model of bull elephants who raid farms, and the
// game that a policy plays against them.
//
// A [Landscape] is the ground and its edge. A [World] adds one seed's food and
// water. A [Herd] lives in a world, a round of ten days at a time, and a
// [Planner] posts teams from its reports. [Play] puts them together.
// With [Tactics], a [RoundInPlay] stops each evening so that teams can be moved.
//
// All chance is keyed by seed, round and bull. One seed therefore always gives
// one result on one kind of processor, and two policies meet the same elephants.
// Segments are indexes from 0, as in the learner.
package sim
