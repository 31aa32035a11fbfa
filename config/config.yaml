# Every parameter and seed of the reproduction. Rates are decimals and times are years.
# Values are the survey's unless marked "ours": it prints no seeds, starting values or plot ranges.
# To change some, edit them here or list only those in a file: ./reproduce --configfile mine.yaml

outdir: results

# How figures are drawn. A change here redraws them and recomputes nothing.
# For one figure, repeat any of these keys under its name: figure_10: { width: 3.3 }
figures:
  formats: [png, pdf] # also svg and tiff
  font: serif # sans-serif, monospace, or the name of an installed font
  font_size: 10.5 # points
  width: 6.3 # inches
  greyscale: false
  rc: {} # any matplotlib setting, such as { axes.grid: false, savefig.dpi: 600 }

# How LaTeX tables are set. A change here typesets them again and recomputes nothing.
# For one table, repeat any of these keys under its name: table_09: { span: false }
tables:
  width: 4.77 # inches of one column of text; 3.3 suits a two-column journal
  booktabs: false # true needs \usepackage{booktabs}
  span: true # a table that is too wide for a column of at most 4 inches spans two

# auto: real data, or a marked stand-in where a source is out of reach.
# real: fail instead.  simulated: use the stand-ins only.
market_data: auto

# `source` is archive (the pinned files in the catalogue) or publisher (current data; not from wibor on).
# eonia also takes estr, the euro short-term rate. `start` and `end` limit the period.
# Your own `file` replaces the source. Its `reader` takes options such as {unit: percent, dayfirst: true},
# a row filter {where: {FREQUENCY: M}}, or a map of columns {maturities: {short: 3m, long: 10y}}.
data:
  catalogue: config/sources.csv
  euribor: { source: archive, start: null, end: null, file: null, reader: {} }
  eonia: { source: archive, start: null, end: null, file: null, reader: {} }
  vix: { source: archive, start: null, end: null, file: null, reader: {} }
  aaa_curve: { source: archive, start: null, end: null, file: null, reader: {} }
  government_yields: { source: archive, start: null, end: null, file: null, reader: {} }
  wibor: { source: archive, start: null, end: null, file: null, reader: {} }
  aaa_short_end: { source: archive, start: null, end: null, file: null, reader: {} }
  fed_funds: { source: archive, start: null, end: null, file: null, reader: {} }
  pre_euro_rates: { source: archive, start: null, end: null, file: null, reader: {} }
  oecd_rates: { source: archive, start: null, end: null, file: null, reader: {} }
  lira_gaps: { source: archive, start: null, end: null, file: null, reader: {} }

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
  # Monthly means. An entrant's spread over the euro rate is a Brownian bridge that ends at zero on entry.
  monthly:
    start: 1954-07
    end: 2023-03
    fed_funds: { kappa: 0.15, theta: 0.055, sigma: 0.07 }
    euro_rate: { kappa: 0.3, theta: 0.04, sigma: 0.04 }
    bridge: { years: 6, spread: 0.04, sigma: 0.008 }
    entrants: # by the year on whose first day they enter
      { Austria: 1999, Belgium: 1999, Finland: 1999, France: 1999, Ireland: 1999, Italy: 1999, Luxembourg: 1999,
        Netherlands: 1999, Portugal: 1999, Spain: 1999, Greece: 2001, Slovenia: 2007, Cyprus: 2008, Malta: 2008,
        Slovakia: 2009, Estonia: 2011, Latvia: 2014, Lithuania: 2015, Croatia: 2023 }
  lira_gaps: # weekly gaps of the model of fit_entry_odds; the two paths run evenly from start to end
    start: 1995-01-04
    end: 1998-08-12
    entry: 1999-01-01
    model: { speed: 1.3, sigma: 0.01, outside_speed: 0.4, outside_level: 0.04 }
    spread: [0.06, 0.06, 0.04, 0.015]
    probability: [0.2, 0.3, 0.6, 0.95]
    noise: 5.0e-4
    persistence: 0.5

# The survey's running example, from Choi and Wirjanto: risk-neutral CIR with drift alpha + beta r.
cir_example: { alpha: 0.00315, beta: -0.0555, sigma: 0.0894 }
reference_rate: 0.05 # ours: where a supplement varies gamma, sigma keeps the example's volatility at this rate
quote_precision: 5.0e-6 # half the last digit of a Euribor quote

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

nonlinear_drift: # Figure 4's parameters from the federal funds rate, on the sample of Ait-Sahalia (1999)
  start: 1963-01
  end: 1998-12
  gamma: 1.5
  orders: [1, 2]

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

claims: # the survey's claims outside its tables
  seed: 252 # ours, for the path before Table 9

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
  gamma: 0.5 # of the volatility sigma r^gamma
  same_volatility: false # true scales sigma with gamma, to keep the volatility at reference_rate
  maturities: [1, 0.75, 0.5, 0.25]
  rates: { from: 0, to: 0.15, points: 15001 } # the step, 1e-5, is inferred from the printed norms
  lowest_rate: 0.02 # ours: where the rates start instead of 0, for a gamma whose formulas are infinite there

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
    pricing: vasicek_based # the survey's formula; exact fits the model's own yields
    quote_decimals: null # 3 rounds the yields in percent as Euribor is rounded
  band: # ours: the spread of Table 4 over other paths
    paths: 200
    seed: 40
    level: 0.99

short_rate: # Figure 10: the short rate estimated from Euribor
  years: [2008, 2010] # ours: the years before Slovakia and Estonia joined
  gamma: 0
  weights: tau_squared
  quotes: continuous # as quoted; simple_act360 converts them first, and docs/guides/rate-files.md has the others
  pricing: vasicek_based # or exact

short_rate_by_year: # ours
  years: [2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018]
  gamma: 0 # Euribor is negative from 2014, which needs 0
  weights: tau_squared
  quotes: continuous
  pricing: vasicek_based

term_structure_fits: # ours: Gaussian factors on each month's last day of Euribor and the AAA curve
  factors: [1, 2, 3, 4]
  fitted_until: 2014 # later dates are forecast; data that lie on one side of it are split in half
  months_ahead: [1, 3, 12]
  euribor_quotes: simple_act360

own_curves: # name a file of curves, and the result own_curves is its fit; see docs/guides/yield-curves.md
  file: null
  reader: {} # options such as {unit: percent, dayfirst: true}
  start: null
  end: null
  quotes: continuous
  factors: null # null lets the fit choose
  price_of_risk: constant # or affine
  penalty: null # false for plain maximum likelihood; null uses it unless factors or model is given
  every: null # such as 1m, to fit only the last curve of each month
  model: null # instead of Gaussian factors, any model that `shortrates price` knows
  parameters: {} # its starting values, where the usual ones will not do
  fixed: []

long_maturity_errors: # ours: Table 3, continued
  maturities: [10, 9, 8, 7, 6, 5, 4, 3, 2, 1]

approximation_errors: # ours: all four CKLS approximations for one model
  model: { alpha: 0.00315, beta: -0.0555, sigma: 0.2, gamma: 0.75 }
  rates: { from: 0.01, to: 0.15, points: 15 }
  maturities: [1, 5, 10]
  tolerance: 1.0e-8 # of the reference yields

experiment: # ours: any model that `shortrates price` knows, by any methods
  model: cir # or your own class, as "my_models.py:ThreeHalves"
  parameters: { kappa: 0.5, theta: 0.04, sigma: 0.1 } # replaced as a whole when you name another model
  methods: [vasicek_based, choi_wirjanto, { method: log_taylor, order: 6 }]
  reference: auto # a method like the others, such as { method: pde, tolerance: 1.0e-9 }
  maturities: [0.25, 1, 5]
  states: [0.02, 0.06] # for a model of several variables, a list each

one_factor_orders: # ours: the theorems, measured
  gammas: [0.25, 0.5, 0.75, 1, 1.5]
  rate: 0.08
  maturity: 0.05 # and twice that

accuracy_map: # ours: where each approximation is as good as a quote
  gammas: [0.25, 0.5, 1, 1.5]
  rates: { from: 0.01, to: 0.15, points: 15 }
  maturities: { from: 0.05, to: 30, points: 25 } # evenly spaced in their logarithm
  taylor_order: 7
  exponent_order: 6

table_05: # the Dothan model
  mu: 0.005
  alpha: 0 # other values of these two give dr = (alpha + mu r) dt + sigma r^gamma dw
  gamma: 1
  variances: [0.01, 0.02, 0.03]
  rate: 0.035
  maturities: [1, 2, 3, 4, 5, 10]
  orders: [3, 5, 7]
  face_value: 100

black_karasinski: # Tables 6 and 7: d ln r = a (ln level - ln r) dt + sigma dw
  a: 0.1 # the value that the printed numbers belong to
  caption_a: 1 # the value that their captions give
  level: 0.04
  sigma: 0.85
  rate: 0.06

table_06:
  maturities: [0.5, 1]
  orders: [1, 2, 3, 4, 5, 6]

table_07:
  maturities: [5, 10, 20]
  steps: [5, 2.5, 1]
  order: 6
  monte_carlo: { paths: 131072, step: 0.25, seed: 7 } # ours

fong_vasicek: # Table 8 and its supplements; rho is not printed
  model: { kappa1: 0.109, theta1: 0.0652, kappa2: 1.482, theta2: 0.000264, v: 0.01934, rho: 0, lambda1: -11, lambda2: -6 }
  rate: 0.04

table_08:
  variances: [1.6e-4, 2.4e-4, 3.2e-4]
  printed_as_order_1: 4.0e-4 # the survey prints the exact yields at this variance under that heading
  maturities: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]

fast_scale_errors: # ours: errors as the volatility's time scale shrinks
  epsilons: [0.016, 0.004, 0.001, 0.00025]
  fong_vasicek_epsilons: [1.0e-3, 1.0e-4, 1.0e-5, 1.0e-6] # its error of order 1 changes sign near 0.03
  maturity: 5
  tolerance: 1.0e-8 # of the reference yields
  cir:
    model: { kappa: 0.5, theta: 0.05, lambda1: -2, lambda2: -1 }
    dispersion: { kappa: 2, thetas: [0.01, 0.04], weights: [0.6, 0.4], v: 0.1 } # two clusters
    state: [0.04, 0.01]

averaged_price: # ours
  maturities: [0.25, 1, 2, 5, 10, 20]

table_09: # the CIR convergence model, with the printed risk-neutral parameters
  model: { a1: 0.0075, a2: -2, a3: 2, b1: 0.003, b2: -0.2, sigma_d: 0.03, sigma_e: 0.01 }
  gamma_d: 0.5 # where other values of these three leave no formula, the PDE solver gives the exact yields
  gamma_e: 0.5
  rho: 0
  maturities: [0.25, 0.5, 0.75, 1, 5, 10, 20, 30]
  states: # (domestic, European)
    first: [0.017, 0.01]
    last: [0.0175, 0.0106]
    last_fitted: null # null fits it to the printed exact yields of the last day

convergence_orders: # ours: volatile, correlated models, so that the errors stand well above the referee's
  maturities: [0.1, 0.05, 0.025]
  tolerance: 1.0e-10 # of the reference yields
  two_factor:
    model: { a1: 0.0075, a2: -1, a3: 1, b1: 0.003, b2: -0.2, sigma_d: 0.5, sigma_e: 0.5, gamma_d: 1, gamma_e: 0.75, rho: 0.8 }
    state: [0.1, 0.12]
  three_factor:
    model:
      { a1: 0.002, a2: -1, a3: 1, a4: 1, b1: 0.02, b2: -1, c1: 0.002, c2: -0.1,
        sigma_d: 0.2, sigma_1: 0.05, sigma_2: 0.03, gamma_d: 0.75, gamma_1: 0.5, gamma_2: 0.5,
        rho_d1: 0.4, rho_d2: 0.2, rho_12: -0.3 }
    state: [0.15, 0.05, 0.03]

correlation_effect: # ours
  rhos: [0.1, 0.3, -0.9]
  maturities: { from: 0.25, to: 30, points: 25 } # evenly spaced in their logarithm

time_series: # Table 2 and its supplements: one-month US rates
  start: 1964-06
  end: 1989-12
  lags: 0 # of the moments' autocorrelation

series_methods: # ours: Table 2's models by every method
  series: [Irates] # and Mishkin
  order: 2
  seed: 1
  chains: 4
  draws: 250

series_fit: # ours: any one-factor model on one rate, as `shortrates fit-series` fits it
  data: fed_funds # or eonia, irates, mishkin
  file: null # your own series, in place of `data`
  reader: {}
  start: null
  end: null
  step: null # in years; by default from the dates
  model: ckls
  parameters: {} # starting values, and the values of the fixed ones
  fixed: []
  method: likelihood # or expansion, gmm, robust_gmm, indirect, bayes
  options: {} # the method's: order, lags, seed, simulations, priors, chains, draws

series_recovery: # ours: each method's bias and coverage
  model: vasicek
  parameters: { kappa: 0.5, theta: 0.05, sigma: 0.01 }
  fixed: []
  rate: 0.05
  years: 25
  steps_per_year: 12
  paths: 30
  seed: 1
  level: 0.95
  methods: [likelihood, expansion, gmm, robust_gmm, indirect, bayes]
  draws: 100 # for bayes

bond_options: # ours: the same options under each of Table 2's models
  series: Irates # or Mishkin
  kind: call
  expiry: 1
  maturity: 5
  rates: [0.03, 0.07, 0.12]
  moneyness: [0.98, 1, 1.02] # the strike over the forward price

us_curve_fits: # ours: the curve estimators on the Irates panel
  start: 1964-06
  end: 1989-12
  longest_maturity: 5
  gammas: [0, 0.5, 1]
  weights: tau_squared
  pricing: vasicek_based

interval_coverage: # ours: how often the curve estimators' intervals hold the truth
  model: { alpha: 0.008, beta: -0.2, volatility: 0.015, rate: 0.04 } # sigma gives that volatility at that rate
  maturities: [0.25, 0.5, 1, 2, 3, 5, 7, 10]
  days: 252
  noise: 2.0e-4
  persistence: 0.95 # from day to day
  share: 0.8 # of the variance of shared noise
  level: 0.95
  samples: 40
  seed: 13
  cases:
    - { short_rate: observed, gamma: 0, weights: tau_squared, pricing: vasicek_based }
    - { short_rate: observed, gamma: 0.5, weights: tau_squared, pricing: vasicek_based }
    - { short_rate: estimated, gamma: 0, weights: tau_squared, pricing: vasicek_based }

convergence_recovery: # ours: the convergence fit, tried on simulated curves
  model: { a1: 0.0075, a2: -2, a3: 2, b1: 0.012, b2: -0.3, sigma_d: 0.1, sigma_e: 0.07, gamma_d: 0.5, gamma_e: 0.5, rho: 0 }
  start: [0.06, 0.04]
  maturities: [0.0833, 0.25, 0.5, 0.75, 1, 2, 3]
  days: 252
  seed: 12
  pricing: vasicek_based

convergence_fit: # ours: the domestic curves of data.wibor against Euribor
  start: 2008-01-01
  end: 2008-12-31
  domestic_rate: shortest # the shortest tenor stands for it; or estimated, as in the command
  european_rate: estimated # or eonia
  options: # european_quotes: null takes them as the domestic ones
    { gamma_d: 0, gamma_e: 0, rho: 0, tie_speeds: false, weights: tau_squared, quotes: continuous,
      european_quotes: null, pricing: vasicek_based }

euro_entry: # ours: monthly means of 3-month rates before each country's first month with the euro
  countries:
    - { name: Italy, entry: 1999-01 }
    - { name: Spain, entry: 1999-01 }
    - { name: Portugal, entry: 1999-01 }
    - { name: Ireland, entry: 1999-01 }
    - { name: Finland, entry: 1999-01 }
    - { name: Greece, entry: 2001-01 }
    - { name: Slovenia, entry: 2007-01 }
    - { name: Cyprus, entry: 2008-01 }
    - { name: Malta, entry: 2008-01 }
    - { name: Slovakia, entry: 2009-01 }
    - { name: Estonia, entry: 2011-01 }
    - { name: Latvia, entry: 2014-01 }
    - { name: Lithuania, entry: 2015-01 }
    - { name: Croatia, entry: 2023-01 }
  # More countries. Without a `file` the rates are the OECD's. `european_file` replaces the euro area's, which end
  # in 2023-03. `reader` and `european_reader` take the reader's options.
  candidates: [] # such as [{ name: Poland, entry: 2030-01, file: wibor.csv, reader: { column: 3m } }]
  months: 42 # of data in a fit; Corzo and Schwartz took 3.5 years
  robust: true # leave runs of spikes out of the fits
  seed: 15 # of the test of a = 0
  forecasts: { horizon: 12, last: 36, refit_every: 6 } # in months

entry_odds: # ours: the market's probability of entry, from a history of the gaps between two yield curves
  # Without a `file` the gaps are data.lira_gaps. Each of `later_starts` adds a fit to a shorter sample.
  countries:
    - { name: Italy, entry: [1999-01-01], start: 1995-01-01, later_starts: [1996-01-01] }
  # Your own gaps as `file`, or domestic curves with a `european_file`. Also: reader, european_reader, quotes, fixed.
  candidates: [] # such as [{ name: Czechia, entry: [2030-01-01, 2033-01-01], file: czk.csv, european_file: eur.csv }]

credit_spreads: # Figure 11; all but the end are ours
  start: 2004-09
  end: 2012-02
  countries: [Germany, France, Italy, Spain, Portugal, Ireland, Greece]
  yield_maturity: 10 # of the countries' yields
  yield_quotes: par_annual # they are yields of coupon bonds; zero yields are `continuous`
  curves: [] # whole curves, to replace or add countries: [{ name: Italy, file: btp.csv, quotes: par_semiannual }]
  factors: 3 # of the risk-free model; null lets the fit choose
  longest_maturity: 10 # of the AAA curve
  weights: equal # of a whole country curve's maturities

figure_11:
  right_axis: Greece
