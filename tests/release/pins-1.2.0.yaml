# What users can depend on. `make pins` adds to it. Nothing that was released may be taken out.
$ windkeep: [serve]
$ windkeep serve: [--no-browser, --plugin, --port, --replications, --seed, --set, --variant, --workers,
  1. SCENARIO]
JSON of compare: [engine_name, judged_to_end_of_life, judged_years]
'JSON of compare: variants.better-boat': [damages_change_per_year, gain_per_year, guarantee_missed_share,
  judged_replications, period_gain_per_year, present_value, replications_needed, verdict]
'JSON of compare: variants.better-boat.gain_per_year': [ci95, mean]
'JSON of compare: variants.better-boat.period_gain_per_year': [ci95, mean]
JSON of fit: [columns, long_stops, rows, shared_rate_cv, trend, year_to_year_cv, year_to_year_cv_ci95,
  years]
'JSON of fit: backtest.rows[]': [end, score, start]
'JSON of fit: columns[]': [column, meaning, read_as]
'JSON of fit: modes[]': [rate_steady_ci95]
'JSON of fit: rows': [counted, dropped, filtered, merged, read, reasons, repeated]
'JSON of fit: rows.reasons[]': [fate, lines, reason, rows]
'JSON of fit: trend': [change_ci95, change_per_year, p_value]
'JSON of fit: years[]': [downtime_h, events, rate_per_year, running_years, steady_rate_p5, steady_rate_p95,
  trend_rate_per_year, turbine_years, year]
JSON of inspect: [warnings]
JSON of levers: [engine_name, judged_to_end_of_life, judged_years]
'JSON of levers: levers[]': [damages_change_per_year, gain_per_year, guarantee_missed_share, judged_replications,
  period_gain_per_year, present_value, replications_needed, verdict]
'JSON of levers: levers[].gain_per_year': [ci95, mean]
'JSON of levers: levers[].period_gain_per_year': [ci95, mean]
JSON of optimize: [damages_change_per_year, engine_name, gain_per_year, guarantee_missed_share, judged_replications,
  judged_to_end_of_life, judged_years, period_gain_per_year, present_value, ranked_by, replications_needed,
  verdict]
JSON of optimize-again: [damages_change_per_year, engine_name, gain_per_year, guarantee_missed_share,
  judged_replications, judged_to_end_of_life, judged_years, period_gain_per_year, present_value, ranked_by,
  replications_needed, verdict]
'JSON of optimize-again: gain_per_year': [ci95, mean]
'JSON of optimize-again: period_gain_per_year': [ci95, mean]
'JSON of optimize: gain_per_year': [ci95, mean]
'JSON of optimize: period_gain_per_year': [ci95, mean]
JSON of replay: [engine_name]
JSON of replay-charter: [engine_name]
'JSON of replay-charter: wait_h': [delay]
JSON of replay-market: [engine_name]
'JSON of replay-market: wait_h': [delay]
'JSON of replay: wait_h': [delay]
JSON of run: [engine_name, replications_needed, too_few_of]
JSON of run-dated: [engine_name, replications_needed, steady_rates, too_few_of]
'JSON of run-dated: contract': [role]
JSON of sweep: [engine_name, judged_to_end_of_life, judged_years]
JSON of sweep-morris: [engine_name]
JSON of sweep-one-at-a-time: [engine_name, judged_to_end_of_life, judged_years]
'JSON of sweep-one-at-a-time: points[]': [damages_change_per_year, gain_per_year, guarantee_missed_share,
  judged_replications, period_gain_per_year, present_value, replications_needed, verdict]
'JSON of sweep-one-at-a-time: points[].gain_per_year': [ci95, mean]
'JSON of sweep-one-at-a-time: points[].period_gain_per_year': [ci95, mean]
JSON of sweep-sobol: [engine_name]
'JSON of sweep: points[]': [damages_change_per_year, gain_per_year, guarantee_missed_share, judged_replications,
  period_gain_per_year, present_value, replications_needed, verdict]
'JSON of sweep: points[].gain_per_year': [ci95, mean]
'JSON of sweep: points[].period_gain_per_year': [ci95, mean]
folder of fit: [scenario.yaml]
keys of fit: [backtest_each_year, running_values, state_column, year_to_year_cv]
'keys of market case: weather': [date_order, direction_column, latitude_deg, longitude_deg, missing_values,
  time_column, time_zone, visibility_column, visibility_unit, wave_column, wave_period_column, wave_unit,
  where, wind_column, wind_height_m, wind_unit]
'keys of market case: weather.date_order': [= day-first, = month-first, = year-first]
'keys of market case: weather.visibility_unit': [= ft, = km, = m, = miles, = nautical miles]
'keys of market case: weather.wave_unit': [= 0.1 m, = cm, = ft, = m, = mm]
'keys of market case: weather.wind_unit': [= 0.1 knots, = 0.1 m/s, = cm/s, = ft/s, = km/h, = knots, =
    m/s, = mph]
'keys of scenario: contract': [role]
'keys of scenario: contract.excluded_causes': [= delay]
'keys of scenario: contract.role': [= contractor, = operator, = owner]
'keys of scenario: farm': [life_years, shared_rate_cv, year_to_year_cv]
'keys of scenario: farm.cables.NAME.failures.NAME': [wait_h]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit': [wait_h]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit.work_h': [mean_cv, shape,
  shape_cv]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = pareto]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair': [wait_h]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair.wait_h': [distribution, high, low,
  mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair.work_h.distribution': [= pareto]
'keys of scenario: farm.cables.NAME.failures.NAME.wait_h': [distribution, high, low, mean, mean_cv, mode,
  sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.cables.NAME.failures.NAME.wait_h.distribution': [= exponential, = lognormal, =
    pareto, = triangular, = uniform]
'keys of scenario: farm.cables.NAME.failures.NAME.weibull': [correlation, scale_cv, shape_cv]
'keys of scenario: farm.cables.NAME.failures.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.cables.NAME.failures.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.cables.NAME.services.NAME': [wait_h]
'keys of scenario: farm.cables.NAME.services.NAME.wait_h': [distribution, high, low, mean, mean_cv, mode,
  sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.cables.NAME.services.NAME.wait_h.distribution': [= exponential, = lognormal, =
    pareto, = triangular, = uniform]
'keys of scenario: farm.cables.NAME.services.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.cables.NAME.services.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.components.NAME.ageing.basic_care': [wait_h]
'keys of scenario: farm.components.NAME.ageing.basic_care.wait_h': [distribution, high, low, mean, mean_cv,
  mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.components.NAME.ageing.basic_care.wait_h.distribution': [= exponential, = lognormal,
  = pareto, = triangular, = uniform]
'keys of scenario: farm.components.NAME.ageing.basic_care.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.components.NAME.ageing.basic_care.work_h.distribution': [= pareto]
'keys of scenario: farm.components.NAME.ageing.failure_replacement': [wait_h]
'keys of scenario: farm.components.NAME.ageing.failure_replacement.wait_h': [distribution, high, low,
  mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.components.NAME.ageing.failure_replacement.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.components.NAME.ageing.failure_replacement.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.components.NAME.ageing.failure_replacement.work_h.distribution': [= pareto]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement': [wait_h]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement.wait_h': [distribution, high, low,
  mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement.work_h.distribution': [= pareto]
'keys of scenario: farm.components.NAME.failures.NAME': [wait_h]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit': [wait_h]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit.work_h': [mean_cv, shape,
  shape_cv]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = pareto]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair': [wait_h]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair.wait_h': [distribution, high, low,
  mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair.work_h.distribution': [= pareto]
'keys of scenario: farm.components.NAME.failures.NAME.wait_h': [distribution, high, low, mean, mean_cv,
  mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.components.NAME.failures.NAME.wait_h.distribution': [= exponential, = lognormal,
  = pareto, = triangular, = uniform]
'keys of scenario: farm.components.NAME.failures.NAME.weibull': [correlation, scale_cv, shape_cv]
'keys of scenario: farm.components.NAME.failures.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.components.NAME.failures.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.farm_wide.failures.NAME': [wait_h]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit': [wait_h]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit.wait_h': [distribution, high,
  low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit.work_h': [mean_cv, shape,
  shape_cv]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit.work_h.distribution': [= pareto]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair': [wait_h]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair.wait_h': [distribution, high, low, mean,
  mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair.work_h.distribution': [= pareto]
'keys of scenario: farm.farm_wide.failures.NAME.wait_h': [distribution, high, low, mean, mean_cv, mode,
  sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.farm_wide.failures.NAME.wait_h.distribution': [= exponential, = lognormal, = pareto,
  = triangular, = uniform]
'keys of scenario: farm.farm_wide.failures.NAME.weibull': [correlation, scale_cv, shape_cv]
'keys of scenario: farm.farm_wide.failures.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.farm_wide.failures.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.farm_wide.services.NAME': [wait_h]
'keys of scenario: farm.farm_wide.services.NAME.wait_h': [distribution, high, low, mean, mean_cv, mode,
  sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.farm_wide.services.NAME.wait_h.distribution': [= exponential, = lognormal, = pareto,
  = triangular, = uniform]
'keys of scenario: farm.farm_wide.services.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.farm_wide.services.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.services.NAME': [wait_h]
'keys of scenario: farm.services.NAME.wait_h': [distribution, high, low, mean, mean_cv, mode, sd, shape,
  shape_cv, share, share_cv]
'keys of scenario: farm.services.NAME.wait_h.distribution': [= exponential, = lognormal, = pareto, = triangular,
  = uniform]
'keys of scenario: farm.services.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.services.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care': [wait_h]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care.wait_h': [distribution, high,
  low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care.work_h.distribution': [= pareto]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement': [wait_h]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement.work_h': [mean_cv,
  shape, shape_cv]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement.work_h.distribution': [
  = pareto]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement': [wait_h]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement.work_h': [mean_cv,
  shape, shape_cv]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement.work_h.distribution': [
  = pareto]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME': [wait_h]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit': [
  wait_h]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.wait_h': [
  distribution, high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h': [
  mean_cv, shape, shape_cv]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = pareto]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair': [wait_h]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair.work_h': [mean_cv,
  shape, shape_cv]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair.work_h.distribution': [
  = pareto]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.wait_h': [distribution, high, low,
  mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.weibull': [correlation, scale_cv,
  shape_cv]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.substations.NAME.services.NAME': [wait_h]
'keys of scenario: farm.substations.NAME.services.NAME.wait_h': [distribution, high, low, mean, mean_cv,
  mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.substations.NAME.services.NAME.wait_h.distribution': [= exponential, = lognormal,
  = pareto, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.services.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.substations.NAME.services.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care': [wait_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care.wait_h': [distribution, high,
  low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care.wait_h.distribution': [=
    exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care.work_h': [mean_cv, shape,
  shape_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care.work_h.distribution': [=
    pareto]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement': [wait_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement.work_h': [mean_cv,
  shape, shape_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement.work_h.distribution': [
  = pareto]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement': [wait_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement.work_h': [mean_cv,
  shape, shape_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement.work_h.distribution': [
  = pareto]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME': [wait_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit': [
  wait_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.wait_h': [
  distribution, high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h': [
  mean_cv, shape, shape_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = pareto]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair': [wait_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair.wait_h': [distribution,
  high, low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair.wait_h.distribution': [
  = exponential, = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair.work_h': [mean_cv,
  shape, shape_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair.work_h.distribution': [
  = pareto]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.wait_h': [distribution, high,
  low, mean, mean_cv, mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.wait_h.distribution': [= exponential,
  = lognormal, = pareto, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.weibull': [correlation, scale_cv,
  shape_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.work_h.distribution': [= pareto]
'keys of scenario: farm.turbine_types.NAME.services.NAME': [wait_h]
'keys of scenario: farm.turbine_types.NAME.services.NAME.wait_h': [distribution, high, low, mean, mean_cv,
  mode, sd, shape, shape_cv, share, share_cv]
'keys of scenario: farm.turbine_types.NAME.services.NAME.wait_h.distribution': [= exponential, = lognormal,
  = pareto, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.services.NAME.work_h': [mean_cv, shape, shape_cv]
'keys of scenario: farm.turbine_types.NAME.services.NAME.work_h.distribution': [= pareto]
'keys of scenario: finance': [cfd]
'keys of scenario: finance.cfd': [strike_per_mwh, unpaid_after_negative_h, until]
'keys of scenario: state': [monitoring]
'keys of scenario: state.charters': [day_rate, mobilisation_cost, mobilisation_days]
'keys of scenario: state.monitoring': [share, task, warning_days]
metrics: [levelised_total_cost_per_year, total_cost_per_year]
result of compare: [plot_gains, verdicts]
result of fit: [columns, plot_long_stops, plot_years, rows, years]
result of fit.plot_backtest(): [1. quantity='failures']
result of levers: [plot_gains, verdicts]
result of optimize: [verdicts]
result of run: [plot_spread]
result of sweep: [verdicts]
'table of compare: replications': [total_cost_per_year]
'table of compare: verdicts': [availability_change, base_guarantee_missed_share, bonus_change_per_year,
  ci95_high, ci95_low, cost_change_per_year, damages_change_per_year, gain_per_year, guarantee_missed_share,
  is_tied_with_best, lost_revenue_change_per_year, moves_availability, off_shift_change, period_ci95_high,
  period_ci95_low, period_gain_per_year, present_value, rare_event, replications, replications_needed,
  services_change_share, services_completed_share, variant, verdict, years]
'table of fit: backtest': [end, score, start]
'table of fit: columns': [column, meaning, read_as]
'table of fit: failures': [weibull.correlation, weibull.scale_cv, weibull.shape_cv, work_h.mean_cv, work_h.sd]
'table of fit: modes': [long_above_h, long_share, long_wait_h, ordinary_downtime_h, rate_steady_ci95_high,
  rate_steady_ci95_low]
'table of fit: rows': [fate, lines, reason, rows]
'table of fit: years': [downtime_h, events, rate_per_year, running_years, steady_rate_p5, steady_rate_p95,
  trend_rate_per_year, turbine_years, year]
'table of levers: replications': [total_cost_per_year]
'table of levers: verdicts': [availability_change, base_guarantee_missed_share, bonus_change_per_year,
  ci95_high, ci95_low, cost_change_per_year, damages_change_per_year, gain_per_year, guarantee_missed_share,
  is_tied_with_best, lever, lost_revenue_change_per_year, moves_availability, off_shift_change, period_ci95_high,
  period_ci95_low, period_gain_per_year, present_value, rare_event, replications, replications_needed,
  services_change_share, services_completed_share, verdict, years]
'table of optimize-again: verdicts': [availability_change, base_guarantee_missed_share, bonus_change_per_year,
  ci95_high, ci95_low, cost_change_per_year, damages_change_per_year, gain_per_year, guarantee_missed_share,
  is_tied_with_best, lost_revenue_change_per_year, moves_availability, off_shift_change, period_ci95_high,
  period_ci95_low, period_gain_per_year, point, present_value, rare_event, replications, replications_needed,
  services_change_share, services_completed_share, verdict, years]
'table of optimize: candidates': [total_cost_per_year]
'table of optimize: verdicts': [availability_change, base_guarantee_missed_share, bonus_change_per_year,
  ci95_high, ci95_low, cost_change_per_year, damages_change_per_year, gain_per_year, guarantee_missed_share,
  is_tied_with_best, lost_revenue_change_per_year, moves_availability, off_shift_change, period_ci95_high,
  period_ci95_low, period_gain_per_year, point, present_value, rare_event, replications, replications_needed,
  services_change_share, services_completed_share, verdict, years]
'table of replay-charter: jobs': [wait_delay_h]
'table of replay-market: jobs': [wait_delay_h]
'table of replay: jobs': [wait_delay_h]
'table of run-dated: replications': [total_cost_per_year]
'table of run: replications': [levelised_total_cost_per_year, total_cost_per_year]
'table of sweep-morris: points': [total_cost_per_year]
'table of sweep-one-at-a-time: points': [total_cost_per_year]
'table of sweep-one-at-a-time: verdicts': [availability_change, base_guarantee_missed_share, bonus_change_per_year,
  ci95_high, ci95_low, cost_change_per_year, damages_change_per_year, gain_per_year, guarantee_missed_share,
  is_tied_with_best, lost_revenue_change_per_year, moves_availability, off_shift_change, period_ci95_high,
  period_ci95_low, period_gain_per_year, point, present_value, rare_event, replications, replications_needed,
  services_change_share, services_completed_share, verdict, years]
'table of sweep-sobol: points': [total_cost_per_year]
'table of sweep: points': [total_cost_per_year]
'table of sweep: verdicts': [availability_change, base_guarantee_missed_share, bonus_change_per_year,
  ci95_high, ci95_low, cost_change_per_year, damages_change_per_year, gain_per_year, guarantee_missed_share,
  is_tied_with_best, lost_revenue_change_per_year, moves_availability, off_shift_change, period_ci95_high,
  period_ci95_low, period_gain_per_year, point, present_value, rare_event, replications, replications_needed,
  services_change_share, services_completed_share, verdict, years]
windkeep: [serve]
windkeep.FarmView: [env]
windkeep.serve(): [1. scenario, browser=True, overrides=None, plugins=(), port=None, replications=None,
  seed=None, variant=None, workers=None]
