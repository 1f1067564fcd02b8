# A PmProd study: one machine, and the variations of it to try.
#   pmprod solve FILE    solves the machine under "model"
#   pmprod run FILE      solves every combination under "sweep", and says what matters
# The figures are the example of Yao, Xie, Fu and Marcus (2005). Put in your own.

model:
  # Time runs in periods: a shift, a day, or whatever you plan in.
  discount: 0.95      # what a cost one period from now is worth today
  demand: 1           # units needed in each period
  capacity: 3         # the most that the machine makes in a period; above demand
  holding_cost: 1     # for a unit in stock, each period
  backlog_cost: 10    # for a unit owed, each period
  cm_cost: 100        # for a repair after a failure
  pm_cost: 50         # for a preventive maintenance (PM); or cost_ratio: 0.5

  # Types: weibull, exponential, lognormal, gamma, geometric, uniform, fixed and table.
  # "pmprod fit LOG" finds these three lines from a maintenance log.
  life:    {type: weibull, shape: 4, scale: 25}    # periods from new to failure
  pm_time: {type: uniform, min: 1, max: 3}         # periods that a PM takes
  cm_time: {type: uniform, min: 1, max: 6}         # periods that a repair takes

  # Optional:
  # period: 8 h             # times may then have units (scale: 200 h), and results speak in them
  # interest_rate: 8%       # yearly, in place of discount; needs period
  # lot: 1                  # the step of stock and production; raise it if demand is in the hundreds
  # pm_running_cost: 0      # for each period spent in PM
  # cm_running_cost: 0      # for each period spent in repair
  # hedging_point: 2        # always aim at this stock, and optimise only PM

# Any key of the model can be swept. These make 3 x 9 x 10 x 4 x 3 = 3,240 scenarios.
sweep:
  discount: [0.9, 0.95, 0.99]
  cost_ratio: {from: 0.1, to: 0.5, step: 0.05}     # pm_cost over cm_cost
  life.shape: {from: 2, to: 6.5, count: 10}        # the higher, the more predictable the wear
  backlog_cost: [2, 5, 10, 20]
  cm_time: [{type: uniform, min: 1, max: 6}, {type: fixed, value: 4}, {type: uniform, min: 2, max: 10}]

# In place of sweep, a sample covers many inputs with fewer scenarios:
# sample:
#   method: sobol           # or lhs
#   count: 256
#   seed: 1
#   ranges: {discount: {from: 0.9, to: 0.99}, life.shape: {from: 1.5, to: 6}}
#
# Or a spreadsheet lists them, with a column for each key that differs and an optional label:
# scenarios: machines.csv
