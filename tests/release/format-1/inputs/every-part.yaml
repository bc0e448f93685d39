format: 1
extends: farm.yaml
name: Every optional part
farm:
  layout: {turbines_per_string: 2, spacing_km: 1, substation: hub, array_cable: array}
  wake_loss: 0.05
  substations:
    hub:
      services:
        survey: {every_days: 365, work_h: 4, technicians: 2, vessel: ctv}
  cables:
    array:
      failures:
        fault: {weibull: {scale_years: 30, shape: 1.2}, work_h: {distribution: uniform, low: 8, high: 16}, vessel: hlv}
  components:
    rotor:
      failures:
        exchange: {rate_per_year: 1, work_h: 24, technicians: 2, vessel: tug, spare_part: blade, renews: true}
    gearbox:
      ageing:
        life: {scale_days: 400, shape: 3}
        failure_replacement: {work_h: 30, vessel: hlv, parts_cost: 200000}
        preventive_replacement: {work_h: 10, vessel: hlv, parts_cost: 50000}
  ageing:
    prediction_error: {mean: 0.01, sd: 0.01}
vessels:
  ctv: {fuel: {transit_l_per_h: 300, on_site_l_per_h: 50, price_per_l: 0.8}}
  hlv:
    day_rate: 150000
    speed_kn: 11
    max_wave_height_m: 2
    charter: {mobilisation_days: 30, mobilisation_cost: 500000, duration_days: 14}
  tug: {day_rate: 30000, speed_kn: 12, tow: {speed_kn: 4, disconnect_h: 4, reconnect_h: 4}}
port: {berths: 1, berth_day_rate: 5000}
spare_parts:
  blade: {stock: 1, lead_time_days: 30}
forecast: {wave_error_m: 0.2}
finance: {discount_rate_per_year: 0.05, fixed_costs: {insurance: {per_kw_year: 15}}}
policy: {name: condition-based, replace_above: 0.8}
