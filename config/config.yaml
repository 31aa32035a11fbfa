# Every parameter and seed of the reproduction. Rates are decimals and times are years.
# Values are the survey's unless marked "ours": it prints no seeds, starting values or plot ranges.
# To change some, edit them here or list only those in a file: ./reproduce --configfile mine.yaml

outdir: results

# auto: real data, or a marked stand-in where a source is out of reach.
# real: fail instead.  simulated: use the stand-ins only.
market_data: auto

# Each data set comes from the pinned files in the catalogue, or from your own `file`.
# `reader` takes the options of shortrates.read_curves, such as {unit: percent, dayfirst: true}.
data:
  catalogue: config/sources.csv
  euribor: { file: null, reader: {} }
  eonia: { file: null, reader: {} }
  vix: { file: null, reader: {} }
  aaa_curve: { file: null, reader: {} }
  government_yields: { file: null, reader: {} }
  wibor: { file: null, reader: {} }

# Ours. The simulated stand-ins: euro rates are a sum of two CIR factors, other rates add a CIR spread.
stand_ins:
  seed: 1
  start: 2007-01-01
  end: 2018-12-31
  fast_factor: { kappa: 1.5, theta: 0.01, sigma: 0.1 }
  slow_factor: { kappa: 0.1, theta: 0.02, sigma: 0.05 }
  spread: { kappa: 0.2, theta: 0.015, sigma: 0.07 }
  vix: { kappa: 4, theta: -1.7, sigma: 1 } # Black-Karasinski
  countries: [Germany, France, Italy, Spain, Portugal, Ireland, Greece]

# The survey's running example, from Choi and Wirjanto: risk-neutral CIR with drift alpha + beta r.
cir_example: { alpha: 0.00315, beta: -0.0555, sigma: 0.0894 }

figure_01: # ours: an Ornstein-Uhlenbeck path
  model: { kappa: 1, theta: 0.04, sigma: 0.01 }
  start: 0.08
  years: 10
  steps_per_year: 252
  seed: 1

figure_02: # ours: EONIA and the shortest Euribor tenors
  tenors: 2
  start: 2007-01-01
  end: 2015-12-31

figure_04: # the drift of Ait-Sahalia's model
  drift: { alpha_minus1: 0.000693, alpha0: -0.0347, alpha1: 0.676, alpha2: -4.059 }
  rates: { from: 0.005, to: 0.25, points: 246 } # ours

figure_05: # ours: curves with the same first point
  tolerance: 1.0e-5 # one unit of a quote's last digit
  curves: 3

figure_06: # two CIR factors, from Chen and Scott
  first: { kappa: 0.7298, theta: 0.04013, sigma: 0.16885 }
  second: { kappa: 0.021185, theta: 0.022543, sigma: 0.054415 }
  start: [0.04013, 0.022543] # ours, as are the next three
  years: 10
  steps_per_year: 252
  seed: 6

figure_07: # ours: the period of VIX
  start: 1990-01-01
  end: 2015-12-31

figure_08: # the convergence model of Corzo and Schwartz, in the real measure
  model: { a: 0.0938, b: 3.67, c: 0.2087, d: 0.035, sigma_d: 0.032, sigma_e: 0.016, rho: 0.219 }
  start: [0.1, 0.04] # ours (domestic, European), as are the next three
  years: 5
  steps_per_year: 252
  seed: 8

figure_09: # ours: where the approximations of cir_example are drawn
  rates: [0.01, 0.04, 0.07, 0.1]
  maturities: { from: 0, to: 10, points: 21 }

table_03: # errors of the Choi-Wirjanto approximations of cir_example
  maturities: [1, 0.75, 0.5, 0.25]
  rates: { from: 0, to: 0.15, points: 15001 } # the step, 1e-5, is inferred from the printed norms

calibration: # Table 4: curves simulated from cir_example, then fitted
  seed: 4 # ours
  path:
    start: null # ours; null is the long-run mean, -alpha / beta
    days: 252
    days_per_year: 252
  fit:
    months: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
    years: [1, 2, 3, 4, 5]
    gammas: [0, 0.25, 0.5, 0.75, 1]
    weights: tau_squared # or tau, equal
    quote_decimals: null # 3 rounds the yields in percent as Euribor is rounded
  band: # ours: the spread of Table 4 over other paths
    paths: 200
    seed: 40
    level: 0.99 # wide, because 40 printed numbers are held against it

short_rate: # Figure 10: the short rate estimated from Euribor
  years: [2008, 2010] # ours: the years before Slovakia and Estonia joined
  gamma: 0
  weights: tau_squared
  quotes: continuous # as quoted; simple_act360 converts them first
