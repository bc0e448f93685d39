"""Running many replications: batches, workers, checkpoints and when to stop."""
