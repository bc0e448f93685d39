"""The twin's side in Python: it hands scenarios and lifetimes to the kernel, and reads its books."""
