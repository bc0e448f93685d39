# The reference farm of IEA Wind Task 26: 100 turbines of 4 MW with a substation and cables, 40 km from port.
format: 1
name: IEA Wind Task 26 reference farm
currency: EUR
years: 20
replications: 10
seed: 1

site:
  port_distance_km: 40
  weather: generic-offshore  # the study used Horns Rev 3, a calmer site; a file of your own goes here
  price_per_mwh: 100         # assumed

farm:
  turbines: 100
  turbine: generic-4mw
  layout: {turbines_per_string: 6, substation: substation, array_cable: array-cable}
  components:
    turbine:
      failures:
        remote-reset: {rate_per_year: 7, work_h: 2}
        manual-reset: {rate_per_year: 5, work_h: 3, technicians: 2, vessel: ctv, parts_cost: 238}
        minor-repair: {rate_per_year: 3, work_h: 7.5, technicians: 3, vessel: ctv, parts_cost: 5279}
        major-repair: {rate_per_year: 0.3, work_h: 30, technicians: 4, vessel: ctv, parts_cost: 29230}
        major-replacement: {rate_per_year: 0.11, work_h: 42, vessel: jack-up, parts_cost: 441373}
    foundation:
      failures:  # assumed: the turbine runs until the divers come
        scour-repair: {rate_per_year: 0.023, work_h: 8, vessel: diving, parts_cost: 5000, output_loss: 0}
  services:
    annual-service: {every_days: 365, work_h: 50, technicians: 3, vessel: ctv, parts_cost: 4385}
    structure-inspection: {every_days: 365, work_h: 4, technicians: 2, vessel: ctv}
  substations:
    substation:
      components:  # assumed: only a large repair takes output, which is half of the farm's
        transformer-1: &transformer
          failures:
            small-repair:
              {rate_per_year: 0.45, work_h: 8, technicians: 3, vessel: ctv, parts_cost: 5000,
               output_loss: 0, stops_turbine: never}
            large-repair:
              {rate_per_year: 0.05, work_h: 48, technicians: 4, vessel: ctv, parts_cost: 250000,
               output_loss: 0.5, stops_turbine: never}
        transformer-2: *transformer
      services:
        inspection: {every_days: 91.25, work_h: 30, technicians: 3, vessel: ctv, stops_turbine: never}
  cables:
    array-cable:
      failures:  # for each of the 100 lengths
        replacement: {rate_per_year: 0.0004, work_h: 32, vessel: cable-layer, parts_cost: 350000}

technicians: {count: 30, cost_per_person_year: 100000, shift: "07:00-18:00"}

vessels:
  ctv:
    count: 3
    day_rate: 3500
    speed_kn: 22
    seats: 12
    max_wave_height_m: 2
    # The dispatch rules of the example dinwoodie, unchanged.
    transfer_minutes: 30
    min_work_window_h: 8
    second_job: false
  diving:
    day_rate: 75000
    speed_kn: 16
    max_wave_height_m: 2
    charter: {mobilisation_days: 15, mobilisation_cost: 225000, duration_days: 4}
  jack-up:
    day_rate: 140000
    speed_kn: 7
    max_wave_height_m: 2
    max_wind_speed_m_s: 10
    shift: "00:00-24:00"
    charter: {mobilisation_days: 60, mobilisation_cost: 500000, duration_days: 20}
  cable-layer:
    day_rate: 100000
    speed_kn: 14
    max_wave_height_m: 1
    charter: {mobilisation_days: 30, mobilisation_cost: 550000, duration_days: 10}

policy: {name: corrective}

variants:
  jack-up-for-three: {vessels.jack-up.charter.call_at_backlog: 3}
  more-technicians: {technicians.count: 36}
