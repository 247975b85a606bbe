package parallel

import (
	"fmt"
	"strings"
	"testing"
)

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.HasPrefix(cause, "broken") {
			t.Errorf("the caller got %q", cause)
		}
	}()
	var group Group
	group.Go(func() error { panic("broken") })
	t.Errorf("Wait returned %v", group.Wait())
}
