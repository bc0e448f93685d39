# What users can depend on. `make pins` adds to it. Nothing that was released may be taken out.
$ windkeep: [--version, check, compare, examples, export, import, inspect, new, optimize, plan, report,
  run, schema, sweep]
$ windkeep check: [--json, --plugin, --set, --variant, 1. SCENARIO]
$ windkeep compare: [--engine, --json, --metric, --out, --plugin, --replications, --resume, --scheduler,
  --seed, --set, --time-limit, --variant, --workers, 1. SCENARIO...]
$ windkeep examples: [--json]
$ windkeep export: [--point, 1. DIR, 2. TARGET]
$ windkeep import: [wombat]
$ windkeep import wombat: [--json, --out, 1. LIBRARY, 2. CONFIG]
$ windkeep inspect: [--json, --max-wave-height-m, --set, 1. FILE]
$ windkeep new: [1. EXAMPLE, 2. DIR]
$ windkeep optimize: [--engine, --evaluations, --front, --json, --out, --plugin, --point, --replications,
  --resume, --scheduler, --seed, --set, --time-limit, --variant, --workers, --write-scenario, 1. SCENARIO]
$ windkeep plan: [charter, market, schedule]
$ windkeep plan charter: [--gap, --json, --out, --plugin, --replay, --replications, --scheduler, --seed,
  --set, --solver, --time-limit, --variant, --workers, --write-case, --write-model, 1. CASE]
$ windkeep plan market: [--gap, --json, --method, --nine-cases, --out, --plugin, --replay, --replications,
  --scheduler, --seed, --set, --solver, --time-limit, --variant, --workers, --write-case, --write-model,
  1. CASE]
$ windkeep plan schedule: [--csv, --evaluations, --gap, --json, --method, --out, --plugin, --replay, --replications,
  --scheduler, --score, --seed, --set, --solver, --time-limit, --variant, --workers, --write-case, 1.
    CASE]
$ windkeep report: [1. DIR]
$ windkeep run: [--engine, --events, --json, --monthly, --out, --plugin, --precision, --replications,
  --resume, --scheduler, --seed, --set, --time-limit, --variant, --workers, 1. SCENARIO]
$ windkeep sweep: [--engine, --json, --method, --out, --plugin, --replications, --resume, --scheduler,
  --seed, --set, --time-limit, --variant, --vary, --workers, 1. SCENARIO]
JSON of charter: [bound, charters, constant, cost_of_booking_ahead, costs, currency, expected_backlog,
  format, fresh_scenarios, gap, gap_without_constant, name, notes, objective, planned_visits, ranges,
  scenarios, status, value_of_perfect_information, value_of_stochastic_solution]
'JSON of charter: charters': [ctv]
'JSON of charter: charters.ctv': [max, mean, min, p5, p50, p95]
'JSON of charter: costs': [charters, end_penalty, failure_month, planned_downtime, waiting]
'JSON of charter: fresh_scenarios': [ci95, count, mean, p5, p50, p95]
'JSON of charter: ranges': [cost_of_booking_ahead, value_of_perfect_information, value_of_stochastic_solution]
JSON of check: [format, name, notes, policy, tasks, turbines, variants, vessels, years]
JSON of compare: [base, currency, engine, format, name, notes, policy, replications, seed, turbines, variants,
  years]
'JSON of compare: base': [metrics, name]
'JSON of compare: base.metrics': [METRIC]
'JSON of compare: base.metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of compare: variants': [better-boat]
'JSON of compare: variants.better-boat': [difference, metrics]
'JSON of compare: variants.better-boat.difference': [METRIC]
'JSON of compare: variants.better-boat.difference.METRIC': [ci95, mean, within_noise]
'JSON of compare: variants.better-boat.metrics': [METRIC]
'JSON of compare: variants.better-boat.metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
JSON of examples: [examples, format]
'JSON of examples: examples[]': [command, description, name]
JSON of inspect: [direction_column, end, format, max_wave_height_m, months, notes, rows, series, start,
  step_minutes, time_zone]
JSON of inspect-curve: [end, format, notes, power_curve, rows, series, start]
'JSON of inspect-curve: power_curve': [cut_in_m_s, cut_out_m_s, power_column, power_unit, rated_m_s, rated_mw,
  wind_column]
'JSON of inspect: months[]': [access_share, month, wave_height, wind_speed, window_access_share]
'JSON of inspect: series': [wave_height, wind_speed]
'JSON of inspect: series.wave_height': [column, gaps, height_m, longest_gap_h, max, mean, min, missing,
  unit, unit_assumed]
'JSON of inspect: series.wind_speed': [column, gaps, height_m, longest_gap_h, max, mean, min, missing,
  unit, unit_assumed]
JSON of market: [bound, currency, farm_profit, format, gap, jobs, mean_price, name, notes, objective,
  status, system_cost]
JSON of market-cases: [cases, currency, format, name, notes]
'JSON of market-cases: cases[]': [bound, case, farm_profit, gap, jobs, mean_price, objective, status,
  stochastic, system_cost]
'JSON of market-cases: cases[].jobs[]': [end_hour, start_hour, unit, vessel]
'JSON of market: jobs[]': [end_hour, start_hour, unit, vessel]
JSON of optimize: [baseline, constraints, convergence, currency, engine, evaluations, format, fresh_seed,
  front, maximise, minimise, name, notes, parameters, policy, replications, search_replications, search_years,
  seed, status, turbines, variant, years]
JSON of optimize-again: [baseline, constraints, currency, engine, format, fresh_seed, front, maximise,
  minimise, name, notes, parameters, policy, replications, seed, status, turbines, variant, years]
'JSON of optimize-again: baseline': [ci95, marks, metrics, objectives, parameters, point, risk]
'JSON of optimize-again: baseline.ci95': [availability_time, cost_per_year]
'JSON of optimize-again: baseline.metrics': [METRIC]
'JSON of optimize-again: baseline.metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of optimize-again: baseline.objectives': [availability_time, cost_per_year]
'JSON of optimize-again: baseline.parameters': [technicians.count, vessels.ctv.count]
'JSON of optimize-again: baseline.risk': [METRIC]
'JSON of optimize-again: baseline.risk.METRIC': [mean, risk_85, risk_90, risk_95, worst]
'JSON of optimize-again: front[]': [ci95, difference, marks, metrics, objectives, parameters, point, risk,
  verdict]
'JSON of optimize-again: front[].ci95': [availability_time, cost_per_year]
'JSON of optimize-again: front[].difference': [METRIC]
'JSON of optimize-again: front[].difference.METRIC': [ci95, mean, within_noise]
'JSON of optimize-again: front[].metrics': [METRIC]
'JSON of optimize-again: front[].metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of optimize-again: front[].objectives': [availability_time, cost_per_year]
'JSON of optimize-again: front[].parameters': [technicians.count, vessels.ctv.count]
'JSON of optimize-again: front[].risk': [METRIC]
'JSON of optimize-again: front[].risk.METRIC': [mean, risk_85, risk_90, risk_95, worst]
'JSON of optimize: baseline': [ci95, marks, metrics, objectives, parameters, point, risk]
'JSON of optimize: baseline.ci95': [availability_time, cost_per_year]
'JSON of optimize: baseline.metrics': [METRIC]
'JSON of optimize: baseline.metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of optimize: baseline.objectives': [availability_time, cost_per_year]
'JSON of optimize: baseline.parameters': [technicians.count, vessels.ctv.count]
'JSON of optimize: baseline.risk': [METRIC]
'JSON of optimize: baseline.risk.METRIC': [mean, risk_85, risk_90, risk_95, worst]
'JSON of optimize: convergence[]': [availability_time, cost_per_year, evaluations, front_size, generation,
  hypervolume]
'JSON of optimize: front[]': [ci95, difference, marks, metrics, objectives, parameters, point, risk]
'JSON of optimize: front[].ci95': [availability_time, cost_per_year]
'JSON of optimize: front[].difference': [METRIC]
'JSON of optimize: front[].difference.METRIC': [ci95, mean, within_noise]
'JSON of optimize: front[].metrics': [METRIC]
'JSON of optimize: front[].metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of optimize: front[].objectives': [availability_time, cost_per_year]
'JSON of optimize: front[].parameters': [technicians.count, vessels.ctv.count]
'JSON of optimize: front[].risk': [METRIC]
'JSON of optimize: front[].risk.METRIC': [mean, risk_85, risk_90, risk_95, worst]
JSON of replay: [compared_with, currency, end_h, engine, figures, format, left_out, name, notes, plan,
  planner, policy, replications, seed, start_h, turbines, wait_h]
JSON of replay-charter: [compared_with, currency, end_h, engine, figures, format, left_out, name, notes,
  plan, planner, policy, replications, seed, start_h, turbines, wait_h]
'JSON of replay-charter: figures': [METRIC, charter_cost, cost, cost_and_lost_revenue, counted_cost, failure_lost_revenue,
  jobs_on_time_share, lost_revenue, service_lost_revenue, services_completed, slip_h]
'JSON of replay-charter: figures.METRIC': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.METRIC.achieved': [ci95, mean]
'JSON of replay-charter: figures.METRIC.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.METRIC.own_policy': [ci95, mean]
'JSON of replay-charter: figures.charter_cost': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.charter_cost.achieved': [ci95, mean]
'JSON of replay-charter: figures.charter_cost.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.charter_cost.own_policy': [ci95, mean]
'JSON of replay-charter: figures.cost': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.cost.achieved': [ci95, mean]
'JSON of replay-charter: figures.cost.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.cost.own_policy': [ci95, mean]
'JSON of replay-charter: figures.cost_and_lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.cost_and_lost_revenue.achieved': [ci95, mean]
'JSON of replay-charter: figures.cost_and_lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.cost_and_lost_revenue.own_policy': [ci95, mean]
'JSON of replay-charter: figures.counted_cost': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.counted_cost.achieved': [ci95, mean]
'JSON of replay-charter: figures.counted_cost.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.counted_cost.own_policy': [ci95, mean]
'JSON of replay-charter: figures.failure_lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.failure_lost_revenue.achieved': [ci95, mean]
'JSON of replay-charter: figures.failure_lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.failure_lost_revenue.own_policy': [ci95, mean]
'JSON of replay-charter: figures.jobs_on_time_share': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.jobs_on_time_share.achieved': [ci95, mean]
'JSON of replay-charter: figures.lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.lost_revenue.achieved': [ci95, mean]
'JSON of replay-charter: figures.lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.lost_revenue.own_policy': [ci95, mean]
'JSON of replay-charter: figures.service_lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.service_lost_revenue.achieved': [ci95, mean]
'JSON of replay-charter: figures.service_lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.service_lost_revenue.own_policy': [ci95, mean]
'JSON of replay-charter: figures.services_completed': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.services_completed.achieved': [ci95, mean]
'JSON of replay-charter: figures.services_completed.difference': [ci95, mean, within_noise]
'JSON of replay-charter: figures.services_completed.own_policy': [ci95, mean]
'JSON of replay-charter: figures.slip_h': [achieved, difference, own_policy, promised]
'JSON of replay-charter: figures.slip_h.achieved': [ci95, mean]
'JSON of replay-charter: plan': [bound, charters, constant, cost_of_booking_ahead, costs, currency, expected_backlog,
  fresh_scenarios, gap, gap_without_constant, name, notes, objective, planned_visits, ranges, scenarios,
  status, value_of_perfect_information, value_of_stochastic_solution]
'JSON of replay-charter: plan.charters': [ctv, hlv]
'JSON of replay-charter: plan.charters.ctv': [max, mean, min, p5, p50, p95]
'JSON of replay-charter: plan.charters.hlv': [max, mean, min, p5, p50, p95]
'JSON of replay-charter: plan.costs': [charters, end_penalty, failure_month, planned_downtime, waiting]
'JSON of replay-charter: plan.fresh_scenarios': [ci95, count, mean, p5, p50, p95]
'JSON of replay-charter: plan.ranges': [cost_of_booking_ahead, value_of_perfect_information, value_of_stochastic_solution]
'JSON of replay-charter: wait_h': [berth, parts, technicians, vessel, weather]
JSON of replay-market: [compared_with, currency, end_h, engine, figures, format, left_out, name, notes,
  plan, planner, policy, replications, seed, start_h, turbines, wait_h]
'JSON of replay-market: figures': [METRIC, cost, cost_and_lost_revenue, counted_cost, jobs_on_time_share,
  lost_revenue, service_downtime_h, service_lost_revenue, services_completed, slip_h]
'JSON of replay-market: figures.METRIC': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.METRIC.achieved': [ci95, mean]
'JSON of replay-market: figures.METRIC.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.METRIC.own_policy': [ci95, mean]
'JSON of replay-market: figures.cost': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.cost.achieved': [ci95, mean]
'JSON of replay-market: figures.cost.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.cost.own_policy': [ci95, mean]
'JSON of replay-market: figures.cost_and_lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.cost_and_lost_revenue.achieved': [ci95, mean]
'JSON of replay-market: figures.cost_and_lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.cost_and_lost_revenue.own_policy': [ci95, mean]
'JSON of replay-market: figures.counted_cost': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.counted_cost.achieved': [ci95, mean]
'JSON of replay-market: figures.counted_cost.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.counted_cost.own_policy': [ci95, mean]
'JSON of replay-market: figures.jobs_on_time_share': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.jobs_on_time_share.achieved': [ci95, mean]
'JSON of replay-market: figures.lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.lost_revenue.achieved': [ci95, mean]
'JSON of replay-market: figures.lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.lost_revenue.own_policy': [ci95, mean]
'JSON of replay-market: figures.service_downtime_h': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.service_downtime_h.achieved': [ci95, mean]
'JSON of replay-market: figures.service_downtime_h.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.service_downtime_h.own_policy': [ci95, mean]
'JSON of replay-market: figures.service_lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.service_lost_revenue.achieved': [ci95, mean]
'JSON of replay-market: figures.service_lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.service_lost_revenue.own_policy': [ci95, mean]
'JSON of replay-market: figures.services_completed': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.services_completed.achieved': [ci95, mean]
'JSON of replay-market: figures.services_completed.difference': [ci95, mean, within_noise]
'JSON of replay-market: figures.services_completed.own_policy': [ci95, mean]
'JSON of replay-market: figures.slip_h': [achieved, difference, own_policy, promised]
'JSON of replay-market: figures.slip_h.achieved': [ci95, mean]
'JSON of replay-market: plan': [bound, currency, farm_profit, gap, jobs, mean_price, name, notes, objective,
  status, system_cost]
'JSON of replay-market: plan.jobs[]': [end_hour, start_hour, unit, vessel]
'JSON of replay-market: wait_h': [berth, parts, technicians, vessel, weather]
'JSON of replay: figures': [METRIC, cost, cost_and_lost_revenue, counted_cost, jobs_on_time_share, lost_revenue,
  reliability, service_lost_revenue, service_parts_cost, services_completed, slip_h]
'JSON of replay: figures.METRIC': [achieved, difference, own_policy, promised]
'JSON of replay: figures.METRIC.achieved': [ci95, mean]
'JSON of replay: figures.METRIC.difference': [ci95, mean, within_noise]
'JSON of replay: figures.METRIC.own_policy': [ci95, mean]
'JSON of replay: figures.cost': [achieved, difference, own_policy, promised]
'JSON of replay: figures.cost.achieved': [ci95, mean]
'JSON of replay: figures.cost.difference': [ci95, mean, within_noise]
'JSON of replay: figures.cost.own_policy': [ci95, mean]
'JSON of replay: figures.cost_and_lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay: figures.cost_and_lost_revenue.achieved': [ci95, mean]
'JSON of replay: figures.cost_and_lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay: figures.cost_and_lost_revenue.own_policy': [ci95, mean]
'JSON of replay: figures.counted_cost': [achieved, difference, own_policy, promised]
'JSON of replay: figures.counted_cost.achieved': [ci95, mean]
'JSON of replay: figures.counted_cost.difference': [ci95, mean, within_noise]
'JSON of replay: figures.counted_cost.own_policy': [ci95, mean]
'JSON of replay: figures.jobs_on_time_share': [achieved, difference, own_policy, promised]
'JSON of replay: figures.jobs_on_time_share.achieved': [ci95, mean]
'JSON of replay: figures.lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay: figures.lost_revenue.achieved': [ci95, mean]
'JSON of replay: figures.lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay: figures.lost_revenue.own_policy': [ci95, mean]
'JSON of replay: figures.reliability': [achieved, difference, own_policy, promised]
'JSON of replay: figures.reliability.achieved': [ci95, mean]
'JSON of replay: figures.service_lost_revenue': [achieved, difference, own_policy, promised]
'JSON of replay: figures.service_lost_revenue.achieved': [ci95, mean]
'JSON of replay: figures.service_lost_revenue.difference': [ci95, mean, within_noise]
'JSON of replay: figures.service_lost_revenue.own_policy': [ci95, mean]
'JSON of replay: figures.service_parts_cost': [achieved, difference, own_policy, promised]
'JSON of replay: figures.service_parts_cost.achieved': [ci95, mean]
'JSON of replay: figures.service_parts_cost.difference': [ci95, mean, within_noise]
'JSON of replay: figures.service_parts_cost.own_policy': [ci95, mean]
'JSON of replay: figures.services_completed': [achieved, difference, own_policy, promised]
'JSON of replay: figures.services_completed.achieved': [ci95, mean]
'JSON of replay: figures.services_completed.difference': [ci95, mean, within_noise]
'JSON of replay: figures.services_completed.own_policy': [ci95, mean]
'JSON of replay: figures.slip_h': [achieved, difference, own_policy, promised]
'JSON of replay: figures.slip_h.achieved': [ci95, mean]
'JSON of replay: plan': [currency, evaluations, front, method, name, notes, seed, turbines]
'JSON of replay: plan.front[]': [cost, marks, reliability, schedule, starts]
'JSON of replay: wait_h': [berth, parts, technicians, vessel, weather]
JSON of run: [cash_flow, costs, currency, downtime, engine, forecasts, format, fuel, metrics, name, notes,
  policy, replications, seed, spare_parts, tasks, technicians, tows, turbines, variant, vessels, years]
'JSON of run: cash_flow[]': [capital_cost_per_year, cost_per_year, present_value_per_year, revenue_per_year]
'JSON of run: costs[]': [cost_per_year, item, kind]
'JSON of run: downtime[]': [availability_lost, cause, downtime_h_per_year, task]
'JSON of run: forecasts[]': [trips_called_off_per_year, trips_wasted_per_year, vessel]
'JSON of run: fuel[]': [co2_t_per_year, cost_per_year, fuel_l_per_year, vessel]
'JSON of run: metrics': [METRIC]
'JSON of run: metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of run: spare_parts[]': [mean_stock, mean_wait_days, needed_per_year, ordered_per_year, out_of_stock_share,
  part]
'JSON of run: tasks[]': [completed_per_year, downtime_h_per_year, failures_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, task, work_h_per_year]
'JSON of run: technicians[]': [busy_h_per_year, shift_h_per_year, utilisation]
'JSON of run: tows[]': [berth_days_per_year, tows_per_year]
'JSON of run: vessels[]': [charters_per_year, cost_per_year, hired_days_per_year, transit_h_per_year,
  trips_per_year, utilisation, vessel, workable_share]
JSON of schedule: [bound, currency, evaluations, format, front, gap, method, name, notes, seed, status,
  turbines]
JSON of schedule-scored: [currency, feasible, format, front, name, notes, turbines, violations]
'JSON of schedule-scored: front[]': [corrective_cost, cost, marks, reliability, schedule, starts, total_cost]
'JSON of schedule-scored: violations[]': [detail, family, period, turbine]
'JSON of schedule: bound[]': [cost, reliability]
'JSON of schedule: front[]': [corrective_cost, cost, marks, reliability, schedule, starts, total_cost]
JSON of sweep: [currency, engine, format, method, name, notes, parameters, points, policy, replications,
  seed, turbines, variant, years]
JSON of sweep-morris: [currency, engine, format, indices, method, name, notes, parameters, points, policy,
  replications, seed, turbines, variant, years]
'JSON of sweep-morris: indices[]': [metric, mu, mu_star, mu_star_ci95, parameter, sigma]
'JSON of sweep-morris: points[]': [metrics, parameters]
'JSON of sweep-morris: points[].metrics': [METRIC]
'JSON of sweep-morris: points[].metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of sweep-morris: points[].parameters': [vessels.ctv.day_rate, vessels.ctv.speed_kn]
JSON of sweep-one-at-a-time: [currency, differences, engine, format, method, name, notes, parameters,
  points, policy, replications, seed, turbines, variant, years]
'JSON of sweep-one-at-a-time: differences[]': [ci95_high, ci95_low, mean, metric, parameter, value, within_noise]
'JSON of sweep-one-at-a-time: points[]': [metrics, parameters]
'JSON of sweep-one-at-a-time: points[].metrics': [METRIC]
'JSON of sweep-one-at-a-time: points[].metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of sweep-one-at-a-time: points[].parameters': [vessels.ctv.max_wave_height_m]
JSON of sweep-sobol: [currency, engine, format, indices, method, name, notes, parameters, points, policy,
  replications, seed, turbines, variant, years]
'JSON of sweep-sobol: indices[]': [first_order, first_order_ci95, metric, parameter, total, total_ci95]
'JSON of sweep-sobol: points[]': [metrics, parameters]
'JSON of sweep-sobol: points[].metrics': [METRIC]
'JSON of sweep-sobol: points[].metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of sweep-sobol: points[].parameters': [vessels.ctv.day_rate, vessels.ctv.speed_kn]
'JSON of sweep: points[]': [metrics, parameters]
'JSON of sweep: points[].metrics': [METRIC]
'JSON of sweep: points[].metrics.METRIC': [ci95, mean, p10, p5, p50, p90, p95, sd]
'JSON of sweep: points[].parameters': [vessels.ctv.max_wave_height_m]
a fault of an InputError: [cause, file, key, line, suggestion]
entry points: [windkeep.policies]
examples: [dinwoodie, far-shore, floating, iea-task-26, li-2022, li-2022-real, li-2022-uncertain, mazidi-2017,
  vessel-charter, zhong-2018, zhong-2019]
files: [charter case, inspect, market case, policy age-based, policy by-level, policy condition-based,
  policy corrective, policy opportunistic, policy periodic, policy planned, policy value-first, scenario,
  schedule case]
folder of charter: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of compare: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of market: [jobs.csv, manifest.json, report.html, resolved.yaml, result.json, tables]
folder of market-cases: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of optimize: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of optimize-again: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of replay: [compromise.csv, cost_priority.csv, manifest.json, policy.yaml, reliability_priority.csv,
  report.html, resolved.yaml, result.json, tables]
folder of replay-charter: [manifest.json, policy.yaml, report.html, resolved.yaml, result.json, tables]
folder of replay-market: [jobs.csv, manifest.json, policy.yaml, report.html, resolved.yaml, result.json,
  tables]
folder of run: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of schedule: [break_even.csv, compromise.csv, cost_priority.csv, least_total_cost.csv, manifest.json,
  reliability_priority.csv, report.html, resolved.yaml, result.json, tables]
folder of schedule-scored: [manifest.json, report.html, resolved.yaml, result.json, scored.csv, tables]
folder of sweep: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of sweep-morris: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of sweep-one-at-a-time: [manifest.json, report.html, resolved.yaml, result.json, tables]
folder of sweep-sobol: [manifest.json, report.html, resolved.yaml, result.json, tables]
keys of charter case: [commissioned, currency, end_penalty_per_failure, failures, fresh_scenarios, hours_per_month,
  last_serviced, months, name, planned, price_per_mwh, scenarios, seed, start_month, turbine_output_mw,
  vessels]
'keys of charter case: failures.NAME': [rate_per_year, scenarios, vessel_hours]
'keys of charter case: planned': [downtime_h, max_gap_months, min_gap_months, vessel_hours]
'keys of charter case: vessels.NAME': [available, booked_ahead, charter_cost, hours_per_charter, spare_installation_hours,
  used_by_installation]
keys of inspect: [date_order, decimal, direction_column, encoding, header_line, hub_height_m, latitude_deg,
  longitude_deg, missing_values, power_column, power_unit, price_column, price_unit, sheet, time_column,
  time_zone, wave_column, wave_unit, where, wind_column, wind_height_m, wind_unit]
'keys of inspect: date_order': [= day-first, = month-first, = year-first]
'keys of inspect: decimal': [= comma, = point]
'keys of inspect: power_unit': [= MW, = W, = kW]
'keys of inspect: price_unit': [= cents per kWh, = per MWh, = per kWh]
'keys of inspect: wave_unit': [= 0.1 m, = cm, = ft, = m, = mm]
'keys of inspect: wind_unit': [= 0.1 knots, = 0.1 m/s, = cm/s, = ft/s, = km/h, = knots, = m/s, = mph]
keys of market case: [alarms, crews, currency, farm_cost_per_mwh, fixed, forced_outages, generators, lines,
  load, name, network, objective, price_per_mwh, prices, rounds, seed, shift, stochastic, transfers, turbine,
  turbines, uncertainty, vessels, wake, weather, work_cost_per_h]
'keys of market case: fixed': [free, jobs]
'keys of market case: fixed.jobs': [decimal, encoding, file, header_line, sheet]
'keys of market case: fixed.jobs.decimal': [= comma, = point]
'keys of market case: forced_outages': [= sampled, decimal, encoding, file, header_line, sheet]
'keys of market case: forced_outages.decimal': [= comma, = point]
'keys of market case: generators': [decimal, encoding, file, header_line, sheet]
'keys of market case: generators.decimal': [= comma, = point]
'keys of market case: lines': [decimal, encoding, file, header_line, sheet]
'keys of market case: lines.decimal': [= comma, = point]
'keys of market case: load': [decimal, encoding, file, header_line, sheet]
'keys of market case: load.decimal': [= comma, = point]
'keys of market case: network': [farm_bus, file, outage_h]
'keys of market case: objective': [= cooperative, = profit, = system-cost]
'keys of market case: price_per_mwh': [date_order, decimal, encoding, file, header_line, missing_values,
  price_column, price_unit, sheet, start, time_column, time_zone, where]
'keys of market case: price_per_mwh.date_order': [= day-first, = month-first, = year-first]
'keys of market case: price_per_mwh.decimal': [= comma, = point]
'keys of market case: price_per_mwh.price_unit': [= cents per kWh, = per MWh, = per kWh]
'keys of market case: prices': [= optimistic, = pessimistic]
'keys of market case: transfers': [decimal, encoding, file, header_line, sheet]
'keys of market case: transfers.decimal': [= comma, = point]
'keys of market case: turbine': [cut_out_m_s, decimal, encoding, file, header_line, hub_height_m, power_column,
  power_curve_kw, power_unit, sheet, type, wind_column, wind_unit]
'keys of market case: turbine.decimal': [= comma, = point]
'keys of market case: turbine.power_unit': [= MW, = W, = kW]
'keys of market case: turbine.type': [= generic-15mw, = generic-4mw, = generic-5mw, = generic-8mw, = v90-3mw]
'keys of market case: turbine.wind_unit': [= 0.1 knots, = 0.1 m/s, = cm/s, = ft/s, = km/h, = knots, =
    m/s, = mph]
'keys of market case: turbines': [decimal, encoding, file, header_line, sheet]
'keys of market case: turbines.decimal': [= comma, = point]
'keys of market case: uncertainty': [levels, wave_sd_m, wind_sd_mw]
'keys of market case: uncertainty.levels': [decimal, encoding, file, header_line, sheet]
'keys of market case: uncertainty.levels.decimal': [= comma, = point]
'keys of market case: vessels': [decimal, encoding, file, header_line, sheet]
'keys of market case: vessels.decimal': [= comma, = point]
'keys of market case: weather': [decimal, encoding, file, header_line, sheet]
'keys of market case: weather.decimal': [= comma, = point]
keys of policy age-based: [failures_wait, first, replace_at_days, replace_at_mean_lives, service_overdue_days]
'keys of policy age-based: first': [= oldest, = repairs, = services]
keys of policy by-level: [levels]
keys of policy condition-based: [failures_wait, first, repair_above, replace_above, service_overdue_days]
'keys of policy condition-based: first': [= oldest, = repairs, = services]
keys of policy corrective: [first, service_overdue_days]
'keys of policy corrective: first': [= oldest, = repairs, = services]
keys of policy opportunistic: [aged_share, failures_wait, first, repair_above, replace_above, service_overdue_days]
'keys of policy opportunistic: first': [= oldest, = repairs, = services]
keys of policy periodic: [every_days, failures_wait, first, service_overdue_days]
'keys of policy periodic: first': [= oldest, = repairs, = services]
keys of policy planned: [charters, first, jobs, service_overdue_days]
'keys of policy planned: charters.NAME': [count, days, month]
'keys of policy planned: first': [= oldest, = repairs, = services]
'keys of policy planned: jobs': [month, service, start_h, turbine, vessel, week, work_h]
keys of policy value-first: [calm_wind_speed_m_s, service_patience_days]
keys of scenario: [currency, extends, farm, finance, forecast, format, logistics, name, optimize, plan,
  policy, port, replications, seed, site, spare_parts, sweep, technicians, variants, vessels, years]
'keys of scenario: farm': [ageing, cables, components, electrical_loss, farm_wide, layout, rate_factor_from_year,
  services, substations, turbine, turbine_types, turbines, wake_loss]
'keys of scenario: farm.ageing': [inspections_per_year, prediction_error, repair_age_factors, repair_cost_exponent,
  repair_time_exponent, uncertain_life, uncertain_repair]
'keys of scenario: farm.ageing.prediction_error': [mean, mean_slope, optimistic_share, persistent, sd,
  sd_slope]
'keys of scenario: farm.ageing.uncertain_life': [distribution, sd_days, shape, spread_share]
'keys of scenario: farm.ageing.uncertain_life.distribution': [= exponential, = normal, = uniform, = weibull]
'keys of scenario: farm.ageing.uncertain_repair': [age_factor_sd, cost_exponent_sd, time_exponent_sd]
'keys of scenario: farm.cables.NAME': [failures, services]
'keys of scenario: farm.cables.NAME.failures.NAME': [output_loss, parts_cost, rate_factor_from_year, rate_per_year,
  renews, spare_part, stops_turbine, technicians, unbroken_window, vessel, weibull, work_h]
'keys of scenario: farm.cables.NAME.failures.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.cables.NAME.failures.NAME.weibull': [scale_years, shape]
'keys of scenario: farm.cables.NAME.failures.NAME.work_h': [distribution, high, low, mean, mode, sd]
'keys of scenario: farm.cables.NAME.failures.NAME.work_h.distribution': [= exponential, = lognormal, =
    triangular, = uniform]
'keys of scenario: farm.cables.NAME.services.NAME': [every_days, first_due_day, parts_cost, season, spare_part,
  spread_days, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.cables.NAME.services.NAME.season': [end, start]
'keys of scenario: farm.cables.NAME.services.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.cables.NAME.services.NAME.work_h': [distribution, high, low, mean, mode, sd]
'keys of scenario: farm.cables.NAME.services.NAME.work_h.distribution': [= exponential, = lognormal, =
    triangular, = uniform]
'keys of scenario: farm.components.NAME': [ageing, failures]
'keys of scenario: farm.components.NAME.ageing': [basic_care, failure_replacement, life, preventive_replacement,
  repair, shocks]
'keys of scenario: farm.components.NAME.ageing.basic_care': [parts_cost, spare_part, stops_turbine, technicians,
  unbroken_window, vessel, work_h]
'keys of scenario: farm.components.NAME.ageing.basic_care.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.components.NAME.ageing.basic_care.work_h': [distribution, high, low, mean, mode,
  sd]
'keys of scenario: farm.components.NAME.ageing.basic_care.work_h.distribution': [= exponential, = lognormal,
  = triangular, = uniform]
'keys of scenario: farm.components.NAME.ageing.failure_replacement': [parts_cost, spare_part, stops_turbine,
  technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.components.NAME.ageing.failure_replacement.stops_turbine': [= during-work, = never,
  = until-done]
'keys of scenario: farm.components.NAME.ageing.failure_replacement.work_h': [distribution, high, low,
  mean, mode, sd]
'keys of scenario: farm.components.NAME.ageing.failure_replacement.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.components.NAME.ageing.life': [distribution, high_days, low_days, mean_days, scale_days,
  sd_days, shape, spread_share]
'keys of scenario: farm.components.NAME.ageing.life.distribution': [= exponential, = normal, = uniform,
  = weibull]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement': [parts_cost, spare_part, stops_turbine,
  technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement.work_h': [distribution, high, low,
  mean, mode, sd]
'keys of scenario: farm.components.NAME.ageing.preventive_replacement.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.components.NAME.ageing.repair': [technicians, vessel]
'keys of scenario: farm.components.NAME.ageing.shocks': [age_increase, critical_share, influential_share,
  scale_days, shape]
'keys of scenario: farm.components.NAME.failures.NAME': [output_loss, parts_cost, rate_factor_from_year,
  rate_per_year, renews, spare_part, stops_turbine, technicians, unbroken_window, vessel, weibull, work_h]
'keys of scenario: farm.components.NAME.failures.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.components.NAME.failures.NAME.weibull': [scale_years, shape]
'keys of scenario: farm.components.NAME.failures.NAME.work_h': [distribution, high, low, mean, mode, sd]
'keys of scenario: farm.components.NAME.failures.NAME.work_h.distribution': [= exponential, = lognormal,
  = triangular, = uniform]
'keys of scenario: farm.electrical_loss': [decimal, encoding, file, header_line, sheet]
'keys of scenario: farm.electrical_loss.decimal': [= comma, = point]
'keys of scenario: farm.farm_wide': [failures, services]
'keys of scenario: farm.farm_wide.failures.NAME': [output_loss, parts_cost, rate_factor_from_year, rate_per_year,
  renews, spare_part, stops_turbine, technicians, unbroken_window, vessel, weibull, work_h]
'keys of scenario: farm.farm_wide.failures.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.farm_wide.failures.NAME.weibull': [scale_years, shape]
'keys of scenario: farm.farm_wide.failures.NAME.work_h': [distribution, high, low, mean, mode, sd]
'keys of scenario: farm.farm_wide.failures.NAME.work_h.distribution': [= exponential, = lognormal, = triangular,
  = uniform]
'keys of scenario: farm.farm_wide.services.NAME': [every_days, first_due_day, parts_cost, season, spare_part,
  spread_days, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.farm_wide.services.NAME.season': [end, start]
'keys of scenario: farm.farm_wide.services.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.farm_wide.services.NAME.work_h': [distribution, high, low, mean, mode, sd]
'keys of scenario: farm.farm_wide.services.NAME.work_h.distribution': [= exponential, = lognormal, = triangular,
  = uniform]
'keys of scenario: farm.layout': [array_cable, decimal, encoding, export_cable, file, header_line, sheet,
  spacing_km, substation, turbines_per_string]
'keys of scenario: farm.layout.decimal': [= comma, = point]
'keys of scenario: farm.services.NAME': [every_days, first_due_day, parts_cost, season, spare_part, spread_days,
  stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.services.NAME.season': [end, start]
'keys of scenario: farm.services.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.services.NAME.work_h': [distribution, high, low, mean, mode, sd]
'keys of scenario: farm.services.NAME.work_h.distribution': [= exponential, = lognormal, = triangular,
  = uniform]
'keys of scenario: farm.substations.NAME': [components, services]
'keys of scenario: farm.substations.NAME.components.NAME': [ageing, failures]
'keys of scenario: farm.substations.NAME.components.NAME.ageing': [basic_care, failure_replacement, life,
  preventive_replacement, repair, shocks]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care': [parts_cost, spare_part,
  stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care.work_h': [distribution, high,
  low, mean, mode, sd]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.basic_care.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement': [parts_cost, spare_part,
  stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.failure_replacement.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.life': [distribution, high_days, low_days,
  mean_days, scale_days, sd_days, shape, spread_share]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.life.distribution': [= exponential, =
    normal, = uniform, = weibull]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement': [parts_cost,
  spare_part, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.preventive_replacement.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.repair': [technicians, vessel]
'keys of scenario: farm.substations.NAME.components.NAME.ageing.shocks': [age_increase, critical_share,
  influential_share, scale_days, shape]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME': [output_loss, parts_cost, rate_factor_from_year,
  rate_per_year, renews, spare_part, stops_turbine, technicians, unbroken_window, vessel, weibull, work_h]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.weibull': [scale_years, shape]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.work_h': [distribution, high, low,
  mean, mode, sd]
'keys of scenario: farm.substations.NAME.components.NAME.failures.NAME.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.substations.NAME.services.NAME': [every_days, first_due_day, parts_cost, season,
  spare_part, spread_days, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.substations.NAME.services.NAME.season': [end, start]
'keys of scenario: farm.substations.NAME.services.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.substations.NAME.services.NAME.work_h': [distribution, high, low, mean, mode,
  sd]
'keys of scenario: farm.substations.NAME.services.NAME.work_h.distribution': [= exponential, = lognormal,
  = triangular, = uniform]
'keys of scenario: farm.turbine': [cut_out_m_s, decimal, encoding, file, header_line, hub_height_m, power_column,
  power_curve_kw, power_unit, sheet, type, wind_column, wind_unit]
'keys of scenario: farm.turbine.decimal': [= comma, = point]
'keys of scenario: farm.turbine.power_unit': [= MW, = W, = kW]
'keys of scenario: farm.turbine.type': [= generic-15mw, = generic-4mw, = generic-5mw, = generic-8mw, =
    v90-3mw]
'keys of scenario: farm.turbine.wind_unit': [= 0.1 knots, = 0.1 m/s, = cm/s, = ft/s, = km/h, = knots,
  = m/s, = mph]
'keys of scenario: farm.turbine_types.NAME': [components, services, turbine]
'keys of scenario: farm.turbine_types.NAME.components.NAME': [ageing, failures]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing': [basic_care, failure_replacement,
  life, preventive_replacement, repair, shocks]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care': [parts_cost, spare_part,
  stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care.work_h': [distribution, high,
  low, mean, mode, sd]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.basic_care.work_h.distribution': [=
    exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement': [parts_cost, spare_part,
  stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.failure_replacement.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.life': [distribution, high_days, low_days,
  mean_days, scale_days, sd_days, shape, spread_share]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.life.distribution': [= exponential,
  = normal, = uniform, = weibull]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement': [parts_cost,
  spare_part, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement.stops_turbine': [
  = during-work, = never, = until-done]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement.work_h': [distribution,
  high, low, mean, mode, sd]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.preventive_replacement.work_h.distribution': [
  = exponential, = lognormal, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.repair': [technicians, vessel]
'keys of scenario: farm.turbine_types.NAME.components.NAME.ageing.shocks': [age_increase, critical_share,
  influential_share, scale_days, shape]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME': [output_loss, parts_cost, rate_factor_from_year,
  rate_per_year, renews, spare_part, stops_turbine, technicians, unbroken_window, vessel, weibull, work_h]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.stops_turbine': [= during-work,
  = never, = until-done]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.weibull': [scale_years, shape]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.work_h': [distribution, high,
  low, mean, mode, sd]
'keys of scenario: farm.turbine_types.NAME.components.NAME.failures.NAME.work_h.distribution': [= exponential,
  = lognormal, = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.services.NAME': [every_days, first_due_day, parts_cost, season,
  spare_part, spread_days, stops_turbine, technicians, unbroken_window, vessel, work_h]
'keys of scenario: farm.turbine_types.NAME.services.NAME.season': [end, start]
'keys of scenario: farm.turbine_types.NAME.services.NAME.stops_turbine': [= during-work, = never, = until-done]
'keys of scenario: farm.turbine_types.NAME.services.NAME.work_h': [distribution, high, low, mean, mode,
  sd]
'keys of scenario: farm.turbine_types.NAME.services.NAME.work_h.distribution': [= exponential, = lognormal,
  = triangular, = uniform]
'keys of scenario: farm.turbine_types.NAME.turbine': [cut_out_m_s, decimal, encoding, file, header_line,
  hub_height_m, power_column, power_curve_kw, power_unit, sheet, type, wind_column, wind_unit]
'keys of scenario: farm.turbine_types.NAME.turbine.decimal': [= comma, = point]
'keys of scenario: farm.turbine_types.NAME.turbine.power_unit': [= MW, = W, = kW]
'keys of scenario: farm.turbine_types.NAME.turbine.type': [= generic-15mw, = generic-4mw, = generic-5mw,
  = generic-8mw, = v90-3mw]
'keys of scenario: farm.turbine_types.NAME.turbine.wind_unit': [= 0.1 knots, = 0.1 m/s, = cm/s, = ft/s,
  = km/h, = knots, = m/s, = mph]
'keys of scenario: farm.wake_loss': [decimal, encoding, file, header_line, sheet]
'keys of scenario: farm.wake_loss.decimal': [= comma, = point]
'keys of scenario: finance': [capital_cost, cost_inflation_per_year, discount_rate_per_year, fixed_costs,
  price_inflation_per_year]
'keys of scenario: finance.fixed_costs.NAME': [per_kw_year, per_year]
'keys of scenario: forecast': [wave_error_m, wind_error_m_s]
'keys of scenario: format': [= 1]
'keys of scenario: logistics': [= ideal, = real]
'keys of scenario: optimize': [constraints, crossover, crossover_probability, final_replications, front_size,
  generations, maximise, minimise, mutation, mutation_probability, parameters, population, replications,
  years]
'keys of scenario: optimize.crossover': [= intermediate, = simulated-binary]
'keys of scenario: optimize.mutation': [= gaussian, = polynomial]
'keys of scenario: optimize.parameters.NAME': [high, low, step]
'keys of scenario: plan': [charter, market, schedule, service]
'keys of scenario: plan.charter': [booked_ahead, end_penalty_per_failure, max_gap_months, min_gap_months,
  months, scenarios]
'keys of scenario: plan.market': [days, generators, lines, load, network, objective, start, turbines]
'keys of scenario: plan.market.generators': [decimal, encoding, file, header_line, sheet]
'keys of scenario: plan.market.generators.decimal': [= comma, = point]
'keys of scenario: plan.market.lines': [decimal, encoding, file, header_line, sheet]
'keys of scenario: plan.market.lines.decimal': [= comma, = point]
'keys of scenario: plan.market.load': [decimal, encoding, file, header_line, sheet]
'keys of scenario: plan.market.load.decimal': [= comma, = point]
'keys of scenario: plan.market.network': [farm_bus, file, outage_h]
'keys of scenario: plan.market.objective': [= cooperative, = profit, = system-cost]
'keys of scenario: plan.schedule': [demand_mw, min_workable_share, resource_share, start, weeks]
'keys of scenario: policy': [name]
'keys of scenario: port': [berth_day_rate, berths, shift]
'keys of scenario: site': [latitude_deg, port_distance_km, price_per_mwh, time_zone, weather]
'keys of scenario: site.price_per_mwh': [date_order, decimal, encoding, file, files, fill_gaps, header_line,
  max_gap_h, missing_values, price_column, price_unit, sheet, time_column, time_zone, where]
'keys of scenario: site.price_per_mwh.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: site.price_per_mwh.decimal': [= comma, = point]
'keys of scenario: site.price_per_mwh.fill_gaps': [= copy, = refuse]
'keys of scenario: site.price_per_mwh.price_unit': [= cents per kWh, = per MWh, = per kWh]
'keys of scenario: site.weather': [climate, date_order, decimal, direction_column, encoding, file, files,
  fill_gaps, header_line, latitude_deg, longitude_deg, max_gap_h, mean_wave_height_m, mean_wind_speed_m_s,
  missing_values, sampling, seasons, shear_exponent, sheet, time_column, time_zone, wave_column, wave_unit,
  weibull_shape, where, wind_column, wind_height_m, wind_unit]
'keys of scenario: site.weather.climate': [= generic-offshore]
'keys of scenario: site.weather.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: site.weather.decimal': [= comma, = point]
'keys of scenario: site.weather.files': [date_order, decimal, direction_column, encoding, file, header_line,
  latitude_deg, longitude_deg, missing_values, sheet, time_column, time_zone, use, wave_column, wave_unit,
  where, wind_column, wind_height_m, wind_unit]
'keys of scenario: site.weather.files.date_order': [= day-first, = month-first, = year-first]
'keys of scenario: site.weather.files.decimal': [= comma, = point]
'keys of scenario: site.weather.files.use': [= both, = waves, = wind]
'keys of scenario: site.weather.files.wave_unit': [= 0.1 m, = cm, = ft, = m, = mm]
'keys of scenario: site.weather.files.wind_unit': [= 0.1 knots, = 0.1 m/s, = cm/s, = ft/s, = km/h, = knots,
  = m/s, = mph]
'keys of scenario: site.weather.fill_gaps': [= copy, = refuse]
'keys of scenario: site.weather.sampling': [= cycle, = generate, = resample]
'keys of scenario: site.weather.wave_unit': [= 0.1 m, = cm, = ft, = m, = mm]
'keys of scenario: site.weather.wind_unit': [= 0.1 knots, = 0.1 m/s, = cm/s, = ft/s, = km/h, = knots,
  = m/s, = mph]
'keys of scenario: spare_parts.NAME': [holding_cost_per_part_year, lead_time_days, reorder_point, stock]
'keys of scenario: sweep': [method, metrics, parameters, samples]
'keys of scenario: sweep.method': [= grid, = morris, = one-at-a-time, = sobol]
'keys of scenario: sweep.parameters.NAME': [high, low, steps]
'keys of scenario: technicians': [cost_per_person_year, count, day_rate, shift]
'keys of scenario: vessels.NAME': [charter, closed_season, cost_per_transit_h, count, crew_change, day_rate,
  daylight_only, fuel, kind, max_teams, max_wave_height_m, max_wind_speed_m_s, min_work_window_h, port_call,
  port_distance_km, seats, second_job, shift, speed_kn, speed_limit, tow, transfer_minutes]
'keys of scenario: vessels.NAME.charter': [arrives_on, call_at_backlog, call_at_output_loss, duration_days,
  finish_job, mobilisation_cost, mobilisation_days]
'keys of scenario: vessels.NAME.closed_season': [end, start]
'keys of scenario: vessels.NAME.crew_change': [cost, duration_h, every_days]
'keys of scenario: vessels.NAME.fuel': [co2_kg_per_l, idle_l_per_h, on_site_l_per_h, price_per_l, transit_l_per_h]
'keys of scenario: vessels.NAME.kind': [= helicopter, = service, = transfer, = tug, = work]
'keys of scenario: vessels.NAME.port_call': [cost, duration_h, every_days]
'keys of scenario: vessels.NAME.speed_limit': [end, speed_kn, start]
'keys of scenario: vessels.NAME.tow': [disconnect_h, reconnect_h, speed_kn]
keys of schedule case: [attitude, confidence, corrective, cost, cost_exponents, cost_parts, currency,
  emissions, exponents, ignore, name, nsga2, objective, period_h, periods, power, power_curve, replan,
  seed, turbines, wind_speed_m_s]
'keys of schedule case: corrective': [failure_cost, failures_per_horizon, undetected_share]
'keys of schedule case: cost': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost.decimal': [= comma, = point]
'keys of schedule case: cost_exponents.NAME': [decimal, encoding, file, header_line, high, likely, low,
  sheet]
'keys of schedule case: cost_exponents.NAME.decimal': [= comma, = point]
'keys of schedule case: cost_exponents.NAME.high': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_exponents.NAME.high.decimal': [= comma, = point]
'keys of schedule case: cost_exponents.NAME.likely': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_exponents.NAME.likely.decimal': [= comma, = point]
'keys of schedule case: cost_exponents.NAME.low': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_exponents.NAME.low.decimal': [= comma, = point]
'keys of schedule case: cost_parts': [adjustment, crew_helicopter, crew_onshore, crew_vessel, customers,
  equipment, helicopter_fixed, helicopter_running, infrastructure, monitoring, vessel_fixed, vessel_running]
'keys of schedule case: cost_parts.adjustment': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.adjustment.decimal': [= comma, = point]
'keys of schedule case: cost_parts.crew_helicopter': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.crew_helicopter.decimal': [= comma, = point]
'keys of schedule case: cost_parts.crew_onshore': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.crew_onshore.decimal': [= comma, = point]
'keys of schedule case: cost_parts.crew_vessel': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.crew_vessel.decimal': [= comma, = point]
'keys of schedule case: cost_parts.customers': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.customers.decimal': [= comma, = point]
'keys of schedule case: cost_parts.equipment': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.equipment.decimal': [= comma, = point]
'keys of schedule case: cost_parts.helicopter_fixed': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.helicopter_fixed.decimal': [= comma, = point]
'keys of schedule case: cost_parts.helicopter_running': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.helicopter_running.decimal': [= comma, = point]
'keys of schedule case: cost_parts.infrastructure': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.infrastructure.decimal': [= comma, = point]
'keys of schedule case: cost_parts.monitoring': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.monitoring.decimal': [= comma, = point]
'keys of schedule case: cost_parts.vessel_fixed': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.vessel_fixed.decimal': [= comma, = point]
'keys of schedule case: cost_parts.vessel_running': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: cost_parts.vessel_running.decimal': [= comma, = point]
'keys of schedule case: emissions': [helicopter_per_km, person_kg, vessel_per_km]
'keys of schedule case: exponents': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: exponents.decimal': [= comma, = point]
'keys of schedule case: ignore': [= crew, = deadline, = ghg_kg, = helicopters, = max_turbines, = moving_helicopters,
  = moving_vessels, = priority, = supply, = vessels, = weather]
'keys of schedule case: nsga2': [crossover_index, crossover_probability, generations, mutation_index,
  mutation_probability, operators, population]
'keys of schedule case: nsga2.operators': [= discrete, = paper]
'keys of schedule case: objective': [= reliability, = squared_reserves]
'keys of schedule case: periods': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: periods.decimal': [= comma, = point]
'keys of schedule case: power': [decimal, encoding, file, header_line, high, likely, low, sheet]
'keys of schedule case: power.decimal': [= comma, = point]
'keys of schedule case: power.high': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: power.high.decimal': [= comma, = point]
'keys of schedule case: power.likely': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: power.likely.decimal': [= comma, = point]
'keys of schedule case: power.low': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: power.low.decimal': [= comma, = point]
'keys of schedule case: power_curve': [clip, cut_in_m_s, cut_out_m_s, rated_m_s, rated_mw]
'keys of schedule case: replan': [from_period, schedule]
'keys of schedule case: replan.schedule': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: replan.schedule.decimal': [= comma, = point]
'keys of schedule case: turbines': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: turbines.decimal': [= comma, = point]
'keys of schedule case: wind_speed_m_s': [decimal, encoding, file, header_line, high, likely, low, sheet]
'keys of schedule case: wind_speed_m_s.decimal': [= comma, = point]
'keys of schedule case: wind_speed_m_s.high': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: wind_speed_m_s.high.decimal': [= comma, = point]
'keys of schedule case: wind_speed_m_s.likely': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: wind_speed_m_s.likely.decimal': [= comma, = point]
'keys of schedule case: wind_speed_m_s.low': [decimal, encoding, file, header_line, sheet]
'keys of schedule case: wind_speed_m_s.low.decimal': [= comma, = point]
metrics: [availability_energy, availability_time, average_prediction_error, co2_t_per_year, cost_and_lost_revenue_per_year,
  cost_per_mwh, cost_per_year, energy_mwh_per_year, failures_per_turbine_year, fixed_cost_per_year, fuel_l_per_year,
  labour_cost_per_year, levelised_cost_per_mwh, lost_energy_mwh_per_year, lost_revenue_per_year, net_present_value,
  parts_cost_per_year, services_completed_share, technician_utilisation, vessel_cost_per_year]
result of charter: [backlog, charters, costs, currency, export, facts, kind, manifest, months, name, notes,
  plot_backlog, plot_calendar, plot_charters, plot_distribution, plot_visits, report, scenario_charters,
  scenario_costs, scenario_repairs, tables, to_json, values, visits]
result of charter.export(): [1. target]
result of charter.report(): [1. file]
result of compare: [currency, differences, export, facts, kind, manifest, metrics, name, notes, plot_differences,
  plot_trade_off, replications, report, tables, to_json]
result of compare.export(): [1. target]
result of compare.plot_differences(): [1. metric='availability_time']
result of compare.plot_trade_off(): [1. x='cost_per_year', 2. y='availability_time']
result of compare.report(): [1. file]
result of inspect: [currency, export, facts, gaps, kind, manifest, months, name, notes, report, series,
  tables, to_json]
result of inspect-curve: [currency, curve, export, facts, kind, manifest, name, notes, report, tables,
  to_json]
result of inspect-curve.export(): [1. target]
result of inspect-curve.report(): [1. file]
result of inspect.export(): [1. target]
result of inspect.report(): [1. file]
result of market: [currency, export, facts, hours, jobs, kind, manifest, name, notes, plot_gantt, plot_power,
  plot_prices, prices, report, tables, to_json]
result of market-cases: [cases, currency, export, facts, jobs, kind, manifest, name, notes, plot_profit,
  report, tables, to_json]
result of market-cases.export(): [1. target]
result of market-cases.report(): [1. file]
result of market.export(): [1. target]
result of market.report(): [1. file]
result of optimize: [baseline, candidates, convergence, currency, differences, earlier, export, facts,
  front, kind, manifest, marks, metrics, name, notes, parameters, plot_candidates, plot_convergence, plot_front,
  report, risk, tables, to_json, write_scenario]
result of optimize.export(): [1. target]
result of optimize.plot_candidates(): [1. x=None, 2. y=None]
result of optimize.plot_front(): [1. x=None, 2. y=None]
result of optimize.report(): [1. file]
result of optimize.write_scenario(): [1. file, 2. point=None]
result of replay: [currency, export, facts, figures, jobs, kind, manifest, name, notes, plan, plan_backlog,
  plan_charters, plan_costs, plan_front, plan_hours, plan_jobs, plan_months, plan_periods, plan_resources,
  plan_scenario_charters, plan_scenario_costs, plan_scenario_repairs, plan_schedules, plan_values, plan_visits,
  plot_costs, plot_progress, plot_slips, plot_waits, replications, report, slips, tables, to_json]
result of replay.export(): [1. target]
result of replay.report(): [1. file]
result of run: [access, by_month, by_year, cash_flow, cash_flow_by_month, cash_flow_by_year, costs, costs_by_month,
  costs_by_year, currency, downtime, downtime_by_month, downtime_by_year, events, export, facts, forecasts,
  forecasts_by_month, forecasts_by_year, fuel, fuel_by_month, fuel_by_year, kind, manifest, mean, metrics,
  name, notes, plot_access, plot_by_month, plot_by_year, plot_cash_flow, plot_costs, plot_distribution,
  plot_downtime, plot_timeline, plot_vessels, replications, report, spare_parts, spare_parts_by_month,
  spare_parts_by_year, tables, tasks, tasks_by_month, tasks_by_year, technicians, technicians_by_month,
  technicians_by_year, timeline, to_json, tows, tows_by_month, tows_by_year, vessels, vessels_by_month,
  vessels_by_year]
result of run.export(): [1. target]
result of run.mean(): [1. metric]
result of run.plot_by_month(): [1. metric='availability_time']
result of run.plot_by_year(): [1. metric='availability_time']
result of run.plot_distribution(): [1. metric='cost_per_year']
result of run.report(): [1. file]
result of schedule: [bound, currency, export, facts, front, kind, manifest, marks, name, notes, periods,
  plot_front, plot_gantt, plot_reserve, plot_resources, plot_total_cost, report, resources, schedule,
  schedules, tables, to_json, violations]
result of schedule.export(): [1. target]
result of schedule.plot_gantt(): [1. which=None]
result of schedule.plot_reserve(): [1. which=None]
result of schedule.plot_resources(): [1. which=None]
result of schedule.report(): [1. file]
result of schedule.schedule(): [1. which=None]
result of sweep: [currency, differences, export, facts, indices, kind, manifest, metrics, name, notes,
  plot_heat_map, plot_line, plot_tornado, points, report, tables, to_json]
result of sweep.export(): [1. target]
result of sweep.plot_heat_map(): [1. metric=None, 2. x=None, 3. y=None]
result of sweep.plot_line(): [1. metric=None, 2. x=None]
result of sweep.plot_tornado(): [1. metric=None]
result of sweep.report(): [1. file]
'table of charter: backlog': [expected_repairs, failure, max, mean, min, month, p5, p50, p95]
'table of charter: charters': [available, booked_ahead, expected_hours, max, mean, min, month, p5, p50,
  p95, share_chartered, vessel]
'table of charter: costs': [cost, item, kind]
'table of charter: months': [calendar_month, expected_backlog, month, planned_visits, revenue_per_turbine_h,
  turbines]
'table of charter: scenario_charters': [charters, month, scenario, vessel]
'table of charter: scenario_costs': [cost, sample, scenario]
'table of charter: scenario_repairs': [failure, failures, month, repairs, scenario]
'table of charter: values': [high, low, name, value]
'table of charter: visits': [month, number, turbine]
'table of compare: differences': [ci95_high, ci95_low, mean, metric, variant, within_noise]
'table of compare: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, sd, variant]
'table of compare: replications': [availability_energy, availability_time, cost_and_lost_revenue_per_year,
  cost_per_mwh, cost_per_year, energy_mwh_per_year, failures_per_turbine_year, labour_cost_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, parts_cost_per_year, replication, services_completed_share, technician_utilisation,
  variant, vessel_cost_per_year]
'table of inspect-curve: curve': [power_kw, wind_speed_m_s]
'table of inspect: gaps': [hours, series, start]
'table of inspect: months': [access_share, month, wave_height, wind_speed, window_access_share]
'table of inspect: series': [column, height_m, max, mean, min, missing, series, unit, unit_assumed]
'table of market-cases: cases': [bound, case, description, farm_profit, gap, mean_price, objective, status,
  stochastic, system_cost]
'table of market-cases: jobs': [case, cost, departure_hour, end_hour, return_hour, start_hour, stochastic,
  unit, vessel]
'table of market: hours': [clock, farm_margin, farm_price_per_mwh, highest_wave_height_m, hour, in_shift,
  load_mw, offered_mw, output_mw, potential_mw, system_cost, wave_height_m, wind_mw]
'table of market: jobs': [cost, departure_hour, end_hour, return_hour, start_hour, unit, vessel]
'table of market: prices': [bus, hour, price_per_mwh]
'table of optimize-again: baseline': [availability_time, availability_time_ci95_high, availability_time_ci95_low,
  cost_per_year, cost_per_year_ci95_high, cost_per_year_ci95_low, point, technicians.count, vessels.ctv.count]
'table of optimize-again: differences': [ci95_high, ci95_low, mean, metric, point, within_noise]
'table of optimize-again: earlier': [availability_time, availability_time_ci95_high, availability_time_ci95_low,
  cost_per_year, cost_per_year_ci95_high, cost_per_year_ci95_low, marks, point, technicians.count, vessels.ctv.count]
'table of optimize-again: front': [availability_time, availability_time_ci95_high, availability_time_ci95_low,
  cost_per_year, cost_per_year_ci95_high, cost_per_year_ci95_low, marks, point, technicians.count, verdict,
  vessels.ctv.count]
'table of optimize-again: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, point,
  sd]
'table of optimize-again: risk': [mean, metric, point, risk_85, risk_90, risk_95, worst]
'table of optimize: baseline': [availability_time, availability_time_ci95_high, availability_time_ci95_low,
  cost_per_year, cost_per_year_ci95_high, cost_per_year_ci95_low, point, technicians.count, vessels.ctv.count]
'table of optimize: candidates': [availability_energy, availability_time, cost_and_lost_revenue_per_year,
  cost_per_mwh, cost_per_year, energy_mwh_per_year, failures_per_turbine_year, feasible, generation, labour_cost_per_year,
  lost_energy_mwh_per_year, lost_revenue_per_year, parts_cost_per_year, services_completed_share, technician_utilisation,
  technicians.count, vessel_cost_per_year, vessels.ctv.count]
'table of optimize: convergence': [availability_time, cost_per_year, evaluations, front_size, generation,
  hypervolume]
'table of optimize: differences': [ci95_high, ci95_low, mean, metric, point, within_noise]
'table of optimize: front': [availability_time, availability_time_ci95_high, availability_time_ci95_low,
  cost_per_year, cost_per_year_ci95_high, cost_per_year_ci95_low, marks, point, technicians.count, vessels.ctv.count]
'table of optimize: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, point, sd]
'table of optimize: risk': [mean, metric, point, risk_85, risk_90, risk_95, worst]
'table of replay-charter: figures': [achieved, achieved_ci95_high, achieved_ci95_low, difference, difference_ci95_high,
  difference_ci95_low, figure, own_policy, own_policy_ci95_high, own_policy_ci95_low, promised, within_noise]
'table of replay-charter: jobs': [finished_share, job, on_time_share, planned_end_h, planned_start_h,
  slip_h, slip_p95_h, turbine, vessel, wait_berth_h, wait_parts_h, wait_technicians_h, wait_vessel_h,
  wait_weather_h]
'table of replay-charter: plan_backlog': [expected_repairs, failure, max, mean, min, month, p5, p50, p95]
'table of replay-charter: plan_charters': [available, booked_ahead, expected_hours, max, mean, min, month,
  p5, p50, p95, share_chartered, vessel]
'table of replay-charter: plan_costs': [cost, item, kind]
'table of replay-charter: plan_months': [calendar_month, expected_backlog, month, planned_visits, revenue_per_turbine_h,
  turbines]
'table of replay-charter: plan_scenario_charters': [charters, month, scenario, vessel]
'table of replay-charter: plan_scenario_costs': [cost, sample, scenario]
'table of replay-charter: plan_scenario_repairs': [failure, failures, month, repairs, scenario]
'table of replay-charter: plan_values': [high, low, name, value]
'table of replay-charter: plan_visits': [month, number, turbine]
'table of replay-charter: replications': [availability_time, charter_cost, cost, cost_and_lost_revenue,
  counted_cost, failure_lost_revenue, jobs_on_time_share, lost_revenue, policy, replication, service_lost_revenue,
  services_completed, slip_h]
'table of replay-charter: slips': [end_h, job, replication, slip_h, start_h]
'table of replay-market: figures': [achieved, achieved_ci95_high, achieved_ci95_low, difference, difference_ci95_high,
  difference_ci95_low, figure, own_policy, own_policy_ci95_high, own_policy_ci95_low, promised, within_noise]
'table of replay-market: jobs': [finished_share, job, on_time_share, planned_end_h, planned_start_h, slip_h,
  slip_p95_h, turbine, vessel, wait_berth_h, wait_parts_h, wait_technicians_h, wait_vessel_h, wait_weather_h]
'table of replay-market: plan_hours': [clock, farm_margin, farm_price_per_mwh, highest_wave_height_m,
  hour, in_shift, offered_mw, output_mw, potential_mw, wave_height_m, wind_mw]
'table of replay-market: plan_jobs': [cost, departure_hour, end_hour, return_hour, start_hour, unit, vessel]
'table of replay-market: replications': [availability_time, cost, cost_and_lost_revenue, counted_cost,
  jobs_on_time_share, lost_revenue, policy, replication, service_downtime_h, service_lost_revenue, services_completed,
  slip_h]
'table of replay-market: slips': [end_h, job, replication, slip_h, start_h]
'table of replay: figures': [achieved, achieved_ci95_high, achieved_ci95_low, difference, difference_ci95_high,
  difference_ci95_low, figure, own_policy, own_policy_ci95_high, own_policy_ci95_low, promised, within_noise]
'table of replay: jobs': [finished_share, job, on_time_share, planned_end_h, planned_start_h, slip_h,
  slip_p95_h, turbine, vessel, wait_berth_h, wait_parts_h, wait_technicians_h, wait_vessel_h, wait_weather_h]
'table of replay: plan_front': [cost, marks, reliability, schedule]
'table of replay: plan_periods': [cost, gross_reserve, net_reserve, period, reliability, schedule, turbines_stopped]
'table of replay: plan_resources': [limit, period, resource, schedule, used]
'table of replay: plan_schedules': [end, schedule, start, turbine]
'table of replay: replications': [availability_time, cost, cost_and_lost_revenue, counted_cost, jobs_on_time_share,
  lost_revenue, policy, reliability, replication, service_lost_revenue, service_parts_cost, services_completed,
  slip_h]
'table of replay: slips': [end_h, job, replication, slip_h, start_h]
'table of run: access': [access_share, month, vessel]
'table of run: by_month': [ci95_high, ci95_low, mean, metric, month, p10, p5, p50, p90, p95, sd]
'table of run: by_year': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, sd, year]
'table of run: cash_flow': [capital_cost_per_year, cost_per_year, present_value_per_year, revenue_per_year]
'table of run: cash_flow_by_month': [capital_cost_per_year, cost_per_year, month, present_value_per_year,
  revenue_per_year]
'table of run: cash_flow_by_year': [capital_cost_per_year, cost_per_year, present_value_per_year, revenue_per_year,
  year]
'table of run: costs': [cost_per_year, item, kind]
'table of run: costs_by_month': [cost_per_year, item, kind, month]
'table of run: costs_by_year': [cost_per_year, item, kind, year]
'table of run: downtime': [availability_lost, cause, downtime_h_per_year, task]
'table of run: downtime_by_month': [availability_lost, cause, downtime_h_per_year, month, task]
'table of run: downtime_by_year': [availability_lost, cause, downtime_h_per_year, task, year]
'table of run: events': [asset, end_h, kind, start_h, task, technicians, vessel]
'table of run: forecasts': [trips_called_off_per_year, trips_wasted_per_year, vessel]
'table of run: forecasts_by_month': [month, trips_called_off_per_year, trips_wasted_per_year, vessel]
'table of run: forecasts_by_year': [trips_called_off_per_year, trips_wasted_per_year, vessel, year]
'table of run: fuel': [co2_t_per_year, cost_per_year, fuel_l_per_year, vessel]
'table of run: fuel_by_month': [co2_t_per_year, cost_per_year, fuel_l_per_year, month, vessel]
'table of run: fuel_by_year': [co2_t_per_year, cost_per_year, fuel_l_per_year, vessel, year]
'table of run: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, sd]
'table of run: replications': [availability_energy, availability_time, average_prediction_error, co2_t_per_year,
  cost_and_lost_revenue_per_year, cost_per_mwh, cost_per_year, energy_mwh_per_year, failures_per_turbine_year,
  fixed_cost_per_year, fuel_l_per_year, labour_cost_per_year, levelised_cost_per_mwh, lost_energy_mwh_per_year,
  lost_revenue_per_year, net_present_value, parts_cost_per_year, replication, services_completed_share,
  technician_utilisation, vessel_cost_per_year]
'table of run: spare_parts': [mean_stock, mean_wait_days, needed_per_year, ordered_per_year, out_of_stock_share,
  part]
'table of run: spare_parts_by_month': [mean_stock, mean_wait_days, month, needed_per_year, ordered_per_year,
  out_of_stock_share, part]
'table of run: spare_parts_by_year': [mean_stock, mean_wait_days, needed_per_year, ordered_per_year, out_of_stock_share,
  part, year]
'table of run: tasks': [completed_per_year, downtime_h_per_year, failures_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, task, work_h_per_year]
'table of run: tasks_by_month': [completed_per_year, downtime_h_per_year, failures_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, month, task, work_h_per_year]
'table of run: tasks_by_year': [completed_per_year, downtime_h_per_year, failures_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, task, work_h_per_year, year]
'table of run: technicians': [busy_h_per_year, shift_h_per_year, utilisation]
'table of run: technicians_by_month': [busy_h_per_year, month, shift_h_per_year, utilisation]
'table of run: technicians_by_year': [busy_h_per_year, shift_h_per_year, utilisation, year]
'table of run: timeline': [asset, end_h, kind, start_h, task, technicians, vessel]
'table of run: tows': [berth_days_per_year, tows_per_year]
'table of run: tows_by_month': [berth_days_per_year, month, tows_per_year]
'table of run: tows_by_year': [berth_days_per_year, tows_per_year, year]
'table of run: vessels': [charters_per_year, cost_per_year, hired_days_per_year, transit_h_per_year, trips_per_year,
  utilisation, vessel, workable_share]
'table of run: vessels_by_month': [charters_per_year, cost_per_year, hired_days_per_year, month, transit_h_per_year,
  trips_per_year, utilisation, vessel, workable_share]
'table of run: vessels_by_year': [charters_per_year, cost_per_year, hired_days_per_year, transit_h_per_year,
  trips_per_year, utilisation, vessel, workable_share, year]
'table of schedule-scored: front': [corrective_cost, cost, marks, reliability, schedule, total_cost]
'table of schedule-scored: periods': [cost, gross_reserve, net_reserve, period, reliability, schedule,
  turbines_stopped]
'table of schedule-scored: resources': [limit, period, resource, schedule, used]
'table of schedule-scored: schedules': [end, schedule, start, turbine]
'table of schedule-scored: violations': [detail, family, period, turbine]
'table of schedule: bound': [cost, reliability]
'table of schedule: front': [corrective_cost, cost, marks, reliability, schedule, total_cost]
'table of schedule: periods': [cost, gross_reserve, net_reserve, period, reliability, schedule, turbines_stopped]
'table of schedule: resources': [limit, period, resource, schedule, used]
'table of schedule: schedules': [end, schedule, start, turbine]
'table of sweep-morris: indices': [metric, mu, mu_star, mu_star_ci95, parameter, sigma]
'table of sweep-morris: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, point, sd]
'table of sweep-morris: points': [availability_energy, availability_time, cost_and_lost_revenue_per_year,
  cost_per_mwh, cost_per_year, energy_mwh_per_year, failures_per_turbine_year, labour_cost_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, parts_cost_per_year, point, services_completed_share, technician_utilisation,
  vessel_cost_per_year, vessels.ctv.day_rate, vessels.ctv.speed_kn]
'table of sweep-one-at-a-time: differences': [ci95_high, ci95_low, mean, metric, parameter, value, within_noise]
'table of sweep-one-at-a-time: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, point,
  sd]
'table of sweep-one-at-a-time: points': [availability_energy, availability_time, cost_and_lost_revenue_per_year,
  cost_per_mwh, cost_per_year, energy_mwh_per_year, failures_per_turbine_year, labour_cost_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, parts_cost_per_year, point, services_completed_share, technician_utilisation,
  vessel_cost_per_year, vessels.ctv.max_wave_height_m]
'table of sweep-sobol: indices': [first_order, first_order_ci95, metric, parameter, total, total_ci95]
'table of sweep-sobol: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, point, sd]
'table of sweep-sobol: points': [availability_energy, availability_time, cost_and_lost_revenue_per_year,
  cost_per_mwh, cost_per_year, energy_mwh_per_year, failures_per_turbine_year, labour_cost_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, parts_cost_per_year, point, services_completed_share, technician_utilisation,
  vessel_cost_per_year, vessels.ctv.day_rate, vessels.ctv.speed_kn]
'table of sweep: metrics': [ci95_high, ci95_low, mean, metric, p10, p5, p50, p90, p95, point, sd]
'table of sweep: points': [availability_energy, availability_time, cost_and_lost_revenue_per_year, cost_per_mwh,
  cost_per_year, energy_mwh_per_year, failures_per_turbine_year, labour_cost_per_year, lost_energy_mwh_per_year,
  lost_revenue_per_year, parts_cost_per_year, point, services_completed_share, technician_utilisation,
  vessel_cost_per_year, vessels.ctv.max_wave_height_m]
what import_wombat returns: [notes, scenario]
windkeep: [Condition, FarmView, InfeasibleError, InputError, Job, OutOfTimeError, Policy, WindkeepError,
  check, compare, examples, import_wombat, inspect, load, new, optimize, plan_charter, plan_market, plan_schedule,
  run, schema, sweep]
windkeep.Condition: [age_h, component, failure, mean_life_h, ordered, predicted_life_h, turbine, used_share]
windkeep.FarmView: [at, charter, conditions, end_h, every, forecast, free_technicians, is_stopped, jobs_waiting_for,
  maintain, now_h, open_jobs, order, order_service, order_visit, output_loss, random, repair_levels, reprioritise,
  revenue_per_h, turbines, vessels]
windkeep.FarmView.at(): [1. time_h, 2. action]
windkeep.FarmView.charter(): [1. vessel, 2. count=None, 3. arrival_h=None, 4. days=None]
windkeep.FarmView.conditions(): [1. turbine=None]
windkeep.FarmView.every(): [1. hours, 2. action]
windkeep.FarmView.forecast(): [1. hours]
windkeep.FarmView.is_stopped(): [1. turbine]
windkeep.FarmView.jobs_waiting_for(): [1. vessel]
windkeep.FarmView.maintain(): [1. condition, 2. action, 3. level=1]
windkeep.FarmView.open_jobs(): [1. turbine=None]
windkeep.FarmView.order(): [1. job]
windkeep.FarmView.order_service(): [1. turbine, 2. service]
windkeep.FarmView.order_visit(): [1. turbine, 2. service, 3. vessel=None, 4. work_h=None]
windkeep.FarmView.random(): [1. name]
windkeep.FarmView.reprioritise(): [1. turbine=None]
windkeep.FarmView.revenue_per_h(): [1. job]
windkeep.InfeasibleError: [exit_status, exit_status=3]
windkeep.InputError: [exit_status, exit_status=2]
windkeep.Job: [due_h, kind, needs_charter, output_loss, task, technicians, turbine, vessels, work_h, worked_h]
windkeep.OutOfTimeError: [exit_status, exit_status=4]
windkeep.Policy: [book_charters, on_done, on_failure, on_inspection, on_service_due, priorities_drift,
  priority, start, wants_charter]
windkeep.Policy.book_charters(): [1. farm]
windkeep.Policy.on_done(): [1. job, 2. farm]
windkeep.Policy.on_failure(): [1. job, 2. farm]
windkeep.Policy.on_inspection(): [1. farm]
windkeep.Policy.on_service_due(): [1. job, 2. farm]
windkeep.Policy.priority(): [1. job, 2. farm]
windkeep.Policy.start(): [1. farm]
windkeep.Policy.wants_charter(): [1. vessel, 2. farm]
windkeep.WindkeepError: [exit_status, exit_status=1]
windkeep.check(): [1. scenario, overrides=None, plugins=(), variant=None]
windkeep.compare(): [1. scenario, 2. *others, engine=None, 'metrics=(''availability_time'', ''cost_per_year'',
    ''cost_and_lost_revenue_per_year'')', out=None, overrides=None, plugins=(), progress=False, replications=None,
  resume=False, scheduler=None, seed=None, time_limit=None, variants=None, workers=None]
windkeep.import_wombat(): [1. library, 2. config, 3. out]
windkeep.inspect(): [1. file, max_wave_height_m=1.5, overrides=None]
windkeep.load(): [1. folder]
windkeep.new(): [1. example, 2. folder]
windkeep.optimize(): [1. scenario, engine=None, evaluations=None, front=None, out=None, overrides=None,
  plugins=(), policy=None, progress=False, replications=None, resume=False, scheduler=None, seed=None,
  time_limit=None, variant=None, workers=None]
windkeep.plan_charter(): [1. case, gap=None, out=None, overrides=None, plugins=(), progress=False, replay=False,
  replications=None, scheduler=None, seed=None, solver='highs', time_limit=None, variant=None, workers=None,
  write_case=None, write_model=None]
windkeep.plan_market(): [1. case, gap=None, method='price-curve', nine_cases=False, out=None, overrides=None,
  plugins=(), progress=False, replay=False, replications=None, scheduler=None, seed=None, solver='highs',
  time_limit=None, variant=None, workers=None, write_case=None, write_model=None]
windkeep.plan_schedule(): [1. case, evaluations=None, gap=None, method='annealing', out=None, overrides=None,
  plugins=(), progress=False, replay=False, replications=None, scheduler=None, score=None, seed=None,
  solver='highs', time_limit=None, variant=None, workers=None, write_case=None]
windkeep.run(): [1. scenario, engine=None, events=False, monthly=False, out=None, overrides=None, plugins=(),
  policy=None, precision=None, progress=False, replications=None, resume=False, scheduler=None, seed=None,
  time_limit=None, variant=None, workers=None]
windkeep.sweep(): [1. scenario, engine=None, method=None, out=None, overrides=None, parameters=None, plugins=(),
  progress=False, replications=None, resume=False, scheduler=None, seed=None, time_limit=None, variant=None,
  workers=None]
