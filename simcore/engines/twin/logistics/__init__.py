"""Vessels, technicians, and the dispatcher that matches them with jobs."""
