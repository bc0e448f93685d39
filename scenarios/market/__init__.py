"""Cases for the market planner, from files and back to them."""
