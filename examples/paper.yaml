# The worked example of Yao, Xie, Fu and Marcus (2005), with the paper's own ranges of age and stock.
#   pmprod solve examples/paper.yaml
model:
  discount: 0.95
  demand: 1
  capacity: 3
  holding_cost: 1
  backlog_cost: 10
  cm_cost: 100
  pm_cost: 50
  life:    {type: weibull, shape: 4, scale: 5, step: 0.2}
  pm_time: {type: uniform, min: 1, max: 3}
  cm_time: {type: uniform, min: 1, max: 6}
  max_age: 100
  inventory: [-40, 80]
