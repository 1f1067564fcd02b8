# Seven uncertain inputs at once. Saltelli's design takes 512 x (7 + 2) = 4,608 scenarios; five values of each would take 78,125.
#   pmprod run examples/sample.yaml
#   pmprod sensitivity sample --metric cost
model:
  discount: 0.95
  demand: 1
  capacity: 3
  holding_cost: 1
  backlog_cost: 10
  cm_cost: 100
  pm_cost: 50
  life:    {type: weibull, shape: 4, mean: 23}
  pm_time: {type: uniform, min: 1, max: 3}
  cm_time: {type: uniform, min: 1, max: 6}
sample:
  method: sobol
  count: 512
  seed: 1
  ranges:
    discount: {from: 0.93, to: 0.97}
    capacity: {from: 2, to: 5}                       # drawn in whole lots
    backlog_cost: {from: 3, to: 30, spacing: log}
    cost_ratio: {from: 0.2, to: 0.8}
    life.shape: {from: 2, to: 6}
    life.mean: {from: 18, to: 28}
    cm_time: [{type: fixed, value: 3}, {type: uniform, min: 1, max: 6}, {type: fixed, value: 5}]
