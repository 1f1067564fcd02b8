# A PmProd study: one machine, and the variations of it to try.
#   pmprod solve FILE    solves the machine under "model", and says what its policy saves a year
#   pmprod run FILE      solves every combination under "sweep", and says what matters
# The figures are those of a made-up packing line. Put in your own, in the units that you know them in.

model:
  demand: {type: normal, mean: 900/h, sd: 2000/day}   # sd: of one day's total. Or a constant: 900/h
  capacity: 1200/h          # the most that the machine makes
  holding_cost: 4/year      # for a unit in stock
  backlog_cost: 0.5/day     # for a unit owed
  max_backlog: 3000         # past this, orders are lost
  lost_sale_cost: 1.5       # for each unit lost
  max_stock: 24000          # the size of the buffer

  wear: running             # it ages only while it runs; or time, or output
  pm_cost: 1200             # for a preventive maintenance (PM)
  cm_cost: 5000             # for a repair after a failure

  # Types: weibull, exponential, lognormal, gamma, uniform and fixed.
  # "pmprod fit LOG" finds these three lines from a maintenance log.
  life:    {type: weibull, shape: 2.5, mean: 240 h}
  pm_time: {type: fixed, value: 4 h}
  cm_time: {type: lognormal, median: 8 h, sigma: 0.4}

  practice: {pm_age: 300 h}   # what the plant does today, to measure the saving against; "hold: 6000" adds the stock that it keeps

  # Optional:
  # cm_restores: 0.5        # the share of its age that a repair takes back; 1 is as good as new. Also pm_restores
  # cm_running_cost: 250/h  # while the repair lasts. Also pm_running_cost
  # interest_rate: 8%       # yearly; without it, the long-run cost is minimised
  # calendar: [{for: 5 days}, {for: 2 days, capacity: 0, demand: 0}]
  # condition: {type: gamma, fails_at: 7, mean: 0.03/h, sd: 0.1/h}    # a sensor's reading, in place of life

# Any key of the model can be swept. These make 3 x 3 x 3 = 27 scenarios.
sweep:
  demand.mean: [750/h, 900/h, 1050/h]
  life.shape: {from: 1.5, to: 3.5, count: 3}    # the higher, the more predictable the wear
  cm_cost: [3000, 5000, 8000]

# In place of sweep, a sample covers many inputs with fewer scenarios:
# sample:
#   method: lhs             # or sobol
#   count: 100
#   seed: 1
#   ranges: {life.mean: {from: 180 h, to: 300 h}, cm_cost: {from: 3000, to: 8000}}
#
# Or a spreadsheet lists them, with a column for each key that differs and an optional label:
# scenarios: machines.csv
