package cli

import "context"

// diagnose finds out why the solved model has no optimum, if it has none.
func (s *session) diagnose(ctx context.Context) (err error) {
	s.diagnosis, err = s.solution.Diagnose(ctx)
	return err
}
