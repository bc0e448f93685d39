"""The compiled engine: it runs the same rules, and the policy, as machine code."""
