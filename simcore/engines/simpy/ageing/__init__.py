"""Components that age towards a hidden life (Li et al. 2022)."""
