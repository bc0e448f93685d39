# What users can depend on. `make pins` adds to it. Nothing that was released may be taken out.
$ windkeep: [fit, levers]
$ windkeep compare: [--evaluations]
$ windkeep fit: [--json, --out, --plugin, --replications, --scenario, --scheduler, --seed, --set, --time-limit,
  --variant, --workers, 1. FILE...]
$ windkeep import: [windio]
$ windkeep import windio: [--json, --out, --root, 1. FILE]
$ windkeep levers: [--engine, --json, --out, --plugin, --replications, --resume, --scheduler, --seed,
  --set, --time-limit, --variant, --workers, 1. SCENARIO]
JSON of check: [vessel_kinds, warnings]
'JSON of check: vessel_kinds': [ctv]
JSON of compare: [warnings]
JSON of compare-charters: [base, currency, format, name, notes, planner, plans]
'JSON of compare-charters: plans[]': [charter_cost, charters, objective, planned_visits, status, variant]
JSON of compare-markets: [base, currency, format, name, notes, planner, plans]
'JSON of compare-markets: plans[]': [farm_profit, mean_price, objective, status, system_cost, variant]
JSON of compare-schedules: [base, currency, format, name, notes, planner, plans]
'JSON of compare-schedules: plans[]': [greatest_cost, greatest_reliability, least_cost, least_reliability,
  schedules, status, variant]
'JSON of compare: variants.better-boat': [gains_with_fewer_services]
JSON of fit: [backtest, definition, end, format, modes, notes, repeated_rows, running_years, start, turbine_years,
  turbines, warnings]
'JSON of fit: backtest': [end, rows, start]
'JSON of fit: backtest.rows[]': [actual, inside, mean, name, p5, p95, quantity]
'JSON of fit: definition': [merge_within_h, min_duration_h, where]
'JSON of fit: modes[]': [downtime_h, events, name, parts_cost, prior_rate_per_year, rate_ci95, rate_per_year,
  task, technicians, weibull, weibull_p_value, work_h, work_sd_h, work_source]
'JSON of fit: modes[].weibull': [scale_days, scale_days_ci95, shape, shape_ci95]
JSON of inspect: [conditions]
'JSON of inspect-curve: power_curve': [hub_height_m]
JSON of inspect-log: [columns, command, format, holds, notes, rows]
'JSON of inspect-log: columns[]': [column, distinct, read_as, values]
JSON of levers: [base, currency, engine, format, levers, name, notes, policy, replications, seed, turbines,
  variant, warnings, years]
'JSON of levers: base': [metrics]
'JSON of levers: base.metrics': [METRIC]
'JSON of levers: base.metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of levers: levers[]': [break_even_per_year, caveat, changes, difference, gains_with_fewer_services,
  name, unpriced]
'JSON of levers: levers[].changes': [farm.components.drivetrain.failures.repair.rate_per_year, farm.components.drivetrain.failures.reset.rate_per_year,
  policy, technicians.cost_per_person_year, technicians.count, technicians.crews.summer, technicians.shift,
  vessels.ctv.count, vessels.ctv.max_wave_height_m]
'JSON of levers: levers[].changes.policy': [name]
'JSON of levers: levers[].changes.technicians.crews.summer': [count, season]
'JSON of levers: levers[].changes.technicians.crews.summer.season': [end, start]
'JSON of levers: levers[].difference': [METRIC]
'JSON of levers: levers[].difference.METRIC': [ci95, mean, within_noise]
JSON of optimize: [lifetimes, sensitivity, ties, warnings]
JSON of optimize-again: [lifetimes, ties, warnings]
'JSON of optimize-again: baseline': [choices, gains_with_fewer_services]
'JSON of optimize-again: front[]': [choices, gains_with_fewer_services]
'JSON of optimize: baseline': [choices, gains_with_fewer_services]
'JSON of optimize: front[]': [choices, gains_with_fewer_services]
'JSON of optimize: sensitivity[]': [breaks, ci95_high, ci95_low, gains_with_fewer_services, mean, metric,
  nearest, parameter, replications, services_completed_share, value, within_noise]
JSON of replay: [beats_simple_rule, gains_with_fewer_services, on_call, simple_rule, warnings]
JSON of replay-charter: [beats_simple_rule, gains_with_fewer_services, on_call, simple_rule, warnings]
'JSON of replay-charter: figures': [end_penalty, services_done_share, total_cost, undone_work_cost]
'JSON of replay-charter: figures.METRIC': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.METRIC.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.METRIC.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.charter_cost': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.charter_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.charter_cost.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.cost': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.cost.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.cost_and_lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.cost_and_lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.cost_and_lost_revenue.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.counted_cost': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.counted_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.counted_cost.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.end_penalty': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay-charter: figures.end_penalty.achieved': [ci95, mean]
'JSON of replay-charter: figures.end_penalty.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.end_penalty.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.end_penalty.own_policy': [ci95, mean]
'JSON of replay-charter: figures.end_penalty.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.failure_lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.failure_lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.failure_lost_revenue.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.jobs_on_time_share': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.lost_revenue.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.service_lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.service_lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.service_lost_revenue.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.services_completed': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.services_completed.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.services_completed.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.services_done_share': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay-charter: figures.services_done_share.achieved': [ci95, mean]
'JSON of replay-charter: figures.services_done_share.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.services_done_share.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.services_done_share.own_policy': [ci95, mean]
'JSON of replay-charter: figures.services_done_share.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.slip_h': [difference_from_rule, simple_rule]
'JSON of replay-charter: figures.total_cost': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay-charter: figures.total_cost.achieved': [ci95, mean]
'JSON of replay-charter: figures.total_cost.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.total_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.total_cost.own_policy': [ci95, mean]
'JSON of replay-charter: figures.total_cost.simple_rule': [ci95, mean]
'JSON of replay-charter: figures.undone_work_cost': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay-charter: figures.undone_work_cost.achieved': [ci95, mean]
'JSON of replay-charter: figures.undone_work_cost.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.undone_work_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-charter: figures.undone_work_cost.own_policy': [ci95, mean]
'JSON of replay-charter: figures.undone_work_cost.simple_rule': [ci95, mean]
'JSON of replay-charter: on_call': [hlv]
'JSON of replay-charter: on_call.hlv': [call_at_backlog]
'JSON of replay-charter: plan': [trials, warnings]
'JSON of replay-charter: plan.trials': [confidence, holds, jobs_on_time_share, lifetimes, rounds, services_done_share]
JSON of replay-market: [beats_simple_rule, gains_with_fewer_services, on_call, simple_rule, warnings]
'JSON of replay-market: figures': [services_done_share, total_cost, undone_work_cost]
'JSON of replay-market: figures.METRIC': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.METRIC.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.METRIC.simple_rule': [ci95, mean]
'JSON of replay-market: figures.cost': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.cost.simple_rule': [ci95, mean]
'JSON of replay-market: figures.cost_and_lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.cost_and_lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.cost_and_lost_revenue.simple_rule': [ci95, mean]
'JSON of replay-market: figures.counted_cost': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.counted_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.counted_cost.simple_rule': [ci95, mean]
'JSON of replay-market: figures.jobs_on_time_share': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.lost_revenue.simple_rule': [ci95, mean]
'JSON of replay-market: figures.service_downtime_h': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.service_downtime_h.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.service_downtime_h.simple_rule': [ci95, mean]
'JSON of replay-market: figures.service_lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.service_lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.service_lost_revenue.simple_rule': [ci95, mean]
'JSON of replay-market: figures.services_completed': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.services_completed.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.services_completed.simple_rule': [ci95, mean]
'JSON of replay-market: figures.services_done_share': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay-market: figures.services_done_share.achieved': [ci95, mean]
'JSON of replay-market: figures.services_done_share.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.services_done_share.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.services_done_share.own_policy': [ci95, mean]
'JSON of replay-market: figures.services_done_share.simple_rule': [ci95, mean]
'JSON of replay-market: figures.slip_h': [difference_from_rule, simple_rule]
'JSON of replay-market: figures.total_cost': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay-market: figures.total_cost.achieved': [ci95, mean]
'JSON of replay-market: figures.total_cost.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.total_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.total_cost.own_policy': [ci95, mean]
'JSON of replay-market: figures.total_cost.simple_rule': [ci95, mean]
'JSON of replay-market: figures.undone_work_cost': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay-market: figures.undone_work_cost.achieved': [ci95, mean]
'JSON of replay-market: figures.undone_work_cost.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.undone_work_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay-market: figures.undone_work_cost.own_policy': [ci95, mean]
'JSON of replay-market: figures.undone_work_cost.simple_rule': [ci95, mean]
'JSON of replay-market: plan': [trials, warnings]
'JSON of replay-market: plan.trials': [confidence, holds, jobs_on_time_share, lifetimes, rounds, services_done_share]
'JSON of replay: figures': [services_done_share, total_cost, undone_work_cost]
'JSON of replay: figures.METRIC': [difference_from_rule, simple_rule]
'JSON of replay: figures.METRIC.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.METRIC.simple_rule': [ci95, mean]
'JSON of replay: figures.cost': [difference_from_rule, simple_rule]
'JSON of replay: figures.cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.cost.simple_rule': [ci95, mean]
'JSON of replay: figures.cost_and_lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay: figures.cost_and_lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.cost_and_lost_revenue.simple_rule': [ci95, mean]
'JSON of replay: figures.counted_cost': [difference_from_rule, simple_rule]
'JSON of replay: figures.counted_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.counted_cost.simple_rule': [ci95, mean]
'JSON of replay: figures.jobs_on_time_share': [difference_from_rule, simple_rule]
'JSON of replay: figures.lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay: figures.lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.lost_revenue.simple_rule': [ci95, mean]
'JSON of replay: figures.reliability': [difference_from_rule, simple_rule]
'JSON of replay: figures.service_lost_revenue': [difference_from_rule, simple_rule]
'JSON of replay: figures.service_lost_revenue.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.service_lost_revenue.simple_rule': [ci95, mean]
'JSON of replay: figures.service_parts_cost': [difference_from_rule, simple_rule]
'JSON of replay: figures.service_parts_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.service_parts_cost.simple_rule': [ci95, mean]
'JSON of replay: figures.services_completed': [difference_from_rule, simple_rule]
'JSON of replay: figures.services_completed.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.services_completed.simple_rule': [ci95, mean]
'JSON of replay: figures.services_done_share': [achieved, difference, difference_from_rule, own_policy,
  promised, simple_rule]
'JSON of replay: figures.services_done_share.achieved': [ci95, mean]
'JSON of replay: figures.services_done_share.difference': [ci95, mean, within_noise]
'JSON of replay: figures.services_done_share.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.services_done_share.own_policy': [ci95, mean]
'JSON of replay: figures.services_done_share.simple_rule': [ci95, mean]
'JSON of replay: figures.slip_h': [difference_from_rule, simple_rule]
'JSON of replay: figures.total_cost': [achieved, difference, difference_from_rule, own_policy, promised,
  simple_rule]
'JSON of replay: figures.total_cost.achieved': [ci95, mean]
'JSON of replay: figures.total_cost.difference': [ci95, mean, within_noise]
'JSON of replay: figures.total_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.total_cost.own_policy': [ci95, mean]
'JSON of replay: figures.total_cost.simple_rule': [ci95, mean]
'JSON of replay: figures.undone_work_cost': [achieved, difference, difference_from_rule, own_policy, promised,
  simple_rule]
'JSON of replay: figures.undone_work_cost.achieved': [ci95, mean]
'JSON of replay: figures.undone_work_cost.difference': [ci95, mean, within_noise]
'JSON of replay: figures.undone_work_cost.difference_from_rule': [ci95, mean, within_noise]
'JSON of replay: figures.undone_work_cost.own_policy': [ci95, mean]
'JSON of replay: figures.undone_work_cost.simple_rule': [ci95, mean]
'JSON of replay: plan': [trials, warnings]
'JSON of replay: plan.trials': [confidence, holds, jobs_on_time_share, lifetimes, rounds, services_done_share]
JSON of run: [budget, warnings]
JSON of run-dated: [budget, contract, costs, currency, downtime, engine, format, metrics, months, name,
  notes, policy, replications, seed, start, tasks, technicians, turbines, variant, vessels, warnings,
  years]
'JSON of run-dated: budget[]': [ci95_high, ci95_low, first_day, item, last_day, mean, p10, p5, p50, p90,
  p95, sd, year]
'JSON of run-dated: contract': [basis, bonus_above, bonus_cap_per_year, bonus_per_point, cap_per_year,
  damages_per_point, damages_revenue_share, excluded_causes, excluded_tasks, guarantee]
'JSON of run-dated: costs[]': [cost_per_year, item, kind]
'JSON of run-dated: downtime[]': [availability_lost, cause, downtime_h_per_year, task]
'JSON of run-dated: metrics': [METRIC]
'JSON of run-dated: metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of run-dated: tasks[]': [completed_per_year, downtime_h_per_year, failures_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, task, work_h_per_year]
'JSON of run-dated: technicians[]': [busy_h_per_year, shift_h_per_year, utilisation]
'JSON of run-dated: vessels[]': [charters_per_year, cost_per_year, hired_days_per_year, transit_h_per_year,
  trips_per_year, utilisation, vessel, workable_share]
'JSON of run: budget[]': [ci95_high, ci95_low, item, mean, p10, p5, p50, p90, p95, sd, year]
JSON of sweep: [warnings]
JSON of sweep-morris: [warnings]
'JSON of sweep-morris: points[]': [gains_with_fewer_services]
JSON of sweep-one-at-a-time: [warnings]
'JSON of sweep-one-at-a-time: points[]': [gains_with_fewer_services]
JSON of sweep-sobol: [warnings]
'JSON of sweep-sobol: points[]': [gains_with_fewer_services]
'JSON of sweep: points[]': [gains_with_fewer_services]
examples: [carroll-2016, operating-farm]
files: [fit]
folder of compare-charters: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of compare-markets: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of compare-schedules: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of fit: [failures.csv, manifest.json, report.html, resolved.yaml, result.json, tables]
folder of levers: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of replay: [recommended.csv]
folder of run-dated: [manifest.json, report.html, resolved.yaml, result.json, tables]
keys of charter case: [farm_file]
'keys of charter case: failures.NAME': [backlog]
'keys of charter case: planned': [min_visits]
'keys of charter case: vessels.NAME': [charter_days, signed]
keys of fit: [age_column, backtest_from, category_column, code_column, commissioned, component_column,
  components, cost_column, count_column, date_order, decimal, drop_faulty_rows, duration_column, encoding,
  end, end_column, entry_column, failed_column, group_by, header_line, labour_column, merge_within_h,
  min_duration_h, sheet, start, start_column, stops, technicians_column, time_unit, time_zone, turbine_column,
  turbines, where, work_column]
'keys of fit: components': [decimal, encoding, file, header_line, sheet]
'keys of fit: components.decimal': [= comma, = point]
'keys of fit: date_order': [= day-first, = month-first, = year-first]
'keys of fit: decimal': [= comma, = point]
'keys of fit: time_unit': [= days, = hours, = minutes, = months, = seconds, = years]
keys of inspect: [visibility_column, visibility_unit, wave_period_column]
'keys of inspect: visibility_unit': [= ft, = km, = m, = miles, = nautical miles]
keys of market case: [farm_file, replan]
'keys of market case: replan': [from_hour]
'keys of market case: turbine': [rated_mw, where]
'keys of policy planned: charters.NAME': [after_days]
keys of scenario: [contract, months, start, state]
'keys of scenario: contract': [basis, bonus_above, bonus_cap_per_year, bonus_per_point, cap_per_year,
  damages_per_point, damages_revenue_share, excluded_causes, excluded_tasks, guarantee]
'keys of scenario: contract.basis': [= energy, = time]
'keys of scenario: contract.excluded_causes': [= berth, = off-shift, = parts, = policy, = technicians,
  = travel, = vessel, = weather, = work]
'keys of scenario: farm': [age_years]
'keys of scenario: farm.cables.NAME.failures.NAME': [detection, max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.cables.NAME.failures.NAME.detection': [cost_per_turbine_year, cost_per_year, false_alarm_visit,
  false_alarms_per_year, repair, share, warning_days]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine, technicians, unbroken_window,
  vessel, work_h]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine, technicians, unbroken_window,
  vessel, work_h]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair.stops_turbine': [= during-work, = never,
  = until-done]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair.work_h': [distribution, high, low,
  mean, mode, sd]
'keys of scenario: farm.cables.NAME.failures.NAME.detection.repair.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.cables.NAME.failures.NAME.rate_per_year': [mean, sd]
'keys of scenario: farm.cables.NAME.services.NAME': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, overdue]
'keys of scenario: farm.cables.NAME.services.NAME.overdue': [after_days, rate_factor, stop_after_days]
'keys of scenario: farm.components': [decimal, encoding, file, header_line, sheet]
'keys of scenario: farm.components.NAME.ageing.basic_care': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.components.NAME.ageing.failure_replacement': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.components.NAME.failures.NAME': [detection, max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.components.NAME.failures.NAME.detection': [cost_per_turbine_year, cost_per_year,
  false_alarm_visit, false_alarms_per_year, repair, share, warning_days]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit': [max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine,
  technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.components.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine, technicians, unbroken_window,
  vessel, work_h]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair.work_h': [distribution, high, low,
  mean, mode, sd]
'keys of scenario: farm.components.NAME.failures.NAME.detection.repair.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.components.NAME.failures.NAME.rate_per_year': [mean, sd]
'keys of scenario: farm.components.decimal': [= comma, = point]
'keys of scenario: farm.farm_wide.failures.NAME': [detection, max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.farm_wide.failures.NAME.detection': [cost_per_turbine_year, cost_per_year, false_alarm_visit,
  false_alarms_per_year, repair, share, warning_days]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine, technicians, unbroken_window,
  vessel, work_h]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit.work_h': [distribution, high,
  low, mean, mode, sd]
'keys of scenario: farm.farm_wide.failures.NAME.detection.false_alarm_visit.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine, technicians, unbroken_window,
  vessel, work_h]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair.stops_turbine': [= during-work, = never,
  = until-done]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair.work_h': [distribution, high, low, mean,
  mode, sd]
'keys of scenario: farm.farm_wide.failures.NAME.detection.repair.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.farm_wide.failures.NAME.rate_per_year': [mean, sd]
'keys of scenario: farm.farm_wide.services.NAME': [max_wave_height_m, max_wave_height_m_by_period_s, max_wind_speed_m_s,
  min_visibility_km, overdue]
'keys of scenario: farm.farm_wide.services.NAME.overdue': [after_days, rate_factor, stop_after_days]
'keys of scenario: farm.services': [decimal, encoding, file, header_line, sheet]
'keys of scenario: farm.services.NAME': [max_wave_height_m, max_wave_height_m_by_period_s, max_wind_speed_m_s,
  min_visibility_km, overdue]
'keys of scenario: farm.services.NAME.overdue': [after_days, rate_factor, stop_after_days]
'keys of scenario: farm.services.decimal': [= comma, = point]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement': [max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement': [max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME': [detection, max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection': [cost_per_turbine_year,
  cost_per_year, false_alarm_visit, false_alarms_per_year, repair, share, warning_days]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit': [
  max_wave_height_m, max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km, parts_cost,
  spare_part, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h': [
  distribution, high, low, mean, mode, sd]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair': [max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine,
  technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.detection.repair.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.rate_per_year': [mean, sd]
'keys of scenario: farm.substations.NAME.services.NAME': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, overdue]
'keys of scenario: farm.substations.NAME.services.NAME.overdue': [after_days, rate_factor, stop_after_days]
'keys of scenario: farm.turbine': [rated_mw, where]
'keys of scenario: farm.turbine_types.NAME.components': [decimal, encoding, file, header_line, sheet]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement': [max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement': [max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME': [detection, max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection': [cost_per_turbine_year,
  cost_per_year, false_alarm_visit, false_alarms_per_year, repair, share, warning_days]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit': [
  max_wave_height_m, max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km, parts_cost,
  spare_part, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h': [
  distribution, high, low, mean, mode, sd]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.false_alarm_visit.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair': [max_wave_height_m,
  max_wave_height_m_by_period_s, max_wind_speed_m_s, min_visibility_km, parts_cost, spare_part, stops_turbine,
  technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.detection.repair.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.rate_per_year': [mean, sd]
'keys of scenario: farm.turbine_types.NAME.components.decimal': [= comma, = point]
'keys of scenario: farm.turbine_types.NAME.services': [decimal, encoding, file, header_line, sheet]
'keys of scenario: farm.turbine_types.NAME.services.NAME': [max_wave_height_m, max_wave_height_m_by_period_s,
  max_wind_speed_m_s, min_visibility_km, overdue]
'keys of scenario: farm.turbine_types.NAME.services.NAME.overdue': [after_days, rate_factor, stop_after_days]
'keys of scenario: farm.turbine_types.NAME.services.decimal': [= comma, = point]
'keys of scenario: farm.turbine_types.NAME.turbine': [rated_mw, where]
'keys of scenario: forecast': [price_error_per_mwh]
'keys of scenario: optimize.parameters.NAME': [choices]
'keys of scenario: plan': [confidence, trials]
'keys of scenario: site.weather': [visibility_column, visibility_unit, wave_period_column]
'keys of scenario: site.weather.climate': [= northern-north-sea]
'keys of scenario: site.weather.files': [visibility_column, visibility_unit, wave_period_column]
'keys of scenario: site.weather.files.visibility_unit': [= ft, = km, = m, = miles, = nautical miles]
'keys of scenario: site.weather.sampling': [= stagger]
'keys of scenario: site.weather.visibility_unit': [= ft, = km, = m, = miles, = nautical miles]
'keys of scenario: spare_parts.NAME': [part_cost]
'keys of scenario: state': [charters, components, last_services, open_jobs, spare_parts]
'keys of scenario: state.charters': [arrives, arrives_in_days, count, date_order, days, decimal, encoding,
  file, header_line, sheet, vessel]
'keys of scenario: state.charters.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: state.charters.decimal': [= comma, = point]
'keys of scenario: state.components': [age_days, component, date_order, decimal, encoding, file, header_line,
  installed, sheet, turbine]
'keys of scenario: state.components.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: state.components.decimal': [= comma, = point]
'keys of scenario: state.last_services': [date_order, days_ago, decimal, done, encoding, file, header_line,
  service, sheet, turbine]
'keys of scenario: state.last_services.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: state.last_services.decimal': [= comma, = point]
'keys of scenario: state.open_jobs': [date_order, days_open, decimal, encoding, file, header_line, sheet,
  since, task, turbine, worked_h]
'keys of scenario: state.open_jobs.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: state.open_jobs.decimal': [= comma, = point]
'keys of scenario: state.spare_parts': [arrives, arrives_in_days, date_order, decimal, encoding, file,
  header_line, in_store, on_order, part, sheet]
'keys of scenario: state.spare_parts.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: state.spare_parts.decimal': [= comma, = point]
'keys of scenario: technicians': [crews]
'keys of scenario: technicians.crews.NAME': [cost_per_person_year, count, day_rate, season, shift]
'keys of scenario: technicians.crews.NAME.season': [end, start]
'keys of scenario: vessels.NAME': [day_rate_by_month, max_wave_height_m_by_period_s, min_visibility_km,
  transit]
'keys of scenario: vessels.NAME.charter': [max_wait_days]
'keys of scenario: vessels.NAME.transit': [max_wave_height_m, max_wave_height_m_by_period_s, max_wind_speed_m_s,
  min_visibility_km]
keys of schedule case: [farm_file]
metrics: [alarms_per_year, availability_contract, bonus_per_year, damages_per_year, days_without_access_per_year,
  false_alarms_per_year, guarantee_missed_share, mean_time_to_repair_h, services_per_turbine_year, technicians_needed_off_shift,
  transfers_per_turbine_year, undone_work_cost_per_year]
result of charter: [warnings]
result of compare: [plot_distributions, plot_joint, warnings]
result of compare-plans: [charters, costs, currency, export, facts, front, hours, jobs, kind, manifest,
  months, name, notes, periods, plans, plot_charters, plot_fronts, plot_periods, plot_prices, report,
  schedules, tables, to_json, warnings]
result of compare-plans.export(): [1. target]
result of compare-plans.plot_periods(): [1. which='compromise']
result of compare-plans.report(): [1. file]
result of compare.plot_distributions(): [1. metric='cost_per_year']
result of compare.plot_joint(): [1. x='cost_per_year', 2. y='lost_energy_mwh_per_year']
result of fit: [backtest, cumulative, currency, definitions, events, export, facts, failures, kind, lives,
  manifest, modes, name, notes, plot_backtest, plot_cumulative, plot_definitions, plot_downtime, plot_lives,
  plot_rates, plot_turbines, report, tables, to_json, turbine_years, turbines, warnings]
result of fit.export(): [1. target]
result of fit.plot_lives(): [1. mode=None]
result of fit.report(): [1. file]
result of inspect: [conditions, warnings]
result of inspect-curve: [warnings]
result of inspect-log: [columns, currency, export, facts, kind, manifest, name, notes, report, tables,
  to_json, warnings]
result of inspect-log.export(): [1. target]
result of inspect-log.report(): [1. file]
result of levers: [changes, currency, differences, export, facts, kind, levers, manifest, metrics, name,
  notes, plot_levers, replications, report, tables, to_json, warnings]
result of levers.export(): [1. target]
result of levers.plot_levers(): [1. metric='cost_and_lost_revenue_per_year']
result of levers.report(): [1. file]
result of market: [warnings]
result of market-cases: [hours, plot_prices, warnings]
result of optimize: [plot_sensitivity, sensitivity, ties, warnings]
result of replay: [warnings]
result of run: [budget, budget_by_month, plot_budget, plot_contract, replications_by_year, warnings]
result of run.plot_budget(): [1. year=1]
result of run.plot_contract(): [1. year=1]
result of schedule: [plot_periods, warnings]
result of sweep: [warnings]
'table of charter: charters': [signed]
'table of compare-charters: charters': [available, booked_ahead, expected_hours, max, mean, min, month,
  p5, p50, p95, share_chartered, signed, variant, vessel]
'table of compare-charters: costs': [cost, item, kind, variant]
'table of compare-charters: months': [calendar_month, expected_backlog, month, planned_visits, revenue_per_turbine_h,
  turbines, variant]
'table of compare-charters: plans': [charter_cost, charters, objective, planned_visits, status, variant]
'table of compare-markets: hours': [clock, farm_margin, farm_price_per_mwh, highest_wave_height_m, hour,
  in_shift, load_mw, offered_mw, output_mw, potential_mw, system_cost, variant, wave_height_m, wind_mw]
'table of compare-markets: jobs': [cost, departure_hour, end_hour, return_hour, start_hour, unit, variant,
  vessel]
'table of compare-markets: plans': [farm_profit, mean_price, objective, status, system_cost, variant]
'table of compare-schedules: front': [corrective_cost, cost, marks, reliability, schedule, total_cost,
  variant]
'table of compare-schedules: periods': [cost, gross_reserve, net_reserve, period, reliability, schedule,
  turbines_stopped, variant]
'table of compare-schedules: plans': [greatest_cost, greatest_reliability, least_cost, least_reliability,
  schedules, status, variant]
'table of compare-schedules: schedules': [end, schedule, start, turbine, variant]
'table of compare: replications': [days_without_access_per_year, mean_time_to_repair_h, services_per_turbine_year,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year]
'table of fit: backtest': [actual, inside, mean, name, p5, p95, quantity]
'table of fit: cumulative': [age_days, at_risk, mean_count, name]
'table of fit: definitions': [events, merge_within_h, min_duration_h, name, rate_per_year, used]
'table of fit: events': [downtime_h, name, start_utc, turbine]
'table of fit: failures': [component, mode, notes, parts_cost, rate_per_year, technicians, vessel, weibull.scale_years,
  weibull.shape, work_h]
'table of fit: lives': [failed_share, life_days, name]
'table of fit: modes': [component, downtime_h, downtime_p10_h, downtime_p50_h, downtime_p90_h, events,
  mean_downtime_h, name, parts_cost, prior_rate_per_year, rate_ci95_high, rate_ci95_low, rate_per_year,
  running_years, simulated_downtime_h, task, technicians, weibull_p_value, weibull_scale_days, weibull_scale_days_ci95_high,
  weibull_scale_days_ci95_low, weibull_shape, weibull_shape_ci95_high, weibull_shape_ci95_low, work_h,
  work_sd_h, work_source]
'table of fit: turbines': [downtime_h, events, expected_events, p_value, running_years, stands_out, turbine]
'table of inspect-log: columns': [column, distinct, read_as, values]
'table of inspect: conditions': [column, max, mean, meaning, min, missing, series, unit, unit_assumed]
'table of levers: differences': [ci95_high, ci95_low, lever, mean, metric, within_noise]
'table of levers: levers': [break_even_per_year, caveat, changes, ci95_high, ci95_low, gains_with_fewer_services,
  lever, mean, unpriced, within_noise]
'table of levers: metrics': [ci95_high, ci95_low, lever, mean, metric, p10, p5, p50, p90, p95, sd]
'table of levers: replications': [availability_energy, availability_time, cost_and_lost_revenue_per_year,
  cost_per_mwh, cost_per_year, days_without_access_per_year, energy_mwh_per_year, failures_per_turbine_year,
  labour_cost_per_year, lever, lost_energy_mwh_per_year, lost_revenue_per_year, mean_time_to_repair_h,
  parts_cost_per_year, replication, services_completed_share, services_per_turbine_year, technician_utilisation,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year, vessel_cost_per_year]
'table of market-cases: hours': [case, farm_price_per_mwh, hour, stochastic]
'table of optimize-again: ties': [ci95_high, ci95_low, mean, metric, point, services_completed_share,
  technicians.count, vessels.ctv.count]
'table of optimize: candidates': [days_without_access_per_year, mean_time_to_repair_h, replications, services_per_turbine_year,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year]
'table of optimize: sensitivity': [breaks, ci95_high, ci95_low, gains_with_fewer_services, mean, metric,
  nearest, parameter, replications, services_completed_share, value, within_noise]
'table of optimize: ties': [ci95_high, ci95_low, mean, metric, point, services_completed_share, technicians.count,
  vessels.ctv.count]
'table of replay-charter: figures': [difference_from_rule, difference_from_rule_ci95_high, difference_from_rule_ci95_low,
  simple_rule, simple_rule_ci95_high, simple_rule_ci95_low, within_noise_of_rule]
'table of replay-charter: plan_charters': [signed]
'table of replay-charter: replications': [end_penalty, services_done_share, total_cost, undone_work_cost]
'table of replay-market: figures': [difference_from_rule, difference_from_rule_ci95_high, difference_from_rule_ci95_low,
  simple_rule, simple_rule_ci95_high, simple_rule_ci95_low, within_noise_of_rule]
'table of replay-market: replications': [services_done_share, total_cost, undone_work_cost]
'table of replay: figures': [difference_from_rule, difference_from_rule_ci95_high, difference_from_rule_ci95_low,
  simple_rule, simple_rule_ci95_high, simple_rule_ci95_low, within_noise_of_rule]
'table of replay: replications': [services_done_share, total_cost, undone_work_cost]
'table of run-dated: access': [access_share, month, vessel]
'table of run-dated: budget': [ci95_high, ci95_low, first_day, item, last_day, mean, p10, p5, p50, p90,
  p95, sd, year]
'table of run-dated: budget_by_month': [bonus, cost, damages, energy_mwh, first_day, labour_cost, last_day,
  lost_energy_mwh, lost_revenue, month, parts_cost, revenue, vessel_cost, year]
'table of run-dated: by_month': [ci95_high, ci95_low, mean, metric, month, p10, p5, p50, p90, p95, sd]
'table of run-dated: by_year': [ci95_high, ci95_low, first_day, last_day, mean, metric, p10, p5, p50,
  p90, p95, sd, year]
'table of run-dated: costs': [cost_per_year, item, kind]
'table of run-dated: costs_by_month': [cost_per_year, item, kind, month]
'table of run-dated: costs_by_year': [cost_per_year, first_day, item, kind, last_day, year]
'table of run-dated: downtime': [availability_lost, cause, downtime_h_per_year, task]
'table of run-dated: downtime_by_month': [availability_lost, cause, downtime_h_per_year, month, task]
'table of run-dated: downtime_by_year': [availability_lost, cause, downtime_h_per_year, first_day, last_day,
  task, year]
'table of run-dated: events': [asset, end, end_h, kind, start, start_h, task, technicians, vessel]
'table of run-dated: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, sd]
'table of run-dated: replications': [availability_contract, availability_energy, availability_time, bonus_per_year,
  cost_and_lost_revenue_per_year, cost_per_mwh, cost_per_year, damages_per_year, days_without_access_per_year,
  energy_mwh_per_year, failures_per_turbine_year, guarantee_missed_share, labour_cost_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, mean_time_to_repair_h, parts_cost_per_year, replication, services_completed_share,
  services_per_turbine_year, technician_utilisation, technicians_needed_off_shift, transfers_per_turbine_year,
  undone_work_cost_per_year, vessel_cost_per_year]
'table of run-dated: replications_by_year': [availability_contract, availability_energy, availability_time,
  bonus, cost, damages, energy_mwh, first_day, guarantee_missed, labour_cost, last_day, lost_energy_mwh,
  lost_revenue, parts_cost, replication, revenue, vessel_cost, year]
'table of run-dated: tasks': [completed_per_year, downtime_h_per_year, failures_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, task, work_h_per_year]
'table of run-dated: tasks_by_month': [completed_per_year, downtime_h_per_year, failures_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, month, task, work_h_per_year]
'table of run-dated: tasks_by_year': [completed_per_year, downtime_h_per_year, failures_per_year, first_day,
  last_day, lost_energy_mwh_per_year, lost_revenue_per_year, task, work_h_per_year, year]
'table of run-dated: technicians': [busy_h_per_year, shift_h_per_year, utilisation]
'table of run-dated: technicians_by_month': [busy_h_per_year, month, shift_h_per_year, utilisation]
'table of run-dated: technicians_by_year': [busy_h_per_year, first_day, last_day, shift_h_per_year, utilisation,
  year]
'table of run-dated: timeline': [asset, end, end_h, kind, start, start_h, task, technicians, vessel]
'table of run-dated: vessels': [charters_per_year, cost_per_year, hired_days_per_year, transit_h_per_year,
  trips_per_year, utilisation, vessel, workable_share]
'table of run-dated: vessels_by_month': [charters_per_year, cost_per_year, hired_days_per_year, month,
  transit_h_per_year, trips_per_year, utilisation, vessel, workable_share]
'table of run-dated: vessels_by_year': [charters_per_year, cost_per_year, first_day, hired_days_per_year,
  last_day, transit_h_per_year, trips_per_year, utilisation, vessel, workable_share, year]
'table of run: budget': [ci95_high, ci95_low, item, mean, p10, p5, p50, p90, p95, sd, year]
'table of run: budget_by_month': [berth_cost, cost, energy_mwh, fixed_cost, holding_cost, labour_cost,
  lost_energy_mwh, lost_revenue, month, parts_cost, revenue, stock_cost, vessel_cost, year]
'table of run: replications': [days_without_access_per_year, mean_time_to_repair_h, services_per_turbine_year,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year]
'table of run: replications_by_year': [availability_energy, availability_time, berth_cost, cost, energy_mwh,
  fixed_cost, holding_cost, labour_cost, lost_energy_mwh, lost_revenue, parts_cost, replication, revenue,
  stock_cost, vessel_cost, year]
'table of sweep-morris: points': [days_without_access_per_year, mean_time_to_repair_h, services_per_turbine_year,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year]
'table of sweep-one-at-a-time: points': [days_without_access_per_year, mean_time_to_repair_h, services_per_turbine_year,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year]
'table of sweep-sobol: points': [days_without_access_per_year, mean_time_to_repair_h, services_per_turbine_year,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year]
'table of sweep: points': [days_without_access_per_year, mean_time_to_repair_h, services_per_turbine_year,
  technicians_needed_off_shift, transfers_per_turbine_year, undone_work_cost_per_year]
windkeep: [AgeBased, ByLevel, ConditionBased, Corrective, Opportunistic, Periodic, Planned, ValueFirst,
  fit, import_windio, levers]
windkeep.AgeBased: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  on_sudden_failure, priorities_drift, priority, replace_failed, start, wants_charter]
windkeep.AgeBased.book_charters(): [1. farm]
windkeep.AgeBased.on_alarm(): [1. job, 2. farm]
windkeep.AgeBased.on_done(): [1. job, 2. farm]
windkeep.AgeBased.on_failure(): [1. job, 2. farm]
windkeep.AgeBased.on_inspection(): [1. farm]
windkeep.AgeBased.on_service_due(): [1. job, 2. farm]
windkeep.AgeBased.on_sudden_failure(): [1. farm]
windkeep.AgeBased.priority(): [1. job, 2. farm]
windkeep.AgeBased.replace_failed(): [1. farm]
windkeep.AgeBased.start(): [1. farm]
windkeep.AgeBased.wants_charter(): [1. vessel, 2. farm]
windkeep.ByLevel: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  priorities_drift, priority, start, wants_charter]
windkeep.ByLevel.book_charters(): [1. farm]
windkeep.ByLevel.on_alarm(): [1. job, 2. farm]
windkeep.ByLevel.on_done(): [1. job, 2. farm]
windkeep.ByLevel.on_failure(): [1. job, 2. farm]
windkeep.ByLevel.on_inspection(): [1. farm]
windkeep.ByLevel.on_service_due(): [1. job, 2. farm]
windkeep.ByLevel.priority(): [1. job, 2. farm]
windkeep.ByLevel.start(): [1. farm]
windkeep.ByLevel.wants_charter(): [1. vessel, 2. farm]
windkeep.ConditionBased: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  on_sudden_failure, priorities_drift, priority, replace_failed, start, wants_charter]
windkeep.ConditionBased.book_charters(): [1. farm]
windkeep.ConditionBased.on_alarm(): [1. job, 2. farm]
windkeep.ConditionBased.on_done(): [1. job, 2. farm]
windkeep.ConditionBased.on_failure(): [1. job, 2. farm]
windkeep.ConditionBased.on_inspection(): [1. farm]
windkeep.ConditionBased.on_service_due(): [1. job, 2. farm]
windkeep.ConditionBased.on_sudden_failure(): [1. farm]
windkeep.ConditionBased.priority(): [1. job, 2. farm]
windkeep.ConditionBased.replace_failed(): [1. farm]
windkeep.ConditionBased.start(): [1. farm]
windkeep.ConditionBased.wants_charter(): [1. vessel, 2. farm]
windkeep.Corrective: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  priorities_drift, priority, start, wants_charter]
windkeep.Corrective.book_charters(): [1. farm]
windkeep.Corrective.on_alarm(): [1. job, 2. farm]
windkeep.Corrective.on_done(): [1. job, 2. farm]
windkeep.Corrective.on_failure(): [1. job, 2. farm]
windkeep.Corrective.on_inspection(): [1. farm]
windkeep.Corrective.on_service_due(): [1. job, 2. farm]
windkeep.Corrective.priority(): [1. job, 2. farm]
windkeep.Corrective.start(): [1. farm]
windkeep.Corrective.wants_charter(): [1. vessel, 2. farm]
windkeep.FarmView: [age_h, alarms, calendar, charter_is_due, price_forecast]
windkeep.FarmView.alarms(): [1. turbine=None]
windkeep.FarmView.charter_is_due(): [1. vessel]
windkeep.FarmView.price_forecast(): [1. hours]
windkeep.Job: [turbines_behind, turbines_lost, warning_h]
windkeep.Opportunistic: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  on_sudden_failure, priorities_drift, priority, replace_failed, start, start_cycle, wants_charter]
windkeep.Opportunistic.book_charters(): [1. farm]
windkeep.Opportunistic.on_alarm(): [1. job, 2. farm]
windkeep.Opportunistic.on_done(): [1. job, 2. farm]
windkeep.Opportunistic.on_failure(): [1. job, 2. farm]
windkeep.Opportunistic.on_inspection(): [1. farm]
windkeep.Opportunistic.on_service_due(): [1. job, 2. farm]
windkeep.Opportunistic.on_sudden_failure(): [1. farm]
windkeep.Opportunistic.priority(): [1. job, 2. farm]
windkeep.Opportunistic.replace_failed(): [1. farm]
windkeep.Opportunistic.start(): [1. farm]
windkeep.Opportunistic.start_cycle(): [1. farm]
windkeep.Opportunistic.wants_charter(): [1. vessel, 2. farm]
windkeep.Periodic: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  on_sudden_failure, priorities_drift, priority, replace_failed, start, wants_charter]
windkeep.Periodic.book_charters(): [1. farm]
windkeep.Periodic.on_alarm(): [1. job, 2. farm]
windkeep.Periodic.on_done(): [1. job, 2. farm]
windkeep.Periodic.on_failure(): [1. job, 2. farm]
windkeep.Periodic.on_inspection(): [1. farm]
windkeep.Periodic.on_service_due(): [1. job, 2. farm]
windkeep.Periodic.on_sudden_failure(): [1. farm]
windkeep.Periodic.priority(): [1. job, 2. farm]
windkeep.Periodic.replace_failed(): [1. farm]
windkeep.Periodic.start(): [1. farm]
windkeep.Periodic.wants_charter(): [1. vessel, 2. farm]
windkeep.Planned: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  priorities_drift, priority, start, wants_charter]
windkeep.Planned.book_charters(): [1. farm]
windkeep.Planned.on_alarm(): [1. job, 2. farm]
windkeep.Planned.on_done(): [1. job, 2. farm]
windkeep.Planned.on_failure(): [1. job, 2. farm]
windkeep.Planned.on_inspection(): [1. farm]
windkeep.Planned.on_service_due(): [1. job, 2. farm]
windkeep.Planned.priority(): [1. job, 2. farm]
windkeep.Planned.start(): [1. farm]
windkeep.Planned.wants_charter(): [1. vessel, 2. farm]
windkeep.Policy: [on_alarm]
windkeep.Policy.on_alarm(): [1. job, 2. farm]
windkeep.ValueFirst: [book_charters, name, on_alarm, on_done, on_failure, on_inspection, on_service_due,
  priorities_drift, priority, start, wants_charter]
windkeep.ValueFirst.book_charters(): [1. farm]
windkeep.ValueFirst.on_alarm(): [1. job, 2. farm]
windkeep.ValueFirst.on_done(): [1. job, 2. farm]
windkeep.ValueFirst.on_failure(): [1. job, 2. farm]
windkeep.ValueFirst.on_inspection(): [1. farm]
windkeep.ValueFirst.on_service_due(): [1. job, 2. farm]
windkeep.ValueFirst.priority(): [1. job, 2. farm]
windkeep.ValueFirst.start(): [1. farm]
windkeep.ValueFirst.wants_charter(): [1. vessel, 2. farm]
windkeep.compare(): [evaluations=None]
windkeep.fit(): [1. logs, out=None, overrides=None, plugins=(), progress=False, replications=None, scenario=None,
  scheduler=None, seed=None, time_limit=None, variant=None, workers=None]
windkeep.import_windio(): [1. file, 2. out, root=None]
windkeep.levers(): [1. scenario, engine=None, out=None, overrides=None, plugins=(), policy=None, progress=False,
  replications=None, resume=False, scheduler=None, seed=None, time_limit=None, variant=None, workers=None]
