commands:
  calibrate:
    --beta-bounds: {}
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --gamma: {default: '0.5'}
    --json: {}
    --label: {}
    --map: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --pricing:
      choices: [vasicek_based, exact]
      default: vasicek_based
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --save: {}
    --sheet: {}
    --short-rate: {default: shortest}
    --start: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --weights:
      choices: [tau_squared, tau, equal]
      default: tau_squared
    --where: {}
    -o: {}
    argument 1: {required: true}
  compare-series:
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --json: {}
    --label: {}
    --map: {}
    --model: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --sheet: {}
    --start: {}
    --step: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -o: {}
    argument 1: {required: true}
  download:
    --archive: {}
    --csv: {}
    --end: {}
    --json: {}
    --output: {}
    --plot: {}
    --start: {}
    --tenors: {}
    -o: {}
    argument 1:
      choices: [euribor, eonia, estr, aaa_curve, government_yields, vix, wibor, fed_funds, pre_euro_rates, oecd_rates]
      required: true
  estimate:
    --beta-bounds: {}
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --gamma: {default: 0}
    --json: {}
    --label: {}
    --map: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --pricing:
      choices: [vasicek_based, exact]
      default: vasicek_based
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --refine: {default: true}
    --save: {}
    --sheet: {}
    --start: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --two-step: {default: true}
    --unit:
      choices: [percent, decimal, bp]
    --weights:
      choices: [tau_squared, tau, equal]
      default: tau_squared
    --where: {}
    -o: {}
    argument 1: {required: true}
  examples:
    argument 1: {default: examples}
  fit:
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --european: {}
    --factors: {}
    --fixed: {}
    --json: {}
    --label: {}
    --map: {}
    --model: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --price-of-risk:
      choices: [constant, affine]
      default: constant
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --save: {}
    --sheet: {}
    --start: {}
    --step: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -o: {}
    argument 1: {required: true}
    argument 2: {}
  fit-convergence:
    --a2-bounds: {}
    --beta-bounds: {}
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --domestic-rate: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --european-quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
    --european-rate: {}
    --gamma-d: {default: 0}
    --gamma-e: {default: 0}
    --json: {}
    --label: {}
    --map: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --pricing:
      choices: [vasicek_based, exact]
      default: vasicek_based
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --rho: {default: 0}
    --save: {}
    --sheet: {}
    --start: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --tie-speeds: {}
    --unit:
      choices: [percent, decimal, bp]
    --weights:
      choices: [tau_squared, tau, equal]
      default: tau_squared
    --where: {}
    -o: {}
    argument 1: {required: true}
    argument 2: {required: true}
  fit-convergence-series:
    --averaged: {}
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --entry: {}
    --european-where: {}
    --fix: {}
    --form:
      choices: [vasicek, cir, ckls]
      default: vasicek
    --json: {}
    --label: {}
    --long-maturity: {default: 10y}
    --long-quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: par_annual
    --long-yields: {}
    --map: {}
    --maturity: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --save: {}
    --seed: {default: 0}
    --sheet: {}
    --start: {}
    --step: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -o: {}
    argument 1: {required: true}
    argument 2: {required: true}
  fit-euro-entry:
    --averaged: {}
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --entry: {required: true}
    --european-where: {}
    --factors: {}
    --fix: {}
    --json: {}
    --label: {}
    --map: {}
    --maturity: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --save: {}
    --sheet: {}
    --start: {}
    --step: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -o: {}
    argument 1: {required: true}
    argument 2: {required: true}
  fit-series:
    --chains: {}
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --draws: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --fixed: {}
    --json: {}
    --label: {}
    --lags: {default: 0}
    --map: {}
    --method:
      choices: [likelihood, expansion, gmm, robust_gmm, indirect, bayes, nowman]
      default: gmm
    --model: {default: ckls}
    --monthfirst: {}
    --order: {}
    --output: {}
    --plot: {}
    --prior: {}
    --save: {}
    --seed: {}
    --sheet: {}
    --simulations: {}
    --start: {}
    --step: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -m:
      choices: [likelihood, expansion, gmm, robust_gmm, indirect, bayes, nowman]
      default: gmm
    -o: {}
    argument 1: {required: true}
    argument 2: {}
  forecast:
    --csv: {}
    --horizons: {default: '1m,3m,6m,1y'}
    --json: {}
    --level: {default: 95%}
    --maturities: {}
    --output: {}
    --plot: {}
    --seed: {default: 0}
    -o: {}
    -t: {}
    argument 1: {required: true}
  implied-entry:
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dates: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --json: {}
    --label: {}
    --map: {}
    --model: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --sheet: {}
    --sigma: {}
    --speed: {}
    --start: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -o: {}
    argument 1: {required: true}
    argument 2: {required: true}
  inspect:
    --column: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --json: {}
    --label: {}
    --map: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --sheet: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -o: {}
    argument 1: {required: true}
  match-curve:
    --column: {}
    --csv: {}
    --curve: {required: true}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --json: {}
    --label: {}
    --map: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --rate: {}
    --save: {}
    --sheet: {}
    --start: {}
    --state: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    -o: {}
    -r: {}
    argument 1: {required: true}
    argument 2: {}
  option:
    --coupon: {}
    --csv: {}
    --every: {}
    --expiry: {required: true}
    --fixed-rate: {}
    --json: {}
    --kind:
      choices: [call, put, payer, receiver, cap, floor]
      default: call
    --maturity: {}
    --method: {default: auto}
    --notional: {default: 1}
    --option: {}
    --output: {}
    --payment-times: {}
    --plot: {}
    --rate: {}
    --state: {}
    --strike: {}
    -m: {default: auto}
    -o: {}
    -r: {}
    argument 1: {required: true}
    argument 2: {}
  present-value:
    --amounts: {required: true}
    --csv: {}
    --json: {}
    --method: {default: auto}
    --option: {}
    --output: {}
    --plot: {}
    --rate: {}
    --state: {}
    --times: {required: true}
    -m: {default: auto}
    -o: {}
    -r: {}
    argument 1: {required: true}
    argument 2: {}
  price:
    --csv: {}
    --json: {}
    --maturities: {default: '3m,6m,1y,2y,5y,10y'}
    --method: {default: auto}
    --option: {}
    --output: {}
    --plot: {}
    --rate: {}
    --state: {}
    --tau: {default: '3m,6m,1y,2y,5y,10y'}
    -m: {default: auto}
    -o: {}
    -r: {}
    -t: {default: '3m,6m,1y,2y,5y,10y'}
    argument 1: {required: true}
    argument 2: {}
  reproduce:
    argument 1: {required: true}
    argument 2: {}
  scenarios:
    --csv: {}
    --json: {}
    --maturities: {default: '1y,2y,5y,10y'}
    --max-step: {}
    --measure:
      choices: [real, risk_neutral]
      default: risk_neutral
    --method: {default: auto}
    --option: {}
    --output: {}
    --paths: {default: 1000}
    --plot: {}
    --rate: {}
    --seed: {}
    --state: {}
    --steps: {}
    --times: {}
    --years: {}
    -m: {default: auto}
    -o: {}
    -r: {}
    -t: {default: '1y,2y,5y,10y'}
    argument 1: {required: true}
    argument 2: {}
  simulate:
    --csv: {}
    --json: {}
    --measure:
      choices: [real, risk_neutral]
      default: real
    --output: {}
    --paths: {default: 100}
    --plot: {}
    --rate: {}
    --scheme: {default: auto}
    --seed: {}
    --state: {}
    --steps: {}
    --years: {default: '1'}
    -o: {}
    -r: {}
    argument 1: {required: true}
    argument 2: {}
  spreads:
    --column: {}
    --countries: {}
    --csv: {}
    --date-column: {}
    --date-format: {}
    --dayfirst: {}
    --duplicates:
      choices: [error, first, last]
    --encoding: {}
    --end: {}
    --factors: {}
    --joint: {}
    --json: {}
    --label: {}
    --longest: {}
    --map: {}
    --maturity: {default: 10y}
    --monthfirst: {}
    --monthly: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --reference-quotes:
      choices: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      default: continuous
    --sheet: {}
    --start: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    --where: {}
    --yields: {}
    -o: {}
    argument 1: {required: true}
    argument 2: {}
config:
  accuracy_map.exponent_order: 6
  accuracy_map.gammas: [0.25, 0.5, 1.0, 1.5]
  accuracy_map.maturities.from: 0.05
  accuracy_map.maturities.points: 25
  accuracy_map.maturities.to: 30.0
  accuracy_map.rates.from: 0.01
  accuracy_map.rates.points: 15
  accuracy_map.rates.to: 0.15
  accuracy_map.taylor_order: 7
  approximation_errors.maturities: [1.0, 5.0, 10.0]
  approximation_errors.model.alpha: 0.00315
  approximation_errors.model.beta: -0.0555
  approximation_errors.model.gamma: 0.75
  approximation_errors.model.sigma: 0.2
  approximation_errors.rates.from: 0.01
  approximation_errors.rates.points: 15
  approximation_errors.rates.to: 0.15
  approximation_errors.tolerance: 1.0e-08
  averaged_price.maturities: [0.25, 1.0, 2.0, 5.0, 10.0, 20.0]
  black_karasinski.a: 0.1
  black_karasinski.caption_a: 1.0
  black_karasinski.level: 0.04
  black_karasinski.rate: 0.06
  black_karasinski.sigma: 0.85
  bond_options.expiry: 1.0
  bond_options.kind: call
  bond_options.maturity: 5.0
  bond_options.moneyness: [0.98, 1.0, 1.02]
  bond_options.rates: [0.03, 0.07, 0.12]
  bond_options.series: Irates
  calibration.band.level: 0.99
  calibration.band.paths: 200
  calibration.band.seed: 40
  calibration.fit.gammas: [0.0, 0.25, 0.5, 0.75, 1.0]
  calibration.fit.months: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0]
  calibration.fit.pricing: vasicek_based
  calibration.fit.quote_decimals: null
  calibration.fit.weights: tau_squared
  calibration.fit.years: [1.0, 2.0, 3.0, 4.0, 5.0]
  calibration.path.days: 252
  calibration.path.days_per_year: 252
  calibration.path.start: null
  calibration.seed: 4
  cir_example.alpha: 0.00315
  cir_example.beta: -0.0555
  cir_example.sigma: 0.0894
  claims.seed: 252
  convergence_fit.domestic_rate: shortest
  convergence_fit.end: '2008-12-31'
  convergence_fit.european_rate: estimated
  convergence_fit.options.european_quotes: null
  convergence_fit.options.gamma_d: 0.0
  convergence_fit.options.gamma_e: 0.0
  convergence_fit.options.pricing: vasicek_based
  convergence_fit.options.quotes: continuous
  convergence_fit.options.rho: 0.0
  convergence_fit.options.tie_speeds: false
  convergence_fit.options.weights: tau_squared
  convergence_fit.start: '2008-01-01'
  convergence_orders.maturities: [0.1, 0.05, 0.025]
  convergence_orders.three_factor.model.a1: 0.002
  convergence_orders.three_factor.model.a2: -1.0
  convergence_orders.three_factor.model.a3: 1.0
  convergence_orders.three_factor.model.a4: 1.0
  convergence_orders.three_factor.model.b1: 0.02
  convergence_orders.three_factor.model.b2: -1.0
  convergence_orders.three_factor.model.c1: 0.002
  convergence_orders.three_factor.model.c2: -0.1
  convergence_orders.three_factor.model.gamma_1: 0.5
  convergence_orders.three_factor.model.gamma_2: 0.5
  convergence_orders.three_factor.model.gamma_d: 0.75
  convergence_orders.three_factor.model.rho_12: -0.3
  convergence_orders.three_factor.model.rho_d1: 0.4
  convergence_orders.three_factor.model.rho_d2: 0.2
  convergence_orders.three_factor.model.sigma_1: 0.05
  convergence_orders.three_factor.model.sigma_2: 0.03
  convergence_orders.three_factor.model.sigma_d: 0.2
  convergence_orders.three_factor.state: [0.15, 0.05, 0.03]
  convergence_orders.tolerance: 1.0e-10
  convergence_orders.two_factor.model.a1: 0.0075
  convergence_orders.two_factor.model.a2: -1.0
  convergence_orders.two_factor.model.a3: 1.0
  convergence_orders.two_factor.model.b1: 0.003
  convergence_orders.two_factor.model.b2: -0.2
  convergence_orders.two_factor.model.gamma_d: 1.0
  convergence_orders.two_factor.model.gamma_e: 0.75
  convergence_orders.two_factor.model.rho: 0.8
  convergence_orders.two_factor.model.sigma_d: 0.5
  convergence_orders.two_factor.model.sigma_e: 0.5
  convergence_orders.two_factor.state: [0.1, 0.12]
  convergence_recovery.days: 252
  convergence_recovery.maturities: [0.0833, 0.25, 0.5, 0.75, 1.0, 2.0, 3.0]
  convergence_recovery.model.a1: 0.0075
  convergence_recovery.model.a2: -2.0
  convergence_recovery.model.a3: 2.0
  convergence_recovery.model.b1: 0.012
  convergence_recovery.model.b2: -0.3
  convergence_recovery.model.gamma_d: 0.5
  convergence_recovery.model.gamma_e: 0.5
  convergence_recovery.model.rho: 0.0
  convergence_recovery.model.sigma_d: 0.1
  convergence_recovery.model.sigma_e: 0.07
  convergence_recovery.pricing: vasicek_based
  convergence_recovery.seed: 12
  convergence_recovery.start: [0.06, 0.04]
  correlation_effect.maturities.from: 0.25
  correlation_effect.maturities.points: 25
  correlation_effect.maturities.to: 30.0
  correlation_effect.rhos: [0.1, 0.3, -0.9]
  credit_spreads.countries: [Germany, France, Italy, Spain, Portugal, Ireland, Greece]
  credit_spreads.curves: []
  credit_spreads.end: 2012-02
  credit_spreads.factors: 3
  credit_spreads.longest_maturity: 10.0
  credit_spreads.start: 2004-09
  credit_spreads.weights: equal
  credit_spreads.yield_maturity: 10.0
  credit_spreads.yield_quotes: par_annual
  data.aaa_curve.end: null
  data.aaa_curve.file: null
  data.aaa_curve.reader: {}
  data.aaa_curve.source: archive
  data.aaa_curve.start: null
  data.catalogue: config/sources.csv
  data.eonia.end: null
  data.eonia.file: null
  data.eonia.reader: {}
  data.eonia.source: archive
  data.eonia.start: null
  data.euribor.end: null
  data.euribor.file: null
  data.euribor.reader: {}
  data.euribor.source: archive
  data.euribor.start: null
  data.fed_funds.end: null
  data.fed_funds.file: null
  data.fed_funds.reader: {}
  data.fed_funds.source: archive
  data.fed_funds.start: null
  data.government_yields.end: null
  data.government_yields.file: null
  data.government_yields.reader: {}
  data.government_yields.source: archive
  data.government_yields.start: null
  data.oecd_rates.end: null
  data.oecd_rates.file: null
  data.oecd_rates.reader: {}
  data.oecd_rates.source: archive
  data.oecd_rates.start: null
  data.pre_euro_rates.end: null
  data.pre_euro_rates.file: null
  data.pre_euro_rates.reader: {}
  data.pre_euro_rates.source: archive
  data.pre_euro_rates.start: null
  data.vix.end: null
  data.vix.file: null
  data.vix.reader: {}
  data.vix.source: archive
  data.vix.start: null
  data.wibor.end: null
  data.wibor.file: null
  data.wibor.reader: {}
  data.wibor.source: archive
  data.wibor.start: null
  euro_entry.candidates: []
  euro_entry.countries:
  - {entry: 1999-01, name: Italy}
  - {entry: 1999-01, name: Spain}
  - {entry: 1999-01, name: Portugal}
  - {entry: 1999-01, name: Ireland}
  - {entry: 1999-01, name: Finland}
  - {entry: 2001-01, name: Greece}
  - {entry: 2007-01, name: Slovenia}
  - {entry: 2008-01, name: Cyprus}
  - {entry: 2008-01, name: Malta}
  - {entry: 2009-01, name: Slovakia}
  - {entry: 2011-01, name: Estonia}
  - {entry: 2014-01, name: Latvia}
  - {entry: 2015-01, name: Lithuania}
  - {entry: 2023-01, name: Croatia}
  euro_entry.forecasts.horizon: 12
  euro_entry.forecasts.last: 36
  euro_entry.forecasts.refit_every: 6
  euro_entry.months: 42
  euro_entry.seed: 15
  experiment.maturities: [0.25, 1.0, 5.0]
  experiment.methods:
  - vasicek_based
  - choi_wirjanto
  - {method: log_taylor, order: 6}
  experiment.model: cir
  experiment.parameters.kappa: 0.5
  experiment.parameters.sigma: 0.1
  experiment.parameters.theta: 0.04
  experiment.reference: auto
  experiment.states: [0.02, 0.06]
  fast_scale_errors.cir.dispersion.kappa: 2.0
  fast_scale_errors.cir.dispersion.thetas: [0.01, 0.04]
  fast_scale_errors.cir.dispersion.v: 0.1
  fast_scale_errors.cir.dispersion.weights: [0.6, 0.4]
  fast_scale_errors.cir.model.kappa: 0.5
  fast_scale_errors.cir.model.lambda1: -2.0
  fast_scale_errors.cir.model.lambda2: -1.0
  fast_scale_errors.cir.model.theta: 0.05
  fast_scale_errors.cir.state: [0.04, 0.01]
  fast_scale_errors.epsilons: [0.016, 0.004, 0.001, 0.00025]
  fast_scale_errors.fong_vasicek_epsilons: [0.001, 0.0001, 1.0e-05, 1.0e-06]
  fast_scale_errors.maturity: 5.0
  fast_scale_errors.tolerance: 1.0e-08
  figure_01.model.kappa: 1.0
  figure_01.model.sigma: 0.01
  figure_01.model.theta: 0.04
  figure_01.seed: 1
  figure_01.start: 0.08
  figure_01.steps_per_year: 252
  figure_01.years: 10.0
  figure_02.end: '2015-12-31'
  figure_02.start: '2007-01-01'
  figure_02.tenors: 2
  figure_04.drift.alpha0: -0.0347
  figure_04.drift.alpha1: 0.676
  figure_04.drift.alpha2: -4.059
  figure_04.drift.alpha_minus1: 0.000693
  figure_04.rates.from: 0.005
  figure_04.rates.points: 246
  figure_04.rates.to: 0.25
  figure_05.curves: 3
  figure_05.tolerance: 1.0e-05
  figure_06.first.kappa: 0.7298
  figure_06.first.sigma: 0.16885
  figure_06.first.theta: 0.04013
  figure_06.second.kappa: 0.021185
  figure_06.second.sigma: 0.054415
  figure_06.second.theta: 0.022543
  figure_06.seed: 6
  figure_06.start: [0.04013, 0.022543]
  figure_06.steps_per_year: 252
  figure_06.years: 10.0
  figure_07.end: '2015-12-31'
  figure_07.start: '1990-01-01'
  figure_08.model.a: 0.0938
  figure_08.model.b: 3.67
  figure_08.model.c: 0.2087
  figure_08.model.d: 0.035
  figure_08.model.rho: 0.219
  figure_08.model.sigma_d: 0.032
  figure_08.model.sigma_e: 0.016
  figure_08.seed: 8
  figure_08.start: [0.1, 0.04]
  figure_08.steps_per_year: 252
  figure_08.years: 5.0
  figure_09.maturities.from: 0.0
  figure_09.maturities.points: 21
  figure_09.maturities.to: 10.0
  figure_09.rates: [0.01, 0.04, 0.07, 0.1]
  figure_11.right_axis: Greece
  figures.font: serif
  figures.font_size: 10.5
  figures.formats: [png, pdf]
  figures.greyscale: false
  figures.rc: {}
  figures.width: 6.3
  fong_vasicek.model.kappa1: 0.109
  fong_vasicek.model.kappa2: 1.482
  fong_vasicek.model.lambda1: -11.0
  fong_vasicek.model.lambda2: -6.0
  fong_vasicek.model.rho: 0.0
  fong_vasicek.model.theta1: 0.0652
  fong_vasicek.model.theta2: 0.000264
  fong_vasicek.model.v: 0.01934
  fong_vasicek.rate: 0.04
  interval_coverage.cases:
  - {gamma: 0.0, pricing: vasicek_based, short_rate: observed, weights: tau_squared}
  - {gamma: 0.5, pricing: vasicek_based, short_rate: observed, weights: tau_squared}
  - {gamma: 0.0, pricing: vasicek_based, short_rate: estimated, weights: tau_squared}
  interval_coverage.days: 252
  interval_coverage.level: 0.95
  interval_coverage.maturities: [0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0]
  interval_coverage.model.alpha: 0.008
  interval_coverage.model.beta: -0.2
  interval_coverage.model.rate: 0.04
  interval_coverage.model.volatility: 0.015
  interval_coverage.noise: 0.0002
  interval_coverage.persistence: 0.95
  interval_coverage.samples: 40
  interval_coverage.seed: 13
  interval_coverage.share: 0.8
  long_maturity_errors.maturities: [10.0, 9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0]
  market_data: auto
  nonlinear_drift.end: 1998-12
  nonlinear_drift.gamma: 1.5
  nonlinear_drift.orders: [1, 2]
  nonlinear_drift.start: 1963-01
  one_factor_orders.gammas: [0.25, 0.5, 0.75, 1.0, 1.5]
  one_factor_orders.maturity: 0.05
  one_factor_orders.rate: 0.08
  outdir: results
  own_curves.end: null
  own_curves.factors: null
  own_curves.file: null
  own_curves.fixed: []
  own_curves.model: null
  own_curves.parameters: {}
  own_curves.price_of_risk: constant
  own_curves.quotes: continuous
  own_curves.reader: {}
  own_curves.start: null
  quote_precision: 5.0e-06
  reference_rate: 0.05
  series_fit.data: fed_funds
  series_fit.end: null
  series_fit.file: null
  series_fit.fixed: []
  series_fit.method: likelihood
  series_fit.model: ckls
  series_fit.options: {}
  series_fit.parameters: {}
  series_fit.reader: {}
  series_fit.start: null
  series_fit.step: null
  series_methods.chains: 4
  series_methods.draws: 250
  series_methods.order: 2
  series_methods.seed: 1
  series_methods.series: [Irates]
  series_recovery.draws: 100
  series_recovery.fixed: []
  series_recovery.level: 0.95
  series_recovery.methods: [likelihood, expansion, gmm, robust_gmm, indirect, bayes]
  series_recovery.model: vasicek
  series_recovery.parameters.kappa: 0.5
  series_recovery.parameters.sigma: 0.01
  series_recovery.parameters.theta: 0.05
  series_recovery.paths: 30
  series_recovery.rate: 0.05
  series_recovery.seed: 1
  series_recovery.steps_per_year: 12
  series_recovery.years: 25.0
  short_rate.gamma: 0.0
  short_rate.pricing: vasicek_based
  short_rate.quotes: continuous
  short_rate.weights: tau_squared
  short_rate.years: [2008, 2010]
  short_rate_by_year.gamma: 0.0
  short_rate_by_year.pricing: vasicek_based
  short_rate_by_year.quotes: continuous
  short_rate_by_year.weights: tau_squared
  short_rate_by_year.years: [2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018]
  stand_ins.countries: [Germany, France, Italy, Spain, Portugal, Ireland, Greece]
  stand_ins.end: '2018-12-31'
  stand_ins.fast_factor.kappa: 1.5
  stand_ins.fast_factor.sigma: 0.1
  stand_ins.fast_factor.theta: 0.01
  stand_ins.monthly.bridge.sigma: 0.008
  stand_ins.monthly.bridge.spread: 0.04
  stand_ins.monthly.bridge.years: 6
  stand_ins.monthly.end: 2023-03
  stand_ins.monthly.entrants.Austria: 1999
  stand_ins.monthly.entrants.Belgium: 1999
  stand_ins.monthly.entrants.Croatia: 2023
  stand_ins.monthly.entrants.Cyprus: 2008
  stand_ins.monthly.entrants.Estonia: 2011
  stand_ins.monthly.entrants.Finland: 1999
  stand_ins.monthly.entrants.France: 1999
  stand_ins.monthly.entrants.Greece: 2001
  stand_ins.monthly.entrants.Ireland: 1999
  stand_ins.monthly.entrants.Italy: 1999
  stand_ins.monthly.entrants.Latvia: 2014
  stand_ins.monthly.entrants.Lithuania: 2015
  stand_ins.monthly.entrants.Luxembourg: 1999
  stand_ins.monthly.entrants.Malta: 2008
  stand_ins.monthly.entrants.Netherlands: 1999
  stand_ins.monthly.entrants.Portugal: 1999
  stand_ins.monthly.entrants.Slovakia: 2009
  stand_ins.monthly.entrants.Slovenia: 2007
  stand_ins.monthly.entrants.Spain: 1999
  stand_ins.monthly.euro_rate.kappa: 0.3
  stand_ins.monthly.euro_rate.sigma: 0.04
  stand_ins.monthly.euro_rate.theta: 0.04
  stand_ins.monthly.fed_funds.kappa: 0.15
  stand_ins.monthly.fed_funds.sigma: 0.07
  stand_ins.monthly.fed_funds.theta: 0.055
  stand_ins.monthly.start: 1954-07
  stand_ins.seed: 1
  stand_ins.slow_factor.kappa: 0.1
  stand_ins.slow_factor.sigma: 0.05
  stand_ins.slow_factor.theta: 0.02
  stand_ins.spread.kappa: 0.2
  stand_ins.spread.sigma: 0.07
  stand_ins.spread.theta: 0.015
  stand_ins.start: '2007-01-01'
  stand_ins.vix.kappa: 4.0
  stand_ins.vix.sigma: 1.0
  stand_ins.vix.theta: -1.7
  table_03.maturities: [1.0, 0.75, 0.5, 0.25]
  table_03.rates.from: 0.0
  table_03.rates.points: 15001
  table_03.rates.to: 0.15
  table_05.face_value: 100.0
  table_05.maturities: [1.0, 2.0, 3.0, 4.0, 5.0, 10.0]
  table_05.mu: 0.005
  table_05.orders: [3, 5, 7]
  table_05.rate: 0.035
  table_05.variances: [0.01, 0.02, 0.03]
  table_06.maturities: [0.5, 1.0]
  table_06.orders: [1, 2, 3, 4, 5, 6]
  table_07.maturities: [5.0, 10.0, 20.0]
  table_07.monte_carlo.paths: 131072
  table_07.monte_carlo.seed: 7
  table_07.monte_carlo.step: 0.25
  table_07.order: 6
  table_07.steps: [5.0, 2.5, 1.0]
  table_08.maturities: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0]
  table_08.printed_as_order_1: 0.0004
  table_08.variances: [0.00016, 0.00024, 0.00032]
  table_09.maturities: [0.25, 0.5, 0.75, 1.0, 5.0, 10.0, 20.0, 30.0]
  table_09.model.a1: 0.0075
  table_09.model.a2: -2.0
  table_09.model.a3: 2.0
  table_09.model.b1: 0.003
  table_09.model.b2: -0.2
  table_09.model.sigma_d: 0.03
  table_09.model.sigma_e: 0.01
  table_09.states.first: [0.017, 0.01]
  table_09.states.last: [0.0175, 0.0106]
  table_09.states.last_fitted: null
  term_structure_fits.euribor_quotes: simple_act360
  term_structure_fits.factors: [1, 2, 3, 4]
  term_structure_fits.fitted_until: '2014'
  term_structure_fits.months_ahead: [1, 3, 12]
  time_series.end: 1989-12
  time_series.lags: 0
  time_series.start: 1964-06
  us_curve_fits.end: 1989-12
  us_curve_fits.gammas: [0.0, 0.5, 1.0]
  us_curve_fits.longest_maturity: 5.0
  us_curve_fits.pricing: vasicek_based
  us_curve_fits.start: 1964-06
  us_curve_fits.weights: tau_squared
files:
  .records/comparison.csv.json: null
  .records/report.html.json: null
  .records/sources.csv.json: null
  captions/.records/method_costs.json.json: null
  captions/accuracy_horizons.json: null
  captions/accuracy_horizons.txt: null
  captions/accuracy_map.json: null
  captions/accuracy_map.txt: null
  captions/approximation_errors.json: null
  captions/approximation_errors.txt: null
  captions/averaged_price.json: null
  captions/averaged_price.txt: null
  captions/bond_options.json: null
  captions/bond_options.txt: null
  captions/calibration_band.json: null
  captions/calibration_band.txt: null
  captions/ckls_restrictions.json: null
  captions/ckls_restrictions.txt: null
  captions/claims.json: null
  captions/claims.txt: null
  captions/convergence_fit.json: null
  captions/convergence_fit.txt: null
  captions/convergence_orders.json: null
  captions/convergence_orders.txt: null
  captions/convergence_recovery.json: null
  captions/convergence_recovery.txt: null
  captions/correlation_effect.json: null
  captions/correlation_effect.txt: null
  captions/credit_spreads.json: null
  captions/credit_spreads.txt: null
  captions/euro_entry.json: null
  captions/euro_entry.txt: null
  captions/euro_entry_fits.json: null
  captions/euro_entry_fits.txt: null
  captions/euro_entry_forecasts.json: null
  captions/euro_entry_forecasts.txt: null
  captions/experiment.json: null
  captions/experiment.txt: null
  captions/fast_scale_errors.json: null
  captions/fast_scale_errors.txt: null
  captions/figure_01.json: null
  captions/figure_01.txt: null
  captions/figure_02.json: null
  captions/figure_02.txt: null
  captions/figure_03.json: null
  captions/figure_03.txt: null
  captions/figure_04.json: null
  captions/figure_04.txt: null
  captions/figure_05.json: null
  captions/figure_05.txt: null
  captions/figure_06.json: null
  captions/figure_06.txt: null
  captions/figure_07.json: null
  captions/figure_07.txt: null
  captions/figure_08.json: null
  captions/figure_08.txt: null
  captions/figure_09.json: null
  captions/figure_09.txt: null
  captions/figure_10.json: null
  captions/figure_10.txt: null
  captions/figure_11.json: null
  captions/figure_11.txt: null
  captions/interval_coverage.json: null
  captions/interval_coverage.txt: null
  captions/likelihood_estimates.json: null
  captions/likelihood_estimates.txt: null
  captions/long_maturity_errors.json: null
  captions/long_maturity_errors.txt: null
  captions/method_costs.json: null
  captions/nonlinear_drift.json: null
  captions/nonlinear_drift.txt: null
  captions/one_factor_orders.json: null
  captions/one_factor_orders.txt: null
  captions/series_fit.json: null
  captions/series_fit.txt: null
  captions/series_methods.json: null
  captions/series_methods.txt: null
  captions/series_recovery.json: null
  captions/series_recovery.txt: null
  captions/short_rate_by_year.json: null
  captions/short_rate_by_year.txt: null
  captions/short_rate_fits.json: null
  captions/short_rate_fits.txt: null
  captions/table_01.json: null
  captions/table_01.txt: null
  captions/table_02.json: null
  captions/table_02.txt: null
  captions/table_03.json: null
  captions/table_03.txt: null
  captions/table_04.json: null
  captions/table_04.txt: null
  captions/table_05.json: null
  captions/table_05.txt: null
  captions/table_06.json: null
  captions/table_06.txt: null
  captions/table_07.json: null
  captions/table_07.txt: null
  captions/table_08.json: null
  captions/table_08.txt: null
  captions/table_09.json: null
  captions/table_09.txt: null
  captions/term_structure_fits.json: null
  captions/term_structure_fits.txt: null
  captions/us_curve_fits.json: null
  captions/us_curve_fits.txt: null
  comparison.csv: [table, row, column, published, computed, verdict, note, cause, expected, undetected_error]
  data/.records/aaa_curve.csv.json: null
  data/.records/eonia.csv.json: null
  data/.records/euribor.csv.json: null
  data/.records/fed_funds.csv.json: null
  data/.records/government_yields.csv.json: null
  data/.records/irates.csv.json: null
  data/.records/oecd_rates.csv.json: null
  data/.records/pre_euro_rates.csv.json: null
  data/.records/vix.csv.json: null
  data/.records/wibor.csv.json: null
  data/aaa_curve.csv: [date, 1y, 2y, 3y, 4y, 5y, 6y, 7y, 8y, 9y, 10y, 11y, 12y, 13y, 14y, 15y, 16y, 17y, 18y, 19y, 20y, 21y,
    22y, 23y, 24y, 25y, 26y, 27y, 28y, 29y, 30y, data]
  data/aaa_curve.json: null
  data/eonia.csv: [date, eonia, data]
  data/eonia.json: null
  data/euribor.csv: [date, 1w, 2w, 3w, 1m, 2m, 3m, 4m, 5m, 6m, 7m, 8m, 9m, 10m, 11m, 1y, data]
  data/euribor.json: null
  data/fed_funds.csv: [date, fed_funds, data]
  data/fed_funds.json: null
  data/government_yields.csv: [date, European Union (28 countries), European Union (27 countries), 'Euro area (EA11-2000,
      EA12-2006, EA13-2007, EA15-2008, EA16-2010, EA17-2013, EA18-2014, EA19)', Belgium, Bulgaria, Czech Republic, Denmark,
    Germany (until 1990 former territory of the FRG), Ireland, Greece, Spain, France, Croatia, Italy, Cyprus, Latvia, Lithuania,
    Luxembourg, Hungary, Malta, Netherlands, Austria, Poland, Portugal, Romania, Slovenia, Slovakia, Finland, Sweden, United
      Kingdom, data]
  data/government_yields.json: null
  data/irates.csv: [date, 1m, 2m, 3m, 5m, 6m, 11m, 12m, 36m, 60m, 120m, data]
  data/mishkin.csv: [date, 1m, 3m, data]
  data/oecd_rates.csv: [date, Chile, United States, New Zealand, Denmark, Israel, United Kingdom, Belgium, Russia, Indonesia,
    Hungary, Finland, Luxembourg, Spain, Norway, Japan, Greece, Korea, Austria, Slovakia, Estonia, Slovenia, Canada, Germany,
    Portugal, Iceland, Australia, Ireland, Netherlands, Switzerland, South Africa, Czechia, Poland, China, Sweden, Mexico,
    France, Italy, Colombia, Latvia, Euro area, Lithuania, Costa Rica, India, Bulgaria, Croatia, Romania, data]
  data/oecd_rates.json: null
  data/pre_euro_rates.csv: [date, Austria, Belgium, Cyprus, Germany, Estonia, Greece, Spain, Finland, France, Ireland, Italy,
    Lithuania, Luxembourg, Latvia, Malta, Netherlands, Portugal, Slovenia, Slovakia, data]
  data/pre_euro_rates.json: null
  data/us_rates.json: null
  data/vix.csv: [date, vix, data]
  data/vix.json: null
  data/wibor.csv: [date, 1d, 1m, 3m, 6m, data]
  data/wibor.json: null
  figures/.records/figure_01.csv.json: null
  figures/.records/figure_01.picture.json: null
  figures/.records/figure_02.csv.json: null
  figures/.records/figure_02.picture.json: null
  figures/.records/figure_03.csv.json: null
  figures/.records/figure_03.picture.json: null
  figures/.records/figure_04.csv.json: null
  figures/.records/figure_04.picture.json: null
  figures/.records/figure_05.csv.json: null
  figures/.records/figure_05.picture.json: null
  figures/.records/figure_06.csv.json: null
  figures/.records/figure_06.picture.json: null
  figures/.records/figure_07.csv.json: null
  figures/.records/figure_07.picture.json: null
  figures/.records/figure_08.csv.json: null
  figures/.records/figure_08.picture.json: null
  figures/.records/figure_09.csv.json: null
  figures/.records/figure_09.picture.json: null
  figures/.records/figure_10.csv.json: null
  figures/.records/figure_10.picture.json: null
  figures/.records/figure_11.csv.json: null
  figures/.records/figure_11.picture.json: null
  figures/figure_01.csv: [time, path, mean]
  figures/figure_01.pdf: null
  figures/figure_01.png: null
  figures/figure_02.csv: [date, EONIA, Euribor 1w, Euribor 2w, data]
  figures/figure_02.pdf: null
  figures/figure_02.png: null
  figures/figure_03.csv: [date, curve, maturity, rate, data]
  figures/figure_03.pdf: null
  figures/figure_03.png: null
  figures/figure_04.csv: [rate, drift]
  figures/figure_04.pdf: null
  figures/figure_04.png: null
  figures/figure_05.csv: [date, curve, maturity, rate, data]
  figures/figure_05.pdf: null
  figures/figure_05.png: null
  figures/figure_06.csv: [time, r_1, r_2, r]
  figures/figure_06.pdf: null
  figures/figure_06.png: null
  figures/figure_07.csv: [date, vix, data]
  figures/figure_07.pdf: null
  figures/figure_07.png: null
  figures/figure_08.csv: [time, r_d, r_e, limit]
  figures/figure_08.pdf: null
  figures/figure_08.png: null
  figures/figure_09.csv: [rate, tau, exact, vasicek_based, choi_wirjanto]
  figures/figure_09.pdf: null
  figures/figure_09.png: null
  figures/figure_10.csv: [date, short_rate, standard_error, eonia, data]
  figures/figure_10.pdf: null
  figures/figure_10.png: null
  figures/figure_11.csv: [date, risk_free, Germany, France, Italy, Spain, Portugal, Ireland, Greece, risk_free_error, Germany_error,
    France_error, Italy_error, Spain_error, Portugal_error, Ireland_error, Greece_error, data]
  figures/figure_11.pdf: null
  figures/figure_11.png: null
  intermediate/.records/calibration_path.csv.json: null
  intermediate/.records/credit_spreads.csv.json: null
  intermediate/calibration_path.csv: [day, short_rate]
  intermediate/credit_spreads.csv: [date, risk_free, Germany, France, Italy, Spain, Portugal, Ireland, Greece, risk_free_error,
    Germany_error, France_error, Italy_error, Spain_error, Portugal_error, Ireland_error, Greece_error, data]
  intermediate/short_rate.csv: [date, short_rate, standard_error, eonia, data]
  notebooks/.records/calibration.ipynb.json: null
  notebooks/.records/convergence_model.ipynb.json: null
  notebooks/.records/short_rate.ipynb.json: null
  notebooks/calibration.ipynb: null
  notebooks/convergence_model.ipynb: null
  notebooks/short_rate.ipynb: null
  provenance.json: null
  report.html: null
  sources.csv: [dataset, data, file, origin, unit, publisher, terms, url, sha256, fetched]
  supplement/.records/accuracy_horizons.csv.json: null
  supplement/.records/accuracy_map.csv.json: null
  supplement/.records/accuracy_map.picture.json: null
  supplement/.records/approximation_errors.csv.json: null
  supplement/.records/averaged_price.csv.json: null
  supplement/.records/bond_options.csv.json: null
  supplement/.records/calibration_band.csv.json: null
  supplement/.records/ckls_restrictions.csv.json: null
  supplement/.records/claims.csv.json: null
  supplement/.records/convergence_orders.csv.json: null
  supplement/.records/convergence_recovery.csv.json: null
  supplement/.records/correlation_effect.csv.json: null
  supplement/.records/correlation_effect.picture.json: null
  supplement/.records/euro_entry.csv.json: null
  supplement/.records/euro_entry.picture.json: null
  supplement/.records/euro_entry_fits.csv.json: null
  supplement/.records/euro_entry_forecasts.csv.json: null
  supplement/.records/experiment.csv.json: null
  supplement/.records/fast_scale_errors.csv.json: null
  supplement/.records/fast_scale_errors.picture.json: null
  supplement/.records/interval_coverage.csv.json: null
  supplement/.records/likelihood_estimates.csv.json: null
  supplement/.records/long_maturity_errors.csv.json: null
  supplement/.records/nonlinear_drift.csv.json: null
  supplement/.records/one_factor_orders.csv.json: null
  supplement/.records/series_fit.json.json: null
  supplement/.records/series_methods.csv.json: null
  supplement/.records/series_recovery.csv.json: null
  supplement/.records/short_rate_by_year.csv.json: null
  supplement/.records/term_structure_fits.csv.json: null
  supplement/.records/us_curve_fits.csv.json: null
  supplement/accuracy_horizons.csv: [gamma, rate, method, horizon]
  supplement/accuracy_horizons.md: null
  supplement/accuracy_horizons.tex: null
  supplement/accuracy_map.csv: [gamma, rate, method, horizon]
  supplement/accuracy_map.pdf: null
  supplement/accuracy_map.png: null
  supplement/approximation_errors.csv: [method, tau, error_bp]
  supplement/approximation_errors.md: null
  supplement/approximation_errors.tex: null
  supplement/averaged_price.csv: [tau, averaged_price, one_factor_price, yield_gap_bp]
  supplement/averaged_price.md: null
  supplement/averaged_price.tex: null
  supplement/bond_options.csv: [model, gamma, rate, moneyness, strike, price, matched_price, method, error, data]
  supplement/bond_options.md: null
  supplement/bond_options.tex: null
  supplement/calibration_band.csv: [maturities, gamma, alpha_low, alpha_high, beta_low, beta_high, sigma_low, sigma_high,
    objective_low, objective_high, wins]
  supplement/calibration_band.md: null
  supplement/calibration_band.tex: null
  supplement/ckls_restrictions.csv: [series, model, alpha, beta, sigma, gamma, alpha_error, beta_error, sigma_error, gamma_error,
    statistic, degrees_of_freedom, p_value, rmse_bp, unit_root_p_value, beta_corrected, beta_low, beta_high, data]
  supplement/ckls_restrictions.md: null
  supplement/ckls_restrictions.tex: null
  supplement/claims.csv: [claim, verdict, evidence]
  supplement/claims.md: null
  supplement/claims.tex: null
  supplement/convergence_fit.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, exact_rmse_bp, data]
  supplement/convergence_fit.md: null
  supplement/convergence_fit.tex: null
  supplement/convergence_orders.csv: [model, tau, original, original_eoc, improved, improved_eoc, improved_as_printed, improved_as_printed_eoc]
  supplement/convergence_orders.md: null
  supplement/convergence_orders.tex: null
  supplement/convergence_recovery.csv: [short_rates, parameter, 'true', estimate, error]
  supplement/convergence_recovery.md: null
  supplement/convergence_recovery.tex: null
  supplement/correlation_effect.csv: [type, rho, tau, yield_change]
  supplement/correlation_effect.pdf: null
  supplement/correlation_effect.png: null
  supplement/credit_spreads.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
  supplement/credit_spreads.md: null
  supplement/credit_spreads.tex: null
  supplement/euro_entry.csv: [date, country, months_to_entry, spread, mean, low, high, entry, data]
  supplement/euro_entry.pdf: null
  supplement/euro_entry.png: null
  supplement/euro_entry_fits.csv: [country, model, entry, first, last, months, log_likelihood, p_value, speed, speed_error,
    sigma, sigma_error, pricing_error, pricing_error_error, rho, rho_error, kappa, kappa_error, theta, theta_error, european_sigma,
    european_sigma_error, a, a_error, b, b_error, sigma_d, sigma_d_error, c, c_error, d, d_error, sigma_e, sigma_e_error,
    gamma_d, gamma_d_error, gamma_e, gamma_e_error, lambda_d, lambda_d_error, lambda_e, lambda_e_error, warnings, data]
  supplement/euro_entry_fits.md: null
  supplement/euro_entry_fits.tex: null
  supplement/euro_entry_forecasts.csv: [country, forecasts, random_walk_bp, bridge_bp, fitted_bridge_bp, corzo_schwartz_bp,
    best, data]
  supplement/euro_entry_forecasts.md: null
  supplement/euro_entry_forecasts.tex: null
  supplement/experiment.csv: [method, r, tau, yield, reference, difference_bp, error_bp]
  supplement/experiment.md: null
  supplement/experiment.tex: null
  supplement/fast_scale_errors.csv: [model, order, epsilon, error, eoc, y, density]
  supplement/fast_scale_errors.pdf: null
  supplement/fast_scale_errors.png: null
  supplement/interval_coverage.csv: [gamma, pricing, short_rate, weights, noise, parameter, coverage, width, bias, warned]
  supplement/interval_coverage.md: null
  supplement/interval_coverage.tex: null
  supplement/likelihood_estimates.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
  supplement/likelihood_estimates.md: null
  supplement/likelihood_estimates.tex: null
  supplement/long_maturity_errors.csv: [norm, tau, original, original_eoc, improved, improved_eoc]
  supplement/long_maturity_errors.md: null
  supplement/long_maturity_errors.tex: null
  supplement/nonlinear_drift.csv: [fit, parameter, estimate, standard_error, low, high, printed, data]
  supplement/nonlinear_drift.md: null
  supplement/nonlinear_drift.tex: null
  supplement/one_factor_orders.csv: [method, gamma, order, measured_order, coefficient, measured_coefficient]
  supplement/one_factor_orders.md: null
  supplement/one_factor_orders.tex: null
  supplement/series_fit.csv: [parameter, estimate, standard_error, low, high, data]
  supplement/series_fit.json: null
  supplement/series_fit.md: null
  supplement/series_fit.tex: null
  supplement/series_methods.csv: [series, model, method, parameter, estimate, standard_error, low, high, beta_corrected, prior,
    r_hat, effective_size, data]
  supplement/series_methods.md: null
  supplement/series_methods.tex: null
  supplement/series_recovery.csv: [parameter, method, truth, mean, bias, bias_error, median_bias, rmse, coverage, fits]
  supplement/series_recovery.md: null
  supplement/series_recovery.tex: null
  supplement/short_rate_by_year.csv: [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp,
    sigma_squared, first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, exact_rmse_bp, remarks, data]
  supplement/short_rate_by_year.md: null
  supplement/short_rate_by_year.tex: null
  supplement/short_rate_fits.csv: [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp,
    sigma_squared, first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, exact_rmse_bp, remarks, data]
  supplement/short_rate_fits.md: null
  supplement/short_rate_fits.tex: null
  supplement/term_structure_fits.csv: [curves, estimator, sample, months_ahead, maturity, count, rmse_bp, random_walk_bp,
    data]
  supplement/term_structure_fits.md: null
  supplement/term_structure_fits.tex: null
  supplement/us_curve_fits.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, exact_rmse_bp, data]
  supplement/us_curve_fits.md: null
  supplement/us_curve_fits.tex: null
  tables/.records/table_01.csv.json: null
  tables/.records/table_02.csv.json: null
  tables/.records/table_03.csv.json: null
  tables/.records/table_05.csv.json: null
  tables/.records/table_06.csv.json: null
  tables/.records/table_07.csv.json: null
  tables/.records/table_08.csv.json: null
  tables/.records/table_09.csv.json: null
  tables/table_01.csv: [name, model, equation, alpha, beta, gamma]
  tables/table_01.md: null
  tables/table_01.tex: null
  tables/table_02.csv: [series, model, alpha, beta, sigma, gamma, alpha_error, beta_error, sigma_error, gamma_error, statistic,
    degrees_of_freedom, p_value, rmse_bp, unit_root_p_value, beta_corrected, beta_low, beta_high, sigma_squared, data]
  tables/table_02.md: null
  tables/table_02.tex: null
  tables/table_03.csv: [norm, tau, original, original_eoc, improved, improved_eoc]
  tables/table_03.md: null
  tables/table_03.tex: null
  tables/table_04.csv: [maturities, gamma, alpha, beta, sigma, objective, best]
  tables/table_04.md: null
  tables/table_04.tex: null
  tables/table_05.csv: [sigma_squared, tau, taylor_3, taylor_5, taylor_7, exact]
  tables/table_05.md: null
  tables/table_05.tex: null
  tables/table_06.csv: [tau, order, taylor, exponent_expansion, exact, taylor_caption, exponent_expansion_caption, exact_caption]
  tables/table_06.md: null
  tables/table_06.tex: null
  tables/table_07.csv: [tau, step_5, step_2.5, step_1, monte_carlo, monte_carlo_error, exact, step_5_caption, step_2.5_caption,
    step_1_caption, monte_carlo_caption, monte_carlo_error_caption, exact_caption]
  tables/table_07.md: null
  tables/table_07.tex: null
  tables/table_08.csv: [tau, exact_0.00016, exact_0.00024, exact_0.00032, order_0, order_1, printed_as_order_1]
  tables/table_08.md: null
  tables/table_08.tex: null
  tables/table_09.csv: [day, r_d, r_e, tau, exact, approximate, difference, pde]
  tables/table_09.md: null
  tables/table_09.tex: null
modules: [pipeline.comparison.claims, pipeline.comparison.claims.formulas, pipeline.comparison.claims.prices, pipeline.comparison.loose_solver,
  pipeline.engine.display, pipeline.engine.settings, pipeline.experiments, pipeline.experiments.cir_experiment, pipeline.experiments.countries,
  pipeline.experiments.coverage, pipeline.experiments.curve_figures, pipeline.experiments.error_norms, pipeline.experiments.examples,
  pipeline.experiments.fit_tables, pipeline.experiments.grids, pipeline.experiments.map_methods, pipeline.experiments.series_fits,
  pipeline.experiments.us_series, pipeline.experiments.wording, pipeline.experiments.yearly_fits, pipeline.job, shortrates,
  shortrates.data.inspection, shortrates.data.periods, shortrates.data.publishers, shortrates.data.quotes.conversion, shortrates.data.reader,
  shortrates.data.shapes, shortrates.data.tenors, shortrates.errors, shortrates.estimation.credit.result, shortrates.estimation.curves.calibration,
  shortrates.estimation.curves.convergence, shortrates.estimation.curves.short_rate, shortrates.estimation.curves.spreads,
  shortrates.estimation.entry.backtest, shortrates.estimation.entry.convergence, shortrates.estimation.entry.fit, shortrates.estimation.entry.implied,
  shortrates.estimation.entry.observations, shortrates.estimation.entry.results, shortrates.estimation.filtering.backtest,
  shortrates.estimation.filtering.fit, shortrates.estimation.filtering.forecasts, shortrates.estimation.filtering.result,
  shortrates.estimation.filtering.starts, shortrates.estimation.fits, shortrates.estimation.series.api, shortrates.estimation.series.comparison,
  shortrates.estimation.series.densities.api, shortrates.estimation.series.fit, shortrates.estimation.series.gmm, shortrates.estimation.series.likelihood,
  shortrates.estimation.series.named, shortrates.estimation.storage, shortrates.instruments.cash_flows, shortrates.instruments.claim,
  shortrates.instruments.options, shortrates.models.base, shortrates.models.ckls, shortrates.models.convergence, shortrates.models.dispersion,
  shortrates.models.gaussian, shortrates.models.named, shortrates.models.nonlinear, shortrates.models.shifted, shortrates.models.stochastic_volatility,
  shortrates.models.sums, shortrates.numerics.checks, shortrates.pricing.accuracy, shortrates.pricing.api, shortrates.pricing.diagnostics,
  shortrates.pricing.entry.model, shortrates.pricing.exponent_expansion, shortrates.pricing.fast_scale, shortrates.pricing.matching,
  shortrates.pricing.methods, shortrates.pricing.monte_carlo, shortrates.pricing.symbolic, shortrates.pricing.vasicek_based,
  shortrates.project, shortrates.reporting.credit, shortrates.reporting.entry, shortrates.reporting.plots, shortrates.reporting.style,
  shortrates.reporting.tables, shortrates.scenario.api, shortrates.scenario.result, shortrates.simulation.paths]
names:
  pipeline.comparison.claims: {formulas: null, prices: null}
  pipeline.comparison.loose_solver:
    printed_state: [job]
  pipeline.engine.display:
    notebook_job: [settings, inputs, outputs]
    show_figure: [job, figure]
    show_text: [job, title, '*paragraphs', panels=None]
    use_house_style: []
  pipeline.engine.settings:
    read_yaml: [path]
  pipeline.experiments: {countries: null, coverage: null, fit_tables: null, wording: null, yearly_fits: null}
  pipeline.experiments.cir_experiment:
    exact_curves: [settings, short_rate]
    fit_each_gamma: [settings, panels, short_rate, '*', checked=True]
    simulate_rates: [settings, paths, seed]
  pipeline.experiments.countries:
    country_column: [table, country]
  pipeline.experiments.curve_figures:
    draw_curves: [frame, legend_columns]
    save_curve_numbers: [job, curves, '*caption']
  pipeline.experiments.error_norms:
    error_norms: [settings, maturities]
    save_norms: [job, frame, title, '*paragraphs']
  pipeline.experiments.examples:
    black_karasinski_examples: [settings]
    cir_example: [settings]
    ckls_with_volatility: [settings, gamma]
  pipeline.experiments.fit_tables:
    save_fits: [job, fits, title, '*paragraphs']
    tabulate: [fits]
  pipeline.experiments.grids:
    grid: [spec, spacing=Ellipsis]
    path_times: [spec]
  pipeline.experiments.map_methods:
    compared_methods: [settings]
  pipeline.experiments.series_fits:
    METHOD_TITLES: null
    estimates: [fit]
    options_of: [method, settings]
  pipeline.experiments.us_series:
    substitute_series: [job]
  pipeline.job:
    DATA_KINDS: null
    Figure: ['*args', '**kwargs']
    Job: [settings, inputs, outputs, data_kinds=Ellipsis]
    Job.data_kind: null
    Job.data_kinds: null
    Job.inputs: null
    Job.mark: [self, figure]
    Job.outputs: null
    Job.read: [self, name]
    Job.read_curves: [self, name, start=None, end=None]
    Job.read_period: [self, name, start, end]
    Job.read_series: [self, name, start=None, end=None]
    Job.save_figure: [self, figure, frame, title, '*paragraphs']
    Job.save_numbers: [self, frame, title, '*paragraphs']
    Job.save_pictures: [self, figure]
    Job.save_table: [self, frame, panels, title, '*paragraphs']
    Job.settings: null
    Job.styled: [self]
    Job.write_csv: [self, name, frame]
    Job.write_text: [self, name, text]
  shortrates:
    AccuracyError: []
    AccuracyWarning: []
    AitSahalia: ['*', alpha_minus1, alpha0, alpha1, alpha2, sigma, gamma]
    AitSahalia.affine: [self]
    AitSahalia.alpha0: null
    AitSahalia.alpha1: null
    AitSahalia.alpha2: null
    AitSahalia.alpha_minus1: null
    AitSahalia.at: [self, time]
    AitSahalia.branches: [self]
    AitSahalia.break_times: [self]
    AitSahalia.check_one_state: [self, state]
    AitSahalia.check_state: [self, state]
    AitSahalia.check_stays_in_domain: [self]
    AitSahalia.check_stays_in_domain_until: [self, horizon]
    AitSahalia.correlation_matrix: [self]
    AitSahalia.drift: [self, r]
    AitSahalia.drifts: [self, state]
    AitSahalia.fitted_to: [self, longest]
    AitSahalia.gamma: null
    AitSahalia.given_log_prices: [self, tau, state]
    AitSahalia.independent_parts: [self]
    AitSahalia.linear_drift: [self]
    AitSahalia.linear_system: [self]
    AitSahalia.log_dynamics: [self]
    AitSahalia.longest_fitted: null
    AitSahalia.nonnegative_parameters: null
    AitSahalia.own_step: [self, step_of]
    AitSahalia.own_transition: [self, exact_of]
    AitSahalia.parameter_bounds: [self]
    AitSahalia.parameter_limits: null
    AitSahalia.parameter_values: [self]
    AitSahalia.rate_parameters: null
    AitSahalia.rate_variables: [self]
    AitSahalia.real_world: [self]
    AitSahalia.reduction: [self]
    AitSahalia.settings: null
    AitSahalia.short_rate: [self, state]
    AitSahalia.sigma: null
    AitSahalia.time_dependent: null
    AitSahalia.variables: null
    AitSahalia.variance: [self, r]
    AitSahalia.volatilities: [self, state]
    AitSahalia.volatility: [self, r]
    AitSahalia.with_parameters: [self, '**values']
    BabbsNowman: ['*', mu, xi, sigma, market_price_of_risk=0.0, correlation=0.0]
    BabbsNowman.affine: [self]
    BabbsNowman.at: [self, time]
    BabbsNowman.branches: [self]
    BabbsNowman.break_times: [self]
    BabbsNowman.check_one_state: [self, state]
    BabbsNowman.check_state: [self, state]
    BabbsNowman.check_stays_in_domain: [self]
    BabbsNowman.check_stays_in_domain_until: [self, horizon]
    BabbsNowman.correlation: null
    BabbsNowman.correlation_matrix: [self]
    BabbsNowman.drifts: [self, state]
    BabbsNowman.fitted_to: [self, longest]
    BabbsNowman.given_log_prices: [self, tau, state]
    BabbsNowman.independent_parts: [self]
    BabbsNowman.linear_drift: [self]
    BabbsNowman.linear_system: [self]
    BabbsNowman.longest_fitted: null
    BabbsNowman.market_price_of_risk: null
    BabbsNowman.mu: null
    BabbsNowman.names: null
    BabbsNowman.nonnegative_parameters: null
    BabbsNowman.own_step: [self, step_of]
    BabbsNowman.own_transition: [self, exact_of]
    BabbsNowman.parameter_bounds: [self]
    BabbsNowman.parameter_limits: null
    BabbsNowman.parameter_values: [self]
    BabbsNowman.rate_parameters: null
    BabbsNowman.rate_variables: [self]
    BabbsNowman.real_world: [self]
    BabbsNowman.reduction: [self]
    BabbsNowman.settings: null
    BabbsNowman.short_rate: [self, state]
    BabbsNowman.sigma: null
    BabbsNowman.time_dependent: null
    BabbsNowman.variables: null
    BabbsNowman.volatilities: [self, state]
    BabbsNowman.with_parameters: [self, '**values']
    BabbsNowman.xi: null
    BlackKarasinski: ['*', kappa, theta, sigma]
    BlackKarasinski.affine: [self]
    BlackKarasinski.at: [self, time]
    BlackKarasinski.branches: [self]
    BlackKarasinski.break_times: [self]
    BlackKarasinski.check_one_state: [self, state]
    BlackKarasinski.check_state: [self, state]
    BlackKarasinski.check_stays_in_domain: [self]
    BlackKarasinski.check_stays_in_domain_until: [self, horizon]
    BlackKarasinski.correlation_matrix: [self]
    BlackKarasinski.drift: [self, r]
    BlackKarasinski.drifts: [self, state]
    BlackKarasinski.fitted_to: [self, longest]
    BlackKarasinski.given_log_prices: [self, tau, state]
    BlackKarasinski.independent_parts: [self]
    BlackKarasinski.kappa: null
    BlackKarasinski.linear_drift: [self]
    BlackKarasinski.linear_system: [self]
    BlackKarasinski.log_dynamics: [self]
    BlackKarasinski.longest_fitted: null
    BlackKarasinski.nonnegative_parameters: null
    BlackKarasinski.own_step: [self, step_of]
    BlackKarasinski.own_transition: [self, exact_of]
    BlackKarasinski.parameter_bounds: [self]
    BlackKarasinski.parameter_limits: null
    BlackKarasinski.parameter_values: [self]
    BlackKarasinski.rate_parameters: null
    BlackKarasinski.rate_variables: [self]
    BlackKarasinski.real_world: [self]
    BlackKarasinski.reduction: [self]
    BlackKarasinski.settings: null
    BlackKarasinski.short_rate: [self, state]
    BlackKarasinski.sigma: null
    BlackKarasinski.theta: null
    BlackKarasinski.time_dependent: null
    BlackKarasinski.variables: null
    BlackKarasinski.variance: [self, r]
    BlackKarasinski.volatilities: [self, state]
    BlackKarasinski.volatility: [self, r]
    BlackKarasinski.with_parameters: [self, '**values']
    CIR: ['*', kappa, theta, sigma, market_price_of_risk=0.0]
    CIR.affine: [self]
    CIR.at: [self, time]
    CIR.branches: [self]
    CIR.break_times: [self]
    CIR.check_one_state: [self, state]
    CIR.check_state: [self, state]
    CIR.check_stays_in_domain: [self]
    CIR.check_stays_in_domain_until: [self, horizon]
    CIR.ckls_parameters: [self]
    CIR.correlation_matrix: [self]
    CIR.drift: [self, r]
    CIR.drifts: [self, state]
    CIR.fitted_to: [self, longest]
    CIR.given_log_prices: [self, tau, state]
    CIR.independent_parts: [self]
    CIR.kappa: null
    CIR.linear_drift: [self]
    CIR.linear_system: [self]
    CIR.log_dynamics: [self]
    CIR.longest_fitted: null
    CIR.market_price_of_risk: null
    CIR.nonnegative_parameters: null
    CIR.own_step: [self, step_of]
    CIR.own_transition: [self, exact_of]
    CIR.parameter_bounds: [self]
    CIR.parameter_limits: null
    CIR.parameter_values: [self]
    CIR.rate_parameters: null
    CIR.rate_variables: [self]
    CIR.real_world: [self]
    CIR.reduction: [self]
    CIR.settings: null
    CIR.short_rate: [self, state]
    CIR.sigma: null
    CIR.theta: null
    CIR.time_dependent: null
    CIR.variables: null
    CIR.variance: [self, r]
    CIR.volatilities: [self, state]
    CIR.volatility: [self, r]
    CIR.with_parameters: [self, '**values']
    CKLS: ['*', alpha, beta, sigma, gamma]
    CKLS.affine: [self]
    CKLS.alpha: null
    CKLS.at: [self, time]
    CKLS.beta: null
    CKLS.branches: [self]
    CKLS.break_times: [self]
    CKLS.check_one_state: [self, state]
    CKLS.check_state: [self, state]
    CKLS.check_stays_in_domain: [self]
    CKLS.check_stays_in_domain_until: [self, horizon]
    CKLS.ckls_parameters: [self]
    CKLS.correlation_matrix: [self]
    CKLS.drift: [self, r]
    CKLS.drifts: [self, state]
    CKLS.fitted_to: [self, longest]
    CKLS.gamma: null
    CKLS.given_log_prices: [self, tau, state]
    CKLS.independent_parts: [self]
    CKLS.linear_drift: [self]
    CKLS.linear_system: [self]
    CKLS.log_dynamics: [self]
    CKLS.longest_fitted: null
    CKLS.nonnegative_parameters: null
    CKLS.own_step: [self, step_of]
    CKLS.own_transition: [self, exact_of]
    CKLS.parameter_bounds: [self]
    CKLS.parameter_limits: null
    CKLS.parameter_values: [self]
    CKLS.rate_parameters: null
    CKLS.rate_variables: [self]
    CKLS.real_world: [self]
    CKLS.reduction: [self]
    CKLS.settings: null
    CKLS.short_rate: [self, state]
    CKLS.sigma: null
    CKLS.time_dependent: null
    CKLS.variables: null
    CKLS.variance: [self, r]
    CKLS.volatilities: [self, state]
    CKLS.volatility: [self, r]
    CKLS.with_parameters: [self, '**values']
    ChecksumError: []
    Convergence: ['*', a1, a2, a3, b1, b2, sigma_d, sigma_e, gamma_d, gamma_e, rho=0.0]
    Convergence.a1: null
    Convergence.a2: null
    Convergence.a3: null
    Convergence.affine: [self]
    Convergence.at: [self, time]
    Convergence.b1: null
    Convergence.b2: null
    Convergence.branches: [self]
    Convergence.break_times: [self]
    Convergence.check_one_state: [self, state]
    Convergence.check_state: [self, state]
    Convergence.check_stays_in_domain: [self]
    Convergence.check_stays_in_domain_until: [self, horizon]
    Convergence.correlation_matrix: [self]
    Convergence.drifts: [self, state]
    Convergence.european: null
    Convergence.fitted_to: [self, longest]
    Convergence.from_real_measure: ['*', a, b, c, d, sigma_d, sigma_e, gamma_d, gamma_e, rho=0.0, lambda_d=0.0, lambda_e=0.0]
    Convergence.gamma_d: null
    Convergence.gamma_e: null
    Convergence.given_log_prices: [self, tau, state]
    Convergence.independent_parts: [self]
    Convergence.linear_drift: [self]
    Convergence.linear_system: [self]
    Convergence.longest_fitted: null
    Convergence.names: null
    Convergence.nonnegative_parameters: null
    Convergence.own_step: [self, step_of]
    Convergence.own_transition: [self, exact_of]
    Convergence.parameter_bounds: [self]
    Convergence.parameter_limits: null
    Convergence.parameter_values: [self]
    Convergence.rate_parameters: null
    Convergence.rate_variables: [self]
    Convergence.real_world: [self]
    Convergence.reduction: [self]
    Convergence.rho: null
    Convergence.settings: null
    Convergence.short_rate: [self, state]
    Convergence.sigma_d: null
    Convergence.sigma_e: null
    Convergence.time_dependent: null
    Convergence.variables: null
    Convergence.volatilities: [self, state]
    Convergence.with_parameters: [self, '**values']
    ConvergenceFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), interval_rule=None,
      model, short_rate, fitted, short_rate_error=None, pricing='vasicek_based', exact_rmse_bp=nan, european]
    ConvergenceFit.details: [self]
    ConvergenceFit.european: null
    ConvergenceFit.exact_rmse_bp: null
    ConvergenceFit.facts: [self]
    ConvergenceFit.fitted: null
    ConvergenceFit.interval_rule: null
    ConvergenceFit.intervals: [self, level=0.95]
    ConvergenceFit.maturities: null
    ConvergenceFit.measure: null
    ConvergenceFit.method: null
    ConvergenceFit.model: null
    ConvergenceFit.notes: null
    ConvergenceFit.objective: null
    ConvergenceFit.parameters: null
    ConvergenceFit.plot: [self]
    ConvergenceFit.pricing: null
    ConvergenceFit.residuals: null
    ConvergenceFit.rmse_bp: null
    ConvergenceFit.save: [self, path]
    ConvergenceFit.short_rate: null
    ConvergenceFit.short_rate_error: null
    ConvergenceFit.standard_errors: null
    ConvergenceFit.state: null
    ConvergenceFit.summary: [self]
    ConvergenceFit.table: [self]
    ConvergenceFit.uncertainty: null
    ConvergenceFit.warnings: null
    ConvergenceSeriesFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(),
      interval_rule=None, model, short_rate, states, spread, quoted_maturity, log_likelihood, years, has_price_of_risk, real_model,
      divergence_test=None, quote_map]
    ConvergenceSeriesFit.band: [self, level=0.95]
    ConvergenceSeriesFit.details: [self]
    ConvergenceSeriesFit.divergence_test: null
    ConvergenceSeriesFit.facts: [self]
    ConvergenceSeriesFit.forecast: [self, horizons, maturities=None, '*', level=0.95, seed=0]
    ConvergenceSeriesFit.has_price_of_risk: null
    ConvergenceSeriesFit.interval_rule: null
    ConvergenceSeriesFit.intervals: [self, level=0.95]
    ConvergenceSeriesFit.log_likelihood: null
    ConvergenceSeriesFit.maturities: null
    ConvergenceSeriesFit.measure: null
    ConvergenceSeriesFit.method: null
    ConvergenceSeriesFit.model: null
    ConvergenceSeriesFit.notes: null
    ConvergenceSeriesFit.objective: null
    ConvergenceSeriesFit.parameters: null
    ConvergenceSeriesFit.plot: [self]
    ConvergenceSeriesFit.quote_map: null
    ConvergenceSeriesFit.quoted_maturity: null
    ConvergenceSeriesFit.real_model: null
    ConvergenceSeriesFit.residuals: null
    ConvergenceSeriesFit.rmse_bp: null
    ConvergenceSeriesFit.save: [self, path]
    ConvergenceSeriesFit.short_rate: null
    ConvergenceSeriesFit.spread: null
    ConvergenceSeriesFit.spread_forecast: [self, horizons, level=0.95]
    ConvergenceSeriesFit.standard_errors: null
    ConvergenceSeriesFit.state: null
    ConvergenceSeriesFit.states: null
    ConvergenceSeriesFit.summary: [self]
    ConvergenceSeriesFit.table: [self]
    ConvergenceSeriesFit.uncertainty: null
    ConvergenceSeriesFit.warnings: null
    ConvergenceSeriesFit.years: null
    CurveFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), interval_rule=None,
      model, short_rate, fitted, short_rate_error=None, pricing='vasicek_based', exact_rmse_bp=nan]
    CurveFit.details: [self]
    CurveFit.exact_rmse_bp: null
    CurveFit.facts: [self]
    CurveFit.fitted: null
    CurveFit.interval_rule: null
    CurveFit.intervals: [self, level=0.95]
    CurveFit.maturities: null
    CurveFit.measure: null
    CurveFit.method: null
    CurveFit.model: null
    CurveFit.notes: null
    CurveFit.objective: null
    CurveFit.parameters: null
    CurveFit.plot: [self]
    CurveFit.pricing: null
    CurveFit.residuals: null
    CurveFit.rmse_bp: null
    CurveFit.save: [self, path]
    CurveFit.short_rate: null
    CurveFit.short_rate_error: null
    CurveFit.standard_errors: null
    CurveFit.state: null
    CurveFit.summary: [self]
    CurveFit.table: [self]
    CurveFit.uncertainty: null
    CurveFit.warnings: null
    CustomModel: ['*', drift, volatility, domain=None, breaks=(), bounds=None]
    CustomModel.affine: [self]
    CustomModel.at: [self, time]
    CustomModel.branches: [self]
    CustomModel.break_times: [self]
    CustomModel.breaks: null
    CustomModel.check_one_state: [self, state]
    CustomModel.check_state: [self, state]
    CustomModel.check_stays_in_domain: [self]
    CustomModel.check_stays_in_domain_until: [self, horizon]
    CustomModel.clock: null
    CustomModel.correlation_matrix: [self]
    CustomModel.domain: null
    CustomModel.drift: [self, r]
    CustomModel.drift_function: null
    CustomModel.drifts: [self, state]
    CustomModel.fitted_to: [self, longest]
    CustomModel.given_log_prices: [self, tau, state]
    CustomModel.independent_parts: [self]
    CustomModel.keywords: null
    CustomModel.linear_drift: [self]
    CustomModel.linear_system: [self]
    CustomModel.log_dynamics: [self]
    CustomModel.longest_fitted: null
    CustomModel.nonnegative_parameters: null
    CustomModel.own_parameters: [self]
    CustomModel.own_step: [self, step_of]
    CustomModel.own_transition: [self, exact_of]
    CustomModel.parameter_bounds: [self]
    CustomModel.parameter_limits: null
    CustomModel.parameter_values: [self]
    CustomModel.rate_parameters: null
    CustomModel.rate_variables: [self]
    CustomModel.real_world: [self]
    CustomModel.reduction: [self]
    CustomModel.settings: null
    CustomModel.short_rate: [self, state]
    CustomModel.time_dependent: null
    CustomModel.variables: null
    CustomModel.variance: [self, r]
    CustomModel.volatilities: [self, state]
    CustomModel.volatility: [self, r]
    CustomModel.volatility_function: null
    CustomModel.with_own_parameters: [self, values]
    CustomModel.with_parameters: [self, '**values']
    Dothan: ['*', mu, sigma]
    Dothan.affine: [self]
    Dothan.at: [self, time]
    Dothan.branches: [self]
    Dothan.break_times: [self]
    Dothan.check_one_state: [self, state]
    Dothan.check_state: [self, state]
    Dothan.check_stays_in_domain: [self]
    Dothan.check_stays_in_domain_until: [self, horizon]
    Dothan.ckls_parameters: [self]
    Dothan.correlation_matrix: [self]
    Dothan.drift: [self, r]
    Dothan.drifts: [self, state]
    Dothan.fitted_to: [self, longest]
    Dothan.given_log_prices: [self, tau, state]
    Dothan.independent_parts: [self]
    Dothan.linear_drift: [self]
    Dothan.linear_system: [self]
    Dothan.log_dynamics: [self]
    Dothan.longest_fitted: null
    Dothan.mu: null
    Dothan.nonnegative_parameters: null
    Dothan.own_step: [self, step_of]
    Dothan.own_transition: [self, exact_of]
    Dothan.parameter_bounds: [self]
    Dothan.parameter_limits: null
    Dothan.parameter_values: [self]
    Dothan.rate_parameters: null
    Dothan.rate_variables: [self]
    Dothan.real_world: [self]
    Dothan.reduction: [self]
    Dothan.settings: null
    Dothan.short_rate: [self, state]
    Dothan.sigma: null
    Dothan.time_dependent: null
    Dothan.variables: null
    Dothan.variance: [self, r]
    Dothan.volatilities: [self, state]
    Dothan.volatility: [self, r]
    Dothan.with_parameters: [self, '**values']
    EuroEntry: ['*', european, entry, speed=1.0, sigma, rho=0.0, market_price_of_risk=0.0]
    EuroEntry.affine: [self]
    EuroEntry.at: [self, time]
    EuroEntry.branches: [self]
    EuroEntry.break_times: [self]
    EuroEntry.check_one_state: [self, state]
    EuroEntry.check_state: [self, state]
    EuroEntry.check_stays_in_domain: [self]
    EuroEntry.check_stays_in_domain_until: [self, horizon]
    EuroEntry.correlation_matrix: [self]
    EuroEntry.correlations: null
    EuroEntry.drifts: [self, state]
    EuroEntry.entry: null
    EuroEntry.entry_probabilities: null
    EuroEntry.european: null
    EuroEntry.fitted_to: [self, longest]
    EuroEntry.given_log_prices: [self, tau, state]
    EuroEntry.independent_parts: [self]
    EuroEntry.linear_drift: [self]
    EuroEntry.linear_system: [self]
    EuroEntry.longest_fitted: null
    EuroEntry.market_price_of_risk: null
    EuroEntry.nonnegative_parameters: null
    EuroEntry.own_step: [self, step_of]
    EuroEntry.own_transition: [self, exact_of]
    EuroEntry.parameter_bounds: [self]
    EuroEntry.parameter_limits: null
    EuroEntry.parameter_values: [self]
    EuroEntry.rate_parameters: null
    EuroEntry.rate_variables: [self]
    EuroEntry.real_world: [self]
    EuroEntry.reduction: [self]
    EuroEntry.rho: null
    EuroEntry.settings: null
    EuroEntry.short_rate: [self, state]
    EuroEntry.sigma: null
    EuroEntry.speed: null
    EuroEntry.spread: [self, state]
    EuroEntry.time_dependent: null
    EuroEntry.variables: null
    EuroEntry.volatilities: [self, state]
    EuroEntry.with_parameters: [self, '**values']
    EuroEntry.years_to_entry: null
    EuroEntryFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), interval_rule=None,
      model, short_rate, states, spread, quoted_maturity, log_likelihood, years, has_price_of_risk, entry, pricing_error,
      fitted=None, european_fit=None]
    EuroEntryFit.band: [self, level=0.95]
    EuroEntryFit.details: [self]
    EuroEntryFit.entry: null
    EuroEntryFit.european_fit: null
    EuroEntryFit.facts: [self]
    EuroEntryFit.fitted: null
    EuroEntryFit.forecast: [self, horizons, maturities=None, '*', level=0.95, seed=0]
    EuroEntryFit.has_price_of_risk: null
    EuroEntryFit.interval_rule: null
    EuroEntryFit.intervals: [self, level=0.95]
    EuroEntryFit.log_likelihood: null
    EuroEntryFit.maturities: null
    EuroEntryFit.measure: null
    EuroEntryFit.method: null
    EuroEntryFit.model: null
    EuroEntryFit.notes: null
    EuroEntryFit.objective: null
    EuroEntryFit.parameters: null
    EuroEntryFit.plot: [self]
    EuroEntryFit.pricing_error: null
    EuroEntryFit.quoted_maturity: null
    EuroEntryFit.residuals: null
    EuroEntryFit.rmse_bp: null
    EuroEntryFit.save: [self, path]
    EuroEntryFit.short_rate: null
    EuroEntryFit.spread: null
    EuroEntryFit.spread_forecast: [self, horizons, level=0.95]
    EuroEntryFit.standard_errors: null
    EuroEntryFit.state: null
    EuroEntryFit.states: null
    EuroEntryFit.summary: [self]
    EuroEntryFit.table: [self]
    EuroEntryFit.uncertainty: null
    EuroEntryFit.warnings: null
    EuroEntryFit.with_entry: [self, entry]
    EuroEntryFit.years: null
    FactorSum: ['*', factors, correlation=0.0]
    FactorSum.affine: [self]
    FactorSum.at: [self, time]
    FactorSum.branches: [self]
    FactorSum.break_times: [self]
    FactorSum.check_one_state: [self, state]
    FactorSum.check_state: [self, state]
    FactorSum.check_stays_in_domain: [self]
    FactorSum.check_stays_in_domain_until: [self, horizon]
    FactorSum.correlation: null
    FactorSum.correlation_matrix: [self]
    FactorSum.drifts: [self, state]
    FactorSum.factors: null
    FactorSum.fitted_to: [self, longest]
    FactorSum.given_log_prices: [self, tau, state]
    FactorSum.independent_parts: [self]
    FactorSum.linear_drift: [self]
    FactorSum.linear_system: [self]
    FactorSum.longest_fitted: null
    FactorSum.names: null
    FactorSum.nonnegative_parameters: null
    FactorSum.own_step: [self, step_of]
    FactorSum.own_transition: [self, exact_of]
    FactorSum.parameter_bounds: [self]
    FactorSum.parameter_limits: null
    FactorSum.parameter_values: [self]
    FactorSum.rate_parameters: null
    FactorSum.rate_variables: [self]
    FactorSum.real_world: [self]
    FactorSum.reduction: [self]
    FactorSum.settings: null
    FactorSum.short_rate: [self, state]
    FactorSum.time_dependent: null
    FactorSum.variables: null
    FactorSum.volatilities: [self, state]
    FactorSum.with_parameters: [self, '**values']
    FastDispersionCIR: ['*', kappa, theta, dispersion_drift, v, epsilon, lambda1=0.0, lambda2=0.0]
    FastDispersionCIR.affine: [self]
    FastDispersionCIR.at: [self, time]
    FastDispersionCIR.branches: [self]
    FastDispersionCIR.break_times: [self]
    FastDispersionCIR.check_one_state: [self, state]
    FastDispersionCIR.check_state: [self, state]
    FastDispersionCIR.check_stays_in_domain: [self]
    FastDispersionCIR.check_stays_in_domain_until: [self, horizon]
    FastDispersionCIR.correlation_matrix: [self]
    FastDispersionCIR.dispersion_drift: null
    FastDispersionCIR.drifts: [self, state]
    FastDispersionCIR.epsilon: null
    FastDispersionCIR.fitted_to: [self, longest]
    FastDispersionCIR.given_log_prices: [self, tau, state]
    FastDispersionCIR.independent_parts: [self]
    FastDispersionCIR.kappa: null
    FastDispersionCIR.lambda1: null
    FastDispersionCIR.lambda2: null
    FastDispersionCIR.linear_drift: [self]
    FastDispersionCIR.linear_system: [self]
    FastDispersionCIR.longest_fitted: null
    FastDispersionCIR.nonnegative_parameters: null
    FastDispersionCIR.own_step: [self, step_of]
    FastDispersionCIR.own_transition: [self, exact_of]
    FastDispersionCIR.parameter_bounds: [self]
    FastDispersionCIR.parameter_limits: null
    FastDispersionCIR.parameter_values: [self]
    FastDispersionCIR.rate_parameters: null
    FastDispersionCIR.rate_variables: [self]
    FastDispersionCIR.real_world: [self]
    FastDispersionCIR.reduction: [self]
    FastDispersionCIR.settings: null
    FastDispersionCIR.short_rate: [self, state]
    FastDispersionCIR.stationary_law: null
    FastDispersionCIR.theta: null
    FastDispersionCIR.time_dependent: null
    FastDispersionCIR.v: null
    FastDispersionCIR.variables: null
    FastDispersionCIR.volatilities: [self, state]
    FastDispersionCIR.with_parameters: [self, '**values']
    FitWarning: []
    FongVasicek: ['*', kappa1, theta1, kappa2, theta2, v, rho=0.0, lambda1=0.0, lambda2=0.0]
    FongVasicek.affine: [self]
    FongVasicek.at: [self, time]
    FongVasicek.branches: [self]
    FongVasicek.break_times: [self]
    FongVasicek.check_one_state: [self, state]
    FongVasicek.check_state: [self, state]
    FongVasicek.check_stays_in_domain: [self]
    FongVasicek.check_stays_in_domain_until: [self, horizon]
    FongVasicek.correlation_matrix: [self]
    FongVasicek.drifts: [self, state]
    FongVasicek.fitted_to: [self, longest]
    FongVasicek.given_log_prices: [self, tau, state]
    FongVasicek.independent_parts: [self]
    FongVasicek.kappa1: null
    FongVasicek.kappa2: null
    FongVasicek.lambda1: null
    FongVasicek.lambda2: null
    FongVasicek.linear_drift: [self]
    FongVasicek.linear_system: [self]
    FongVasicek.longest_fitted: null
    FongVasicek.nonnegative_parameters: null
    FongVasicek.own_step: [self, step_of]
    FongVasicek.own_transition: [self, exact_of]
    FongVasicek.parameter_bounds: [self]
    FongVasicek.parameter_limits: null
    FongVasicek.parameter_values: [self]
    FongVasicek.rate_parameters: null
    FongVasicek.rate_variables: [self]
    FongVasicek.real_world: [self]
    FongVasicek.reduction: [self]
    FongVasicek.rho: null
    FongVasicek.settings: null
    FongVasicek.short_rate: [self, state]
    FongVasicek.theta1: null
    FongVasicek.theta2: null
    FongVasicek.time_dependent: null
    FongVasicek.v: null
    FongVasicek.variables: null
    FongVasicek.volatilities: [self, state]
    FongVasicek.with_parameters: [self, '**values']
    GammaMixtureDrift: ['*', kappa, thetas, weights, v]
    GammaMixtureDrift.kappa: null
    GammaMixtureDrift.thetas: null
    GammaMixtureDrift.v: null
    GammaMixtureDrift.weights: null
    GaussianFactors: ['*', kappa, alpha, sigma, correlation=0.0, market_price_of_risk=0.0, risk_slope=None, measure='risk_neutral']
    GaussianFactors.affine: [self]
    GaussianFactors.alpha: null
    GaussianFactors.at: [self, time]
    GaussianFactors.branches: [self]
    GaussianFactors.break_times: [self]
    GaussianFactors.check_one_state: [self, state]
    GaussianFactors.check_state: [self, state]
    GaussianFactors.check_stays_in_domain: [self]
    GaussianFactors.check_stays_in_domain_until: [self, horizon]
    GaussianFactors.correlation: null
    GaussianFactors.correlation_matrix: [self]
    GaussianFactors.drifts: [self, state]
    GaussianFactors.fitted_to: [self, longest]
    GaussianFactors.given_log_prices: [self, tau, state]
    GaussianFactors.independent_parts: [self]
    GaussianFactors.kappa: null
    GaussianFactors.linear_drift: [self]
    GaussianFactors.linear_system: [self]
    GaussianFactors.longest_fitted: null
    GaussianFactors.market_price_of_risk: null
    GaussianFactors.measure: null
    GaussianFactors.names: null
    GaussianFactors.nonnegative_parameters: null
    GaussianFactors.own_step: [self, step_of]
    GaussianFactors.own_transition: [self, exact_of]
    GaussianFactors.parameter_bounds: [self]
    GaussianFactors.parameter_limits: null
    GaussianFactors.parameter_values: [self]
    GaussianFactors.rate_parameters: null
    GaussianFactors.rate_variables: [self]
    GaussianFactors.real_world: [self]
    GaussianFactors.reduction: [self]
    GaussianFactors.risk_slope: null
    GaussianFactors.settings: null
    GaussianFactors.short_rate: [self, state]
    GaussianFactors.sigma: null
    GaussianFactors.time_dependent: null
    GaussianFactors.variables: null
    GaussianFactors.volatilities: [self, state]
    GaussianFactors.with_parameters: [self, '**values']
    ImpliedEntry: ['*', entry, low, high, level, spread, gaps, probabilities=None, today=None, warnings=(), notes=()]
    ImpliedEntry.date: [self, years=None]
    ImpliedEntry.entry: null
    ImpliedEntry.gaps: null
    ImpliedEntry.high: null
    ImpliedEntry.level: null
    ImpliedEntry.low: null
    ImpliedEntry.notes: null
    ImpliedEntry.plot: [self]
    ImpliedEntry.probabilities: null
    ImpliedEntry.rmse_bp: null
    ImpliedEntry.spread: null
    ImpliedEntry.table: [self]
    ImpliedEntry.today: null
    ImpliedEntry.warnings: null
    InputWarning: []
    MatchedCurve: ['*', model, state, maturities, yields, clock=0.0, real=False]
    MatchedCurve.affine: [self]
    MatchedCurve.at: [self, time]
    MatchedCurve.base: null
    MatchedCurve.base_state: [self, state]
    MatchedCurve.branches: [self]
    MatchedCurve.break_times: [self]
    MatchedCurve.check_one_state: [self, state]
    MatchedCurve.check_state: [self, state]
    MatchedCurve.check_stays_in_domain: [self]
    MatchedCurve.check_stays_in_domain_until: [self, horizon]
    MatchedCurve.clock: null
    MatchedCurve.correlation_matrix: [self]
    MatchedCurve.direction: null
    MatchedCurve.drifts: [self, state]
    MatchedCurve.fitted_to: [self, longest]
    MatchedCurve.given_log_prices: [self, tau, state]
    MatchedCurve.independent_parts: [self]
    MatchedCurve.linear_drift: [self]
    MatchedCurve.linear_system: [self]
    MatchedCurve.longest_fitted: null
    MatchedCurve.maturities: null
    MatchedCurve.model: null
    MatchedCurve.nonnegative_parameters: null
    MatchedCurve.own_step: [self, step_of]
    MatchedCurve.own_transition: [self, exact_of]
    MatchedCurve.parameter_bounds: [self]
    MatchedCurve.parameter_limits: null
    MatchedCurve.parameter_values: [self]
    MatchedCurve.rate_parameters: null
    MatchedCurve.rate_variables: [self]
    MatchedCurve.real: null
    MatchedCurve.real_world: [self]
    MatchedCurve.reduction: [self]
    MatchedCurve.settings: null
    MatchedCurve.shift_at: [self, time]
    MatchedCurve.shift_integral: [self, tau]
    MatchedCurve.short_rate: [self, state]
    MatchedCurve.state: null
    MatchedCurve.time_dependent: null
    MatchedCurve.today: null
    MatchedCurve.variables: null
    MatchedCurve.volatilities: [self, state]
    MatchedCurve.with_parameters: [self, '**values']
    MatchedCurve.yields: null
    Model: []
    Model.affine: [self]
    Model.at: [self, time]
    Model.branches: [self]
    Model.break_times: [self]
    Model.check_one_state: [self, state]
    Model.check_state: [self, state]
    Model.check_stays_in_domain: [self]
    Model.check_stays_in_domain_until: [self, horizon]
    Model.correlation_matrix: [self]
    Model.drifts: [self, state]
    Model.fitted_to: [self, longest]
    Model.given_log_prices: [self, tau, state]
    Model.independent_parts: [self]
    Model.linear_drift: [self]
    Model.linear_system: [self]
    Model.longest_fitted: null
    Model.nonnegative_parameters: null
    Model.own_step: [self, step_of]
    Model.own_transition: [self, exact_of]
    Model.parameter_bounds: [self]
    Model.parameter_limits: null
    Model.parameter_values: [self]
    Model.rate_parameters: null
    Model.rate_variables: [self]
    Model.real_world: [self]
    Model.reduction: [self]
    Model.settings: null
    Model.short_rate: [self, state]
    Model.time_dependent: null
    Model.variables: null
    Model.volatilities: [self, state]
    Model.with_parameters: [self, '**values']
    ModelComparison: [fits, table, likelihood_ratios, residual_tests, warnings=()]
    ModelComparison.best: [self, criterion='bic']
    ModelComparison.fits: null
    ModelComparison.likelihood_ratios: null
    ModelComparison.plot: [self]
    ModelComparison.record: [self]
    ModelComparison.residual_tests: null
    ModelComparison.table: null
    ModelComparison.warnings: null
    MonteCarloPrice: [price, standard_error, step_bias, paths, steps]
    MonteCarloPrice.error: null
    MonteCarloPrice.interval: [self, level=0.95]
    MonteCarloPrice.paths: null
    MonteCarloPrice.price: null
    MonteCarloPrice.standard_error: null
    MonteCarloPrice.step_bias: null
    MonteCarloPrice.steps: null
    OneFactorModel: []
    OneFactorModel.affine: [self]
    OneFactorModel.at: [self, time]
    OneFactorModel.branches: [self]
    OneFactorModel.break_times: [self]
    OneFactorModel.check_one_state: [self, state]
    OneFactorModel.check_state: [self, state]
    OneFactorModel.check_stays_in_domain: [self]
    OneFactorModel.check_stays_in_domain_until: [self, horizon]
    OneFactorModel.correlation_matrix: [self]
    OneFactorModel.drift: [self, r]
    OneFactorModel.drifts: [self, state]
    OneFactorModel.fitted_to: [self, longest]
    OneFactorModel.given_log_prices: [self, tau, state]
    OneFactorModel.independent_parts: [self]
    OneFactorModel.linear_drift: [self]
    OneFactorModel.linear_system: [self]
    OneFactorModel.log_dynamics: [self]
    OneFactorModel.longest_fitted: null
    OneFactorModel.nonnegative_parameters: null
    OneFactorModel.own_step: [self, step_of]
    OneFactorModel.own_transition: [self, exact_of]
    OneFactorModel.parameter_bounds: [self]
    OneFactorModel.parameter_limits: null
    OneFactorModel.parameter_values: [self]
    OneFactorModel.rate_parameters: null
    OneFactorModel.rate_variables: [self]
    OneFactorModel.real_world: [self]
    OneFactorModel.reduction: [self]
    OneFactorModel.settings: null
    OneFactorModel.short_rate: [self, state]
    OneFactorModel.time_dependent: null
    OneFactorModel.variables: null
    OneFactorModel.variance: [self, r]
    OneFactorModel.volatilities: [self, state]
    OneFactorModel.volatility: [self, r]
    OneFactorModel.with_parameters: [self, '**values']
    OptionValue: [x=0]
    OptionValue.price: null
    PDESolution: [price, zero_yield, error, domain, nodes]
    PDESolution.domain: null
    PDESolution.error: null
    PDESolution.nodes: null
    PDESolution.price: null
    PDESolution.zero_yield: null
    RateFileError: []
    RateFileWarning: []
    SPECIAL_CASES: null
    SavedFit: [model, state, measure, record]
    SavedFit.measure: null
    SavedFit.model: null
    SavedFit.record: null
    SavedFit.state: null
    SavedFit.warnings: null
    Scenarios: [times, maturities, measure, states, short_rate, discount, yields, martingale=None]
    Scenarios.discount: null
    Scenarios.headline: [self]
    Scenarios.martingale: null
    Scenarios.maturities: null
    Scenarios.measure: null
    Scenarios.plot: [self]
    Scenarios.short_rate: null
    Scenarios.states: null
    Scenarios.times: null
    Scenarios.to_frame: [self, first_path=1]
    Scenarios.yields: null
    SeriesFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), interval_rule=None,
      model, short_rate, step, log_likelihood=None, statistic=None, degrees_of_freedom=None, p_value=None, mean_reversion=None,
      discounted=None, posterior=None, pairs=None]
    SeriesFit.degrees_of_freedom: null
    SeriesFit.details: [self]
    SeriesFit.discounted: null
    SeriesFit.facts: [self]
    SeriesFit.interval_rule: null
    SeriesFit.intervals: [self, level=0.95]
    SeriesFit.log_likelihood: null
    SeriesFit.maturities: null
    SeriesFit.mean_reversion: null
    SeriesFit.measure: null
    SeriesFit.method: null
    SeriesFit.model: null
    SeriesFit.moves: [self]
    SeriesFit.normal_scores: [self]
    SeriesFit.notes: null
    SeriesFit.objective: null
    SeriesFit.p_value: null
    SeriesFit.pairs: null
    SeriesFit.parameters: null
    SeriesFit.plot: [self]
    SeriesFit.posterior: null
    SeriesFit.residual_tests: [self]
    SeriesFit.residuals: null
    SeriesFit.rmse_bp: null
    SeriesFit.save: [self, path]
    SeriesFit.short_rate: null
    SeriesFit.standard_errors: null
    SeriesFit.state: null
    SeriesFit.statistic: null
    SeriesFit.step: null
    SeriesFit.summary: [self]
    SeriesFit.table: [self]
    SeriesFit.uncertainty: null
    SeriesFit.warnings: null
    Shifted: ['*', model, shift]
    Shifted.affine: [self]
    Shifted.at: [self, time]
    Shifted.base: null
    Shifted.base_state: [self, state]
    Shifted.branches: [self]
    Shifted.break_times: [self]
    Shifted.check_one_state: [self, state]
    Shifted.check_state: [self, state]
    Shifted.check_stays_in_domain: [self]
    Shifted.check_stays_in_domain_until: [self, horizon]
    Shifted.correlation_matrix: [self]
    Shifted.direction: null
    Shifted.drifts: [self, state]
    Shifted.fitted_to: [self, longest]
    Shifted.given_log_prices: [self, tau, state]
    Shifted.independent_parts: [self]
    Shifted.linear_drift: [self]
    Shifted.linear_system: [self]
    Shifted.longest_fitted: null
    Shifted.model: null
    Shifted.nonnegative_parameters: null
    Shifted.own_step: [self, step_of]
    Shifted.own_transition: [self, exact_of]
    Shifted.parameter_bounds: [self]
    Shifted.parameter_limits: null
    Shifted.parameter_values: [self]
    Shifted.rate_parameters: null
    Shifted.rate_variables: [self]
    Shifted.real_world: [self]
    Shifted.reduction: [self]
    Shifted.settings: null
    Shifted.shift: null
    Shifted.shift_at: [self, time]
    Shifted.shift_integral: [self, tau]
    Shifted.short_rate: [self, state]
    Shifted.time_dependent: null
    Shifted.variables: null
    Shifted.volatilities: [self, state]
    Shifted.with_parameters: [self, '**values']
    SourceUnavailableError: []
    SpreadFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), interval_rule=None,
      risk_free, spreads, rate_errors, model, spread_models, reference]
    SpreadFit.details: [self]
    SpreadFit.facts: [self]
    SpreadFit.interval_rule: null
    SpreadFit.intervals: [self, level=0.95]
    SpreadFit.measure: null
    SpreadFit.method: null
    SpreadFit.model: null
    SpreadFit.notes: null
    SpreadFit.objective: null
    SpreadFit.parameters: null
    SpreadFit.plot: [self]
    SpreadFit.rate_errors: null
    SpreadFit.reference: null
    SpreadFit.residuals: null
    SpreadFit.risk_free: null
    SpreadFit.rmse_bp: null
    SpreadFit.save: [self, path]
    SpreadFit.spread_models: null
    SpreadFit.spreads: null
    SpreadFit.standard_errors: null
    SpreadFit.summary: [self]
    SpreadFit.table: [self]
    SpreadFit.uncertainty: null
    SpreadFit.warnings: null
    StochasticVolatilityVasicek: ['*', kappa1, theta1, kappa2, theta2, v, rho=0.0, lambda1=0.0, lambda2=0.0, volatility]
    StochasticVolatilityVasicek.affine: [self]
    StochasticVolatilityVasicek.at: [self, time]
    StochasticVolatilityVasicek.branches: [self]
    StochasticVolatilityVasicek.break_times: [self]
    StochasticVolatilityVasicek.check_one_state: [self, state]
    StochasticVolatilityVasicek.check_state: [self, state]
    StochasticVolatilityVasicek.check_stays_in_domain: [self]
    StochasticVolatilityVasicek.check_stays_in_domain_until: [self, horizon]
    StochasticVolatilityVasicek.correlation_matrix: [self]
    StochasticVolatilityVasicek.drifts: [self, state]
    StochasticVolatilityVasicek.fitted_to: [self, longest]
    StochasticVolatilityVasicek.given_log_prices: [self, tau, state]
    StochasticVolatilityVasicek.independent_parts: [self]
    StochasticVolatilityVasicek.kappa1: null
    StochasticVolatilityVasicek.kappa2: null
    StochasticVolatilityVasicek.lambda1: null
    StochasticVolatilityVasicek.lambda2: null
    StochasticVolatilityVasicek.linear_drift: [self]
    StochasticVolatilityVasicek.linear_system: [self]
    StochasticVolatilityVasicek.longest_fitted: null
    StochasticVolatilityVasicek.nonnegative_parameters: null
    StochasticVolatilityVasicek.own_step: [self, step_of]
    StochasticVolatilityVasicek.own_transition: [self, exact_of]
    StochasticVolatilityVasicek.parameter_bounds: [self]
    StochasticVolatilityVasicek.parameter_limits: null
    StochasticVolatilityVasicek.parameter_values: [self]
    StochasticVolatilityVasicek.rate_parameters: null
    StochasticVolatilityVasicek.rate_variables: [self]
    StochasticVolatilityVasicek.real_world: [self]
    StochasticVolatilityVasicek.reduction: [self]
    StochasticVolatilityVasicek.rho: null
    StochasticVolatilityVasicek.settings: null
    StochasticVolatilityVasicek.short_rate: [self, state]
    StochasticVolatilityVasicek.theta1: null
    StochasticVolatilityVasicek.theta2: null
    StochasticVolatilityVasicek.time_dependent: null
    StochasticVolatilityVasicek.v: null
    StochasticVolatilityVasicek.variables: null
    StochasticVolatilityVasicek.volatilities: [self, state]
    StochasticVolatilityVasicek.volatility: null
    StochasticVolatilityVasicek.with_parameters: [self, '**values']
    TermStructureFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(),
      interval_rule=None, model, short_rate, fitted, short_rate_error=None, states, smoothed_states, state_covariance, log_likelihood,
      likelihood_is_exact, years, candidates=None]
    TermStructureFit.candidates: null
    TermStructureFit.details: [self]
    TermStructureFit.errors_by_maturity: [self]
    TermStructureFit.factors: null
    TermStructureFit.facts: [self]
    TermStructureFit.fitted: null
    TermStructureFit.forecast: [self, horizons, maturities=None, '*', level=0.95, seed=0]
    TermStructureFit.interval_rule: null
    TermStructureFit.intervals: [self, level=0.95]
    TermStructureFit.likelihood_is_exact: null
    TermStructureFit.log_likelihood: null
    TermStructureFit.maturities: null
    TermStructureFit.measure: null
    TermStructureFit.method: null
    TermStructureFit.model: null
    TermStructureFit.notes: null
    TermStructureFit.objective: null
    TermStructureFit.parameters: null
    TermStructureFit.plot: [self]
    TermStructureFit.residuals: null
    TermStructureFit.rmse_bp: null
    TermStructureFit.save: [self, path]
    TermStructureFit.short_rate: null
    TermStructureFit.short_rate_error: null
    TermStructureFit.smoothed_states: null
    TermStructureFit.standard_errors: null
    TermStructureFit.state: null
    TermStructureFit.state_covariance: null
    TermStructureFit.states: null
    TermStructureFit.summary: [self]
    TermStructureFit.table: [self]
    TermStructureFit.term_premium: [self, maturities=None]
    TermStructureFit.uncertainty: null
    TermStructureFit.warnings: null
    TermStructureFit.years: null
    ThreeFactorConvergence: ['*', a1, a2, a3, a4, b1, b2, c1, c2, sigma_d, sigma_1, sigma_2, gamma_d, gamma_1, gamma_2, rho_d1=0.0,
      rho_d2=0.0, rho_12=0.0]
    ThreeFactorConvergence.a1: null
    ThreeFactorConvergence.a2: null
    ThreeFactorConvergence.a3: null
    ThreeFactorConvergence.a4: null
    ThreeFactorConvergence.affine: [self]
    ThreeFactorConvergence.at: [self, time]
    ThreeFactorConvergence.b1: null
    ThreeFactorConvergence.b2: null
    ThreeFactorConvergence.branches: [self]
    ThreeFactorConvergence.break_times: [self]
    ThreeFactorConvergence.c1: null
    ThreeFactorConvergence.c2: null
    ThreeFactorConvergence.check_one_state: [self, state]
    ThreeFactorConvergence.check_state: [self, state]
    ThreeFactorConvergence.check_stays_in_domain: [self]
    ThreeFactorConvergence.check_stays_in_domain_until: [self, horizon]
    ThreeFactorConvergence.correlation_matrix: [self]
    ThreeFactorConvergence.drifts: [self, state]
    ThreeFactorConvergence.european: null
    ThreeFactorConvergence.fitted_to: [self, longest]
    ThreeFactorConvergence.gamma_1: null
    ThreeFactorConvergence.gamma_2: null
    ThreeFactorConvergence.gamma_d: null
    ThreeFactorConvergence.given_log_prices: [self, tau, state]
    ThreeFactorConvergence.independent_parts: [self]
    ThreeFactorConvergence.linear_drift: [self]
    ThreeFactorConvergence.linear_system: [self]
    ThreeFactorConvergence.longest_fitted: null
    ThreeFactorConvergence.names: null
    ThreeFactorConvergence.nonnegative_parameters: null
    ThreeFactorConvergence.own_step: [self, step_of]
    ThreeFactorConvergence.own_transition: [self, exact_of]
    ThreeFactorConvergence.parameter_bounds: [self]
    ThreeFactorConvergence.parameter_limits: null
    ThreeFactorConvergence.parameter_values: [self]
    ThreeFactorConvergence.rate_parameters: null
    ThreeFactorConvergence.rate_variables: [self]
    ThreeFactorConvergence.real_world: [self]
    ThreeFactorConvergence.reduction: [self]
    ThreeFactorConvergence.rho_12: null
    ThreeFactorConvergence.rho_d1: null
    ThreeFactorConvergence.rho_d2: null
    ThreeFactorConvergence.settings: null
    ThreeFactorConvergence.short_rate: [self, state]
    ThreeFactorConvergence.sigma_1: null
    ThreeFactorConvergence.sigma_2: null
    ThreeFactorConvergence.sigma_d: null
    ThreeFactorConvergence.time_dependent: null
    ThreeFactorConvergence.variables: null
    ThreeFactorConvergence.volatilities: [self, state]
    ThreeFactorConvergence.with_parameters: [self, '**values']
    Variable: [name, domain, lower=0.0]
    Variable.domain: null
    Variable.floor: null
    Variable.lower: null
    Variable.name: null
    Vasicek: ['*', kappa, theta, sigma, market_price_of_risk=0.0]
    Vasicek.affine: [self]
    Vasicek.at: [self, time]
    Vasicek.branches: [self]
    Vasicek.break_times: [self]
    Vasicek.check_one_state: [self, state]
    Vasicek.check_state: [self, state]
    Vasicek.check_stays_in_domain: [self]
    Vasicek.check_stays_in_domain_until: [self, horizon]
    Vasicek.ckls_parameters: [self]
    Vasicek.correlation_matrix: [self]
    Vasicek.drift: [self, r]
    Vasicek.drifts: [self, state]
    Vasicek.fitted_to: [self, longest]
    Vasicek.given_log_prices: [self, tau, state]
    Vasicek.independent_parts: [self]
    Vasicek.kappa: null
    Vasicek.linear_drift: [self]
    Vasicek.linear_system: [self]
    Vasicek.log_dynamics: [self]
    Vasicek.longest_fitted: null
    Vasicek.market_price_of_risk: null
    Vasicek.nonnegative_parameters: null
    Vasicek.own_step: [self, step_of]
    Vasicek.own_transition: [self, exact_of]
    Vasicek.parameter_bounds: [self]
    Vasicek.parameter_limits: null
    Vasicek.parameter_values: [self]
    Vasicek.rate_parameters: null
    Vasicek.rate_variables: [self]
    Vasicek.real_world: [self]
    Vasicek.reduction: [self]
    Vasicek.settings: null
    Vasicek.short_rate: [self, state]
    Vasicek.sigma: null
    Vasicek.theta: null
    Vasicek.time_dependent: null
    Vasicek.variables: null
    Vasicek.variance: [self, r]
    Vasicek.volatilities: [self, state]
    Vasicek.volatility: [self, r]
    Vasicek.with_parameters: [self, '**values']
    arrow_debreu_price: [model, tau, state, rate, '*', order=6]
    available_methods: [model]
    bond_option: [model, expiry, maturity, strike, state, kind='call', '*', method='auto', '**options']
    bond_price: [model, tau, state, method='auto', '**options']
    calibrate: [curves, short_rate, gamma=0.5, '*', weights=None, quotes='continuous', beta_bounds=None, 'gamma_bounds=(0.0,
        2.0)', pricing='vasicek_based', check=True]
    calibration_profile: [curves, short_rate, betas, gamma=0.5, '*', weights=None, quotes='continuous']
    cap: [model, expiry, payment_times, fixed_rate, state, kind='cap', '*', method='auto', '**options']
    compare_models: [series, models=None, '*', step=None]
    convergence_orders: [parameters, errors]
    coupon_bond_option: [model, expiry, times, amounts, strike, state, kind='call', '*', method='auto', '**options']
    download: [name, start=None, end=None, '*', tenors=None]
    error_coefficients: [model, state, method]
    estimate_short_rate: [curves, gamma=0.0, '*', weights=None, quotes='continuous', beta_bounds=None, refine=True, pricing='vasicek_based']
    estimate_spreads: [curves, reference=None, '*', weights=None, quotes='continuous', beta_bounds=None, risk_free='joint',
      factors=None, step=None]
    fast_scale_terms: [model, tau, state]
    fit_convergence: [domestic_curves, european_curves, domestic_rate=None, european_rate=None, '*', gamma_d=0.0, gamma_e=0.0,
      rho=0.0, tie_speeds=False, weights=None, quotes='continuous', beta_bounds=None, a2_bounds=None, pricing='vasicek_based',
      european_quotes=None]
    fit_convergence_series: [domestic, european, form='vasicek', '*', entry=None, fixed=None, maturity=0.0, averaged=False,
      quotes='continuous', step=None, long_yields=None, long_maturity=10.0, long_quotes='par_annual', seed=0]
    fit_curves: [curves, model=None, '*', factors=None, price_of_risk='constant', fixed=(), european=None, step=None, quotes='continuous']
    fit_euro_entry: [domestic, european, entry, model=None, '*', fixed=(), maturity=0.0, averaged=False, quotes='continuous',
      step=None, factors=None]
    fit_gmm: [series, model='ckls', '*', step=None, lags=0]
    fit_maximum_likelihood: [series, model, '*', step=None]
    fit_nowman: [series, gamma=None, '*', step=None]
    fit_series: [series, model, method='likelihood', fixed=(), step=None, '**options']
    floor: [model, expiry, payment_times, fixed_rate, state, '*', method='auto', '**options']
    forecast: [fit, horizons, maturities=None, '*', level=0.95, seed=0]
    grid_norm: [values, step, p=2]
    implied_entry: [domestic, european, model=None, '*', speed=None, sigma=None, dates=None, error=None, level=0.95, quotes='continuous']
    inspect_file: [path, '**options']
    load_fit: [path, '*', like=None]
    log_bond_price: [model, tau, state, method='auto', '**options']
    log_price_error: [model, tau, state, method, '**options']
    match_curve: [model, state, curve]
    monte_carlo_price: [model, tau, state, '**options']
    present_value: [model, times, amounts, state, method='auto', '**options']
    read_curves: [path, '**options']
    read_series: [path, '**options']
    read_table: [path, '**options']
    restriction_tests: [series, '*', step=None, lags=0]
    save_fit: [fit, path]
    save_model: [model, state, path, '*', warnings=()]
    scenarios: [model, state=None, times=(), maturities=(), paths=1000, seed=None, '*', measure='risk_neutral', max_step=None,
      method='auto', '**options']
    series_coefficients: [model, order, '*', logarithm=False, symbolic_parameters=False]
    simulate: [model, state, times, paths=1, seed=None, '*', scheme='auto', max_step=None, measure='real']
    solve_pde: [model, tau, state, '*', tolerance=None]
    stationary_density: [drift, v, y]
    swaption: [model, expiry, payment_times, fixed_rate, state, kind='payer', '*', method='auto', '**options']
    transition_density: [model, step, start, end, '*', order=None, log=False, measure='real']
    zero_rates: [curves, quotes='continuous', '*', name='curves']
    zero_yield: [model, tau, state, method='auto', '**options']
  shortrates.data.periods:
    period: [start, end]
  shortrates.data.shapes:
    contrasting_shapes: [curves]
    same_start: [curves, tolerance, count]
  shortrates.data.tenors:
    tenor_label: [years]
  shortrates.estimation.entry.backtest:
    FORECASTERS: null
    past_forecasts: [rates, entry, '*', maturity, horizon, last, window, refit_every]
  shortrates.estimation.entry.observations: {FEWEST_DATES: null}
  shortrates.estimation.filtering.backtest:
    backtest: [fit, curves, horizons, '*', quotes='continuous']
  shortrates.estimation.filtering.starts:
    named_start: [name, given, fixed]
  shortrates.estimation.fits:
    Fit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), interval_rule=None]
    Fit.details: [self]
    Fit.facts: [self]
    Fit.interval_rule: null
    Fit.intervals: [self, level=0.95]
    Fit.measure: null
    Fit.method: null
    Fit.notes: null
    Fit.objective: null
    Fit.parameters: null
    Fit.plot: [self]
    Fit.residuals: null
    Fit.rmse_bp: null
    Fit.save: [self, path]
    Fit.standard_errors: null
    Fit.summary: [self]
    Fit.table: [self]
    Fit.uncertainty: null
    Fit.warnings: null
  shortrates.estimation.series.named:
    resolved: [model, fixed=(), start=None, mentioned=()]
  shortrates.estimation.storage:
    fit_record: [fit]
  shortrates.models.dispersion:
    StationaryLaw: [drift, v]
    StationaryLaw.average: [self, values]
    StationaryLaw.corrector: null
    StationaryLaw.density: [self, y]
    StationaryLaw.mean: null
  shortrates.models.named:
    named_model: [name, parameters]
  shortrates.numerics.checks:
    Array: []
  shortrates.pricing.accuracy:
    ORDERS: null
    first_crossing: [maturities, errors, limit]
  shortrates.pricing.vasicek_based:
    error_coefficients: [model]
  shortrates.project:
    use_workflow: []
  shortrates.reporting.credit:
    spreads_figure: [rate, error, spreads, right_axis=None]
  shortrates.reporting.entry:
    draw_spread: [axes, spread, band]
  shortrates.reporting.plots:
    curve_fit_figure: [fitted, residuals, short_rate, error=None]
  shortrates.reporting.style:
    MARKERS: null
    WIDTH: null
    legend_above: [figure, columns=4, title=None]
    line_width: [factor]
    literal: [text]
    new_figure: [rows=1, columns=1, height=3.4, '**options']
  shortrates.reporting.tables:
    Math: [latex]
    Math.latex: null
    Panel: [header, rows, title='']
    Panel.header: null
    Panel.is_numeric: [self, column]
    Panel.lines: null
    Panel.of: [frame, columns, title='']
    Panel.rows: null
    Panel.title: null
    format_cell: [value, spec]
provenance: [commit, config, overrides, platform, sha256, sources, steps, versions]
targets: [accuracy_horizons, accuracy_map, accuracy_map_numbers, all, approximation_errors, averaged_price, bond_options,
  calibration_band, calibration_path, ckls_restrictions, claims, comparison, convergence_fit, convergence_orders, convergence_recovery,
  correlation_effect, correlation_effect_numbers, credit_spreads, data_aaa_curve, data_eonia, data_euribor, data_fed_funds,
  data_government_yields, data_oecd_rates, data_pre_euro_rates, data_vix, data_wibor, euro_entry, euro_entry_fits, euro_entry_forecasts,
  euro_entry_numbers, experiment, fast_scale_errors, fast_scale_errors_numbers, figure_01, figure_01_numbers, figure_02, figure_02_numbers,
  figure_03, figure_03_numbers, figure_04, figure_04_numbers, figure_05, figure_05_numbers, figure_06, figure_06_numbers,
  figure_07, figure_07_numbers, figure_08, figure_08_numbers, figure_09, figure_09_numbers, figure_10, figure_10_numbers,
  figure_11, figure_11_numbers, interval_coverage, likelihood_estimates, long_maturity_errors, method_costs, nonlinear_drift,
  one_factor_orders, report, series_fit, series_methods, series_recovery, short_rate_by_year, short_rate_fits, sources, step,
  studies, study_errors, study_gamma_recovery, study_methods, study_short_rate, table_01, table_02, table_03, table_04, table_05,
  table_06, table_07, table_08, table_09, term_structure_fits, us_curve_fits, us_rates]
