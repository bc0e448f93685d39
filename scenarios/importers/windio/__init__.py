"""The import of windIO plants."""
