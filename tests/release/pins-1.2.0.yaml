# What users can depend on. `make pins` adds to it. Nothing that was released may be taken out.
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
'JSON of run-dated: contract': [role]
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
result of fit: [columns, plot_long_stops, plot_years, rows, years]
result of fit.plot_backtest(): [1. quantity='failures']
'table of compare: replications': [total_cost_per_year]
'table of fit: backtest': [end, score, start]
'table of fit: columns': [column, meaning, read_as]
'table of fit: failures': [weibull.correlation, weibull.scale_cv, weibull.shape_cv, work_h.mean_cv, work_h.sd]
'table of fit: modes': [long_above_h, long_share, rate_steady_ci95_high, rate_steady_ci95_low]
'table of fit: rows': [fate, lines, reason, rows]
'table of fit: years': [downtime_h, events, rate_per_year, running_years, steady_rate_p5, steady_rate_p95,
  trend_rate_per_year, turbine_years, year]
'table of levers: replications': [total_cost_per_year]
'table of optimize: candidates': [total_cost_per_year]
'table of run-dated: replications': [total_cost_per_year]
'table of run: replications': [levelised_total_cost_per_year, total_cost_per_year]
'table of sweep-morris: points': [total_cost_per_year]
'table of sweep-one-at-a-time: points': [total_cost_per_year]
'table of sweep-sobol: points': [total_cost_per_year]
'table of sweep: points': [total_cost_per_year]
