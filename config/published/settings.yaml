# The settings under which each table is the survey's. If the config differs in any of them, the
# comparison gives that table's numbers the verdict not_compared. Seeds and tolerances are free.
2:
  time_series: { start: "1964-06", end: "1989-12", lags: 0 }
3:
  cir_example: &cir_example { alpha: 0.00315, beta: -0.0555, sigma: 0.0894 }
  table_03:
    gamma: 0.5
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
      pricing: vasicek_based
      quote_decimals: null
5:
  table_05:
    { mu: 0.005, alpha: 0, gamma: 1, variances: [0.01, 0.02, 0.03], rate: 0.035, maturities: [1, 2, 3, 4, 5, 10], orders: [3, 5, 7],
      face_value: 100 }
6:
  black_karasinski: &black_karasinski { a: 0.1, caption_a: 1, level: 0.04, sigma: 0.85, rate: 0.06 }
  table_06: { maturities: [0.5, 1], orders: [1, 2, 3, 4, 5, 6] }
7:
  black_karasinski: *black_karasinski
  table_07: { maturities: [5, 10, 20], steps: [5, 2.5, 1], order: 6 }
8:
  fong_vasicek:
    model: { kappa1: 0.109, theta1: 0.0652, kappa2: 1.482, theta2: 0.000264, v: 0.01934, rho: 0, lambda1: -11, lambda2: -6 }
    rate: 0.04
  table_08: { variances: [1.6e-4, 2.4e-4, 3.2e-4], maturities: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], printed_as_order_1: 4.0e-4 }
9:
  table_09:
    model: { a1: 0.0075, a2: -2, a3: 2, b1: 0.003, b2: -0.2, sigma_d: 0.03, sigma_e: 0.01 }
    gamma_d: 0.5
    gamma_e: 0.5
    rho: 0
    maturities: [0.25, 0.5, 0.75, 1, 5, 10, 20, 30]
    states: { first: [0.017, 0.01], last: [0.0175, 0.0106] }
