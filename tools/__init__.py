"""What maintainers run to remake generated files."""
