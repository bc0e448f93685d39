# The farm of Li et al. (2022) with real logistics: weather, charters and a pool of technicians.
format: 1
extends: li-2022
name: Li et al. 2022, with real logistics
replications: 20

logistics: real

optimize:  # for `windkeep optimize`: the paper's thresholds and objectives, in coarser steps
  parameters:
    policy.replace_above: {low: 0.6, high: 1, step: 0.005}
    policy.repair_above: {low: 0.2, high: 1, step: 0.01}
    policy.aged_share: {low: 0.004, high: 0.06}
  population: 16
  generations: 12
  replications: 48
  final_replications: 96
  front_size: 6
