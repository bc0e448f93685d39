"""Components that age towards a hidden life."""
