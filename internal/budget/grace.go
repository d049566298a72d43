package budget

import (
	"context"
	"time"
)

// graceTime is how long a stopped search may take to make the best of what it has.
const graceTime = 500 * time.Millisecond

// Grace returns a context that ends a moment after ctx does.
func Grace(ctx context.Context) (context.Context, context.CancelFunc) {
	grace, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(graceTime, cancel) })
	return grace, func() {
		stop()
		cancel()
	}
}
