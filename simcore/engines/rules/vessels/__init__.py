"""Each kind of vessel, and what they share: hire, charters, speed and the weather."""
