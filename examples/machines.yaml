# A scenario for each row of a spreadsheet. What a row leaves out comes from the model. All figures are synthetic.
#   pmprod run examples/machines.yaml
#   pmprod export machines --out machines.xlsx
model:
  period: 1 day
  interest_rate: 8%
  demand: 2
  capacity: 3
  holding_cost: 10
  backlog_cost: 120
  cm_cost: 9_000
  pm_cost: 2_500
  life:    {type: weibull, shape: 3, scale: 50 days}
  pm_time: {type: fixed, value: 1 day}
  cm_time: {type: uniform, min: 2 days, max: 5 days}
scenarios: machines.csv
