"""The engine for ideal logistics. It runs threshold policies alone, and has a kernel of its own."""
