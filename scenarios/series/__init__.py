"""From tables of weather and prices to the hourly years that the simulator takes."""
