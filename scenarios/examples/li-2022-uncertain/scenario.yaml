# The farm of Li et al. (2022) with uncertain lives, predictions and repairs: its Cases 1-3, 2-3, 3-2 and 3-5.
format: 1
extends: li-2022
name: Li et al. 2022, with uncertainty

farm:
  ageing:  # remove any one of the three to switch it off
    uncertain_life: {distribution: weibull, shape: [2, 3]}
    prediction_error: {mean: 0.01, sd: 0.01, mean_slope: 0.1, sd_slope: 0.1}
    uncertain_repair: {age_factor_sd: 0.005, cost_exponent_sd: 0.3, time_exponent_sd: 0.3}

policy: {name: opportunistic, replace_above: 0.979, repair_above: 0.538, aged_share: 0.004}  # cost priority

optimize: {replications: 500, final_replications: 2500}  # a lifetime takes longer
