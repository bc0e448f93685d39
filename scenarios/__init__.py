"""From users' files to typed inputs."""
