"""What compiled code runs on. It is itself Python that compiles."""
