package json

import "github.com/kmscope/kmscope/model/internal/memory"

const asRecords = "export it as JSON Lines or as a plain array of records, which need not be held in memory"

// checkRoom refuses a document that could not be turned into records within some bytes of memory.
func checkRoom(object []byte, room int64) error {
	// Rows are gathered, and then joined, in lists that leave their old copies behind as they grow.
	const copies, bytesAMember = 3, 250
	size := int64(len(object))
	// A member takes at least two bytes.
	if size*(copies+bytesAMember/2) < room {
		return nil
	}
	if size*copies+int64(widest(object, openedDepth+1))*bytesAMember > room {
		return memory.Exceeded(asRecords)
	}
	return nil
}

// widest is the most members in any one container that may be taken apart. A list of records is not.
func widest(value []byte, depth int) int {
	if isList(member{value: value}) {
		return 0
	}
	own := 0
	inner := 0
	for m := range members(value) {
		own++
		if depth > 0 && isContainer(m.value) {
			inner = max(inner, widest(m.value, depth-1))
		}
	}
	return max(own, inner)
}
