# Failure rates and repair times of real offshore farms (Carroll et al. 2016), with assumed logistics.
# Only the rates and work times in failures.csv are published: three classes, over 1,768 turbine-years of about
# 350 turbines, as quoted by Koltsidopoulos Papatzimos et al. (2019). They are per calendar year, and are used
# here per running year. EVERYTHING ELSE IS ASSUMED, so the result can show plausibility and no more.
format: 1
name: Carroll's three classes of failure
currency: EUR
years: 10
replications: 20
seed: 1

site:
  port_distance_km: 30
  weather: generic-offshore
  price_per_mwh: 100

farm:
  turbines: 60
  turbine: v90-3mw
  components: failures.csv  # its teams, vessels and parts costs are assumed too
  services:
    annual-service: {every_days: 365, work_h: 40, technicians: 3, vessel: ctv, parts_cost: 15000}

technicians: {count: 30, cost_per_person_year: 90000, shift: "07:00-19:00"}

vessels:
  ctv:  # crew transfer vessels
    count: 3
    day_rate: 2500
    speed_kn: 20
    seats: 12
    max_wave_height_m: 1.5
  jack-up:
    day_rate: 120000
    speed_kn: 10
    max_wave_height_m: 2
    max_wind_speed_m_s: 12
    shift: "00:00-24:00"
    charter: {mobilisation_days: 30, mobilisation_cost: 400000, duration_days: 30}

policy: {name: corrective}

variants:
  jack-up-on-site: {vessels.jack-up.charter: null}
  slow-jack-up: {vessels.jack-up.charter.mobilisation_days: 90}
