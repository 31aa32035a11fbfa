# An accuracy study with no code of its own: each scenario is a model, and the methods that suit it.
title: Yield errors of the series methods at r = 5%
results: [experiment]
set:
  experiment:
    methods: [{ method: taylor, order: 5 }, { method: log_taylor, order: 5 }]
    reference: { method: auto, tolerance: 1.0e-9 }
    maturities: [1, 2, 3, 5]
    states: [0.05]
scenarios:
  CIR: { experiment: { model: cir, parameters: { kappa: 0.5, theta: 0.04, sigma: 0.1 } } }
  Dothan: { experiment: { model: dothan, parameters: { mu: 0.005, sigma: 0.3 } } }
table: { panels: scenario, rows: tau, columns: method, values: error_bp }
plot: { x: tau, y: error_bp, lines: method, panels: scenario, log: true, xlabel: Maturity (years), ylabel: Error (basis points) }
