# The farm of Li et al. (2022) with real logistics: weather, charters and a pool of technicians.
format: 1
extends: li-2022
name: Li et al. 2022, with real logistics
replications: 20

logistics: real

optimize: null  # too slow to search quickly. Score an ideal front here with `windkeep optimize … --front DIR`
