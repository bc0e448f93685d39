"""What wears out and falls due: failures, ageing components and services. They raise the jobs."""
