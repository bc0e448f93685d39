"""The optimizers: simulator search, weekly schedules, market schedules and vessel charters."""
