"""From a WOMBAT project library to a Windkeep scenario. WOMBAT itself is not needed."""
