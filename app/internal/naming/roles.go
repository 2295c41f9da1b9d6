package naming

import (
	"herds/app/internal/words"
	"herds/sync/member"
)

// Role names what a device may do. It is empty for a role that is not known.
func Role(role member.Role) string {
	return map[member.Role]string{member.Officer: words.T("Officer"), member.Field: words.T("Field"), member.Viewer: words.T("Viewer")}[role]
}
