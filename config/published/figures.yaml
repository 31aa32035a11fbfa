# The settings under which each figure can test the survey. If the config differs in any of them, that figure's claims
# get the verdict not_compared. They are the survey's parameters, and the ranges that decide what a test measures.
4:
  figure_04:
    drift: { alpha_minus1: 0.000693, alpha0: -0.0347, alpha1: 0.676, alpha2: -4.059 }
    rates: { from: 0.005, to: 0.25, points: 246 }
6:
  figure_06:
    first: { kappa: 0.7298, theta: 0.04013, sigma: 0.16885 }
    second: { kappa: 0.021185, theta: 0.022543, sigma: 0.054415 }
8:
  figure_08:
    model: { a: 0.0938, b: 3.67, c: 0.2087, d: 0.035, sigma_d: 0.032, sigma_e: 0.016, rho: 0.219 }
9:
  cir_example: { alpha: 0.00315, beta: -0.0555, sigma: 0.0894 }
  figure_09:
    rates: [0.01, 0.04, 0.07, 0.1]
    maturities: { from: 0, to: 10, points: 21 }
10:
  short_rate: { years: [2008, 2010], gamma: 0, weights: tau_squared }
11:
  credit_spreads:
    { start: "2004-09", end: "2012-02", countries: [Germany, France, Italy, Spain, Portugal, Ireland, Greece], curves: [] }
