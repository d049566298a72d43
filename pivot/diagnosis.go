package pivot

// Diagnosis says why a model has no optimum.
type Diagnosis struct{}
