"""From other tools' projects to scenarios."""
