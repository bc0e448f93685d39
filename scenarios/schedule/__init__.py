"""From a schedule case's files to the typed case."""
