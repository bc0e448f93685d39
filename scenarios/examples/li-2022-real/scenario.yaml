# The farm of Li et al. (2022) with real logistics: weather, charters and a pool of technicians.
format: 1
extends: li-2022
name: Li et al. 2022, with real logistics
replications: 20

logistics: real

optimize: {population: 8, generations: 4, replications: 2, final_replications: 6, front_size: 4}  # a first look
