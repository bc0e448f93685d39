"""The engines, each of which turns prepared lifetimes into tallies."""
