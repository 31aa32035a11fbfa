# The column `best` marks the gamma that each path would choose. The true one is 0.5.
title: Fit of each γ over 50 paths
results: [table_04]
vary:
  calibration.seed: { from: 1, to: 50 }
  calibration.fit.quote_decimals: [null, 3]
table: { panels: maturities, rows: gamma, columns: calibration.fit.quote_decimals, values: objective, format: .1e }
plot:
  x: gamma
  y: objective
  lines: calibration.fit.quote_decimals
  panels: maturities
  log: true
  xlabel: Assumed γ
  ylabel: Minimised objective F
