# The settings under which each table is the survey's. If the config differs in any of them, the
# comparison gives that table's numbers the verdict not_compared. Seeds and tolerances are free.
3:
  cir_example: &cir_example { alpha: 0.00315, beta: -0.0555, sigma: 0.0894 }
  table_03:
    maturities: [1, 0.75, 0.5, 0.25]
    rates: { from: 0, to: 0.15, points: 15001 }
4:
  cir_example: *cir_example
  calibration:
    path: { start: null, days: 252, days_per_year: 252 }
    fit:
      months: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
      years: [1, 2, 3, 4, 5]
      gammas: [0, 0.25, 0.5, 0.75, 1]
      weights: tau_squared
      quote_decimals: null
    band: { paths: 200, level: 0.99 }
