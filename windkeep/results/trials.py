"""What a plan that was made for a farm has beside its planner's own facts."""

OF_A_FARM = ("trials", "warnings")
