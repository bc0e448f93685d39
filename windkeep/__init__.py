"""Windkeep: simulate, optimize and plan offshore wind operations and maintenance."""
