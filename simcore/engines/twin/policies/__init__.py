"""The built-in policies, but for `planned`."""
