"""The `farm` block: its keys, layout and turbines."""
