# A machine in a plant's own units, with synthetic figures. Demand, capacity and the costs of stock are per period.
#   pmprod solve examples/units.yaml
#   pmprod run examples/units.yaml
model:
  period: 1 day
  interest_rate: 8%
  demand: 400
  capacity: 600
  lot: 200
  holding_cost: 0.05
  backlog_cost: 0.6
  cm_cost: 9_000
  pm_cost: 2_500
  life:    {type: weibull, shape: 3, scale: 8 weeks}
  pm_time: {type: fixed, value: 24 h}
  cm_time: {type: lognormal, median: 60 h, sigma: 0.4}
sweep:
  interest_rate: [5%, 8%, 12%]
  life.scale: {from: 6 weeks, to: 10 weeks, step: 1 week}
  cm_time.median: [36 h, 60 h, 4 days]
