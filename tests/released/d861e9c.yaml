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
    --monthfirst: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360]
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
      choices: [euribor, eonia, estr, aaa_curve, government_yields, vix, wibor]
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
    --monthfirst: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360]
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
    -o: {}
    argument 1: {required: true}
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
    --european-rate: {}
    --gamma-d: {default: 0}
    --gamma-e: {default: 0}
    --json: {}
    --label: {}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --quotes:
      choices: [continuous, simple_act360]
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
    -o: {}
    argument 1: {required: true}
    argument 2: {required: true}
  fit-series:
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
    --lags: {default: 0}
    --method:
      choices: [gmm, nowman, likelihood]
      default: gmm
    --model: {default: ckls}
    --monthfirst: {}
    --output: {}
    --plot: {}
    --save: {}
    --sheet: {}
    --start: {}
    --step: {}
    --tenor-unit:
      choices: [days, weeks, months, years]
    --unit:
      choices: [percent, decimal, bp]
    -m:
      choices: [gmm, nowman, likelihood]
      default: gmm
    -o: {}
    argument 1: {required: true}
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
  calibration.band.level: 0.99
  calibration.band.paths: 200
  calibration.band.seed: 40
  calibration.fit.gammas: [0.0, 0.25, 0.5, 0.75, 1.0]
  calibration.fit.months: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0]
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
  convergence_fit.domestic_rate: shortest
  convergence_fit.end: '2008-12-31'
  convergence_fit.european_rate: estimated
  convergence_fit.options.gamma_d: 0.0
  convergence_fit.options.gamma_e: 0.0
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
  convergence_recovery.seed: 12
  convergence_recovery.start: [0.06, 0.04]
  correlation_effect.maturities.from: 0.25
  correlation_effect.maturities.points: 25
  correlation_effect.maturities.to: 30.0
  correlation_effect.rhos: [0.1, 0.3, -0.9]
  credit_spreads.countries: [Germany, France, Italy, Spain, Portugal, Ireland, Greece]
  credit_spreads.end: 2012-02
  credit_spreads.longest_maturity: 10.0
  credit_spreads.start: 2004-09
  credit_spreads.weights: equal
  credit_spreads.yield_maturity: 10.0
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
  data.government_yields.end: null
  data.government_yields.file: null
  data.government_yields.reader: {}
  data.government_yields.source: archive
  data.government_yields.start: null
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
  fong_vasicek.model.kappa1: 0.109
  fong_vasicek.model.kappa2: 1.482
  fong_vasicek.model.lambda1: -11.0
  fong_vasicek.model.lambda2: -6.0
  fong_vasicek.model.rho: 0.0
  fong_vasicek.model.theta1: 0.0652
  fong_vasicek.model.theta2: 0.000264
  fong_vasicek.model.v: 0.01934
  fong_vasicek.rate: 0.04
  long_maturity_errors.maturities: [10.0, 9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0]
  market_data: auto
  one_factor_orders.gammas: [0.25, 0.5, 0.75, 1.0, 1.5]
  one_factor_orders.maturity: 0.05
  one_factor_orders.rate: 0.08
  outdir: results
  quote_precision: 5.0e-06
  reference_rate: 0.05
  short_rate.gamma: 0.0
  short_rate.quotes: continuous
  short_rate.weights: tau_squared
  short_rate.years: [2008, 2010]
  short_rate_by_year.gamma: 0.0
  short_rate_by_year.quotes: continuous
  short_rate_by_year.weights: tau_squared
  short_rate_by_year.years: [2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018]
  stand_ins.countries: [Germany, France, Italy, Spain, Portugal, Ireland, Greece]
  stand_ins.end: '2018-12-31'
  stand_ins.fast_factor.kappa: 1.5
  stand_ins.fast_factor.sigma: 0.1
  stand_ins.fast_factor.theta: 0.01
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
  table_09.states.last_fitted: [0.00979677, 0.01080056]
  time_series.end: 1989-12
  time_series.lags: 0
  time_series.start: 1964-06
  us_curve_fits.end: 1989-12
  us_curve_fits.gammas: [0.0, 0.5, 1.0]
  us_curve_fits.longest_maturity: 5.0
  us_curve_fits.start: 1964-06
  us_curve_fits.weights: tau_squared
files:
  captions/accuracy_horizons.json: null
  captions/accuracy_horizons.txt: null
  captions/accuracy_map.json: null
  captions/accuracy_map.txt: null
  captions/approximation_errors.json: null
  captions/approximation_errors.txt: null
  captions/averaged_price.json: null
  captions/averaged_price.txt: null
  captions/calibration_band.json: null
  captions/calibration_band.txt: null
  captions/ckls_restrictions.json: null
  captions/ckls_restrictions.txt: null
  captions/convergence_fit.json: null
  captions/convergence_fit.txt: null
  captions/convergence_orders.json: null
  captions/convergence_orders.txt: null
  captions/correlation_effect.json: null
  captions/correlation_effect.txt: null
  captions/credit_spreads.json: null
  captions/credit_spreads.txt: null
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
  captions/likelihood_estimates.json: null
  captions/likelihood_estimates.txt: null
  captions/long_maturity_errors.json: null
  captions/long_maturity_errors.txt: null
  captions/method_costs.json: null
  captions/one_factor_orders.json: null
  captions/one_factor_orders.txt: null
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
  captions/us_curve_fits.json: null
  captions/us_curve_fits.txt: null
  comparison.csv: [table, row, column, published, computed, verdict, note]
  data/aaa_curve.csv: [date, 1y, 2y, 3y, 4y, 5y, 6y, 7y, 8y, 9y, 10y, 11y, 12y, 13y, 14y, 15y, 16y, 17y, 18y, 19y, 20y, 21y,
    22y, 23y, 24y, 25y, 26y, 27y, 28y, 29y, 30y, data]
  data/aaa_curve.json: null
  data/eonia.csv: [date, eonia, data]
  data/eonia.json: null
  data/euribor.csv: [date, 1w, 2w, 3w, 1m, 2m, 3m, 4m, 5m, 6m, 7m, 8m, 9m, 10m, 11m, 1y, data]
  data/euribor.json: null
  data/government_yields.csv: [date, European Union (28 countries), European Union (27 countries), 'Euro area (EA11-2000,
      EA12-2006, EA13-2007, EA15-2008, EA16-2010, EA17-2013, EA18-2014, EA19)', Belgium, Bulgaria, Czech Republic, Denmark,
    Germany (until 1990 former territory of the FRG), Ireland, Greece, Spain, France, Croatia, Italy, Cyprus, Latvia, Lithuania,
    Luxembourg, Hungary, Malta, Netherlands, Austria, Poland, Portugal, Romania, Slovenia, Slovakia, Finland, Sweden, United
      Kingdom, data]
  data/government_yields.json: null
  data/irates.csv: [date, 1m, 2m, 3m, 5m, 6m, 11m, 12m, 36m, 60m, 120m, data]
  data/mishkin.csv: [date, 1m, 3m, data]
  data/us_rates.json: null
  data/vix.csv: [date, vix, data]
  data/vix.json: null
  data/wibor.csv: [date, 1d, 1m, 3m, 6m, data]
  data/wibor.json: null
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
  figures/figure_08.csv: [time, r_d, r_e]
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
  intermediate/calibration_path.csv: [day, short_rate]
  intermediate/credit_spreads.csv: [date, risk_free, Germany, France, Italy, Spain, Portugal, Ireland, Greece, risk_free_error,
    Germany_error, France_error, Italy_error, Spain_error, Portugal_error, Ireland_error, Greece_error, data]
  intermediate/short_rate.csv: [date, short_rate, standard_error, eonia, data]
  notebooks/calibration.ipynb: null
  notebooks/convergence_model.ipynb: null
  notebooks/short_rate.ipynb: null
  provenance.json: null
  report.html: null
  sources.csv: [dataset, data, file, origin, unit, publisher, terms, url, sha256, fetched]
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
  supplement/calibration_band.csv: [maturities, gamma, alpha_low, alpha_high, beta_low, beta_high, sigma_low, sigma_high,
    objective_low, objective_high, wins]
  supplement/calibration_band.md: null
  supplement/calibration_band.tex: null
  supplement/ckls_restrictions.csv: [series, model, alpha, beta, sigma, gamma, alpha_error, beta_error, sigma_error, gamma_error,
    statistic, degrees_of_freedom, p_value, rmse_bp, data]
  supplement/ckls_restrictions.md: null
  supplement/ckls_restrictions.tex: null
  supplement/convergence_fit.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
  supplement/convergence_fit.md: null
  supplement/convergence_fit.tex: null
  supplement/convergence_orders.csv: [model, tau, original, original_eoc, improved, improved_eoc, improved_as_printed, improved_as_printed_eoc]
  supplement/convergence_orders.md: null
  supplement/convergence_orders.tex: null
  supplement/correlation_effect.csv: [type, rho, tau, yield_change]
  supplement/correlation_effect.pdf: null
  supplement/correlation_effect.png: null
  supplement/credit_spreads.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
  supplement/credit_spreads.md: null
  supplement/credit_spreads.tex: null
  supplement/fast_scale_errors.csv: [model, order, epsilon, error, eoc, y, density]
  supplement/fast_scale_errors.pdf: null
  supplement/fast_scale_errors.png: null
  supplement/likelihood_estimates.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
  supplement/likelihood_estimates.md: null
  supplement/likelihood_estimates.tex: null
  supplement/long_maturity_errors.csv: [norm, tau, original, original_eoc, improved, improved_eoc]
  supplement/long_maturity_errors.md: null
  supplement/long_maturity_errors.tex: null
  supplement/one_factor_orders.csv: [method, gamma, order, measured_order, coefficient, measured_coefficient]
  supplement/one_factor_orders.md: null
  supplement/one_factor_orders.tex: null
  supplement/short_rate_by_year.csv: [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp,
    sigma_squared, first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, remarks, data]
  supplement/short_rate_by_year.md: null
  supplement/short_rate_by_year.tex: null
  supplement/short_rate_fits.csv: [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp,
    sigma_squared, first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, remarks, data]
  supplement/short_rate_fits.md: null
  supplement/short_rate_fits.tex: null
  supplement/us_curve_fits.csv: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
  supplement/us_curve_fits.md: null
  supplement/us_curve_fits.tex: null
  tables/table_01.csv: [name, model, equation, alpha, beta, gamma]
  tables/table_01.md: null
  tables/table_01.tex: null
  tables/table_02.csv: [series, model, alpha, beta, sigma, gamma, alpha_error, beta_error, sigma_error, gamma_error, statistic,
    degrees_of_freedom, p_value, rmse_bp, sigma_squared, data]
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
  tables/table_08.csv: [tau, exact_0.00016, exact_0.00024, exact_0.00032, order_0, order_1]
  tables/table_08.md: null
  tables/table_08.tex: null
  tables/table_09.csv: [day, r_d, r_e, tau, exact, approximate, difference, pde]
  tables/table_09.md: null
  tables/table_09.tex: null
modules: [pipeline.build, pipeline.cir_experiment, pipeline.curve_figures, pipeline.datasets, pipeline.dependencies, pipeline.display,
  pipeline.error_norms, pipeline.examples, pipeline.fit_tables, pipeline.grids, pipeline.job, pipeline.launch, pipeline.map_methods,
  pipeline.notebooks, pipeline.paths, pipeline.provenance, pipeline.runner, pipeline.settings, pipeline.side_by_side, pipeline.stand_ins,
  pipeline.studies.definition, pipeline.studies.plan, pipeline.studies.recipes, pipeline.studies.store, pipeline.survey_settings,
  pipeline.us_series, pipeline.verdicts, pipeline.wording, pipeline.yearly_fits, shortrates.cli.arguments, shortrates.cli.download,
  shortrates.cli.fitting, shortrates.cli.options, shortrates.cli.output, shortrates.cli.pricing, shortrates.cli.reproduce,
  shortrates.data.archive, shortrates.data.cells, shortrates.data.columns, shortrates.data.datasets, shortrates.data.dates,
  shortrates.data.files, shortrates.data.http, shortrates.data.layout, shortrates.data.periods, shortrates.data.publishers,
  shortrates.data.reader, shortrates.data.shapes, shortrates.data.tenors, shortrates.data.values, shortrates.errors, shortrates.estimation.calibration,
  shortrates.estimation.convergence, shortrates.estimation.fits, shortrates.estimation.gmm, shortrates.estimation.leg_fit,
  shortrates.estimation.legs, shortrates.estimation.likelihood, shortrates.estimation.panel, shortrates.estimation.profiles,
  shortrates.estimation.refinement, shortrates.estimation.search, shortrates.estimation.series, shortrates.estimation.short_rate,
  shortrates.estimation.spreads, shortrates.estimation.storage, shortrates.estimation.uncertainty, shortrates.models.base,
  shortrates.models.ckls, shortrates.models.coefficients, shortrates.models.convergence, shortrates.models.dispersion, shortrates.models.nonlinear,
  shortrates.models.stochastic_volatility, shortrates.models.sums, shortrates.numerics.chebyshev, shortrates.numerics.checks,
  shortrates.numerics.decay, shortrates.numerics.evolution, shortrates.numerics.jets, shortrates.numerics.large_arrays, shortrates.numerics.linear_flow,
  shortrates.numerics.power_sums, shortrates.pricing.accuracy, shortrates.pricing.affine, shortrates.pricing.api, shortrates.pricing.choi_wirjanto,
  shortrates.pricing.closed_forms, shortrates.pricing.diagnostics, shortrates.pricing.exact, shortrates.pricing.exponent_expansion,
  shortrates.pricing.exponent_kernel, shortrates.pricing.fast_scale, shortrates.pricing.lamperti, shortrates.pricing.methods,
  shortrates.pricing.monte_carlo, shortrates.pricing.pde.grid, shortrates.pricing.pde.marching, shortrates.pricing.pde.solver,
  shortrates.pricing.reach, shortrates.pricing.symbolic, shortrates.pricing.taylor, shortrates.pricing.vasicek_based, shortrates.progress,
  shortrates.project, shortrates.reporting.plots, shortrates.reporting.printed, shortrates.reporting.style, shortrates.reporting.tables,
  shortrates.simulation.brownian, shortrates.simulation.paths, shortrates.simulation.schemes]
names:
  pipeline: {fit_tables: null, wording: null, yearly_fits: null}
  pipeline.cir_experiment:
    exact_curves: [settings, short_rate]
    fit_each_gamma: [settings, panels, short_rate]
    simulate_rates: [settings, paths, seed]
  pipeline.curve_figures:
    save_curves: [job, curves, legend_columns, '*caption']
  pipeline.display:
    notebook_job: [settings, inputs, outputs]
    show_figure: [job, figure]
    show_text: [job, title, '*paragraphs', panels=None]
    use_house_style: []
  pipeline.error_norms:
    error_norms: [settings, maturities]
    save_norms: [job, frame, title, '*paragraphs']
  pipeline.examples:
    black_karasinski_examples: [settings]
    cir_example: [settings]
    ckls_with_volatility: [settings, gamma]
  pipeline.fit_tables:
    save_fits: [job, fits, title, '*paragraphs']
  pipeline.grids:
    grid: [spec, spacing=Ellipsis]
    path_times: [spec]
  pipeline.job:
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
    Job.save_table: [self, frame, panels, title, '*paragraphs']
    Job.settings: null
    Job.write_csv: [self, name, frame]
    Job.write_text: [self, name, text]
  pipeline.map_methods:
    compared_methods: [settings]
  pipeline.us_series:
    substitute_series: [job]
  shortrates:
    AccuracyError: []
    AccuracyWarning: []
    AitSahalia: ['*', alpha_minus1, alpha0, alpha1, alpha2, sigma, gamma]
    AitSahalia.affine: [self]
    AitSahalia.alpha0: null
    AitSahalia.alpha1: null
    AitSahalia.alpha2: null
    AitSahalia.alpha_minus1: null
    AitSahalia.check_state: [self, state]
    AitSahalia.check_stays_in_domain: [self]
    AitSahalia.correlation_matrix: [self]
    AitSahalia.drift: [self, r]
    AitSahalia.drifts: [self, state]
    AitSahalia.gamma: null
    AitSahalia.independent_parts: [self]
    AitSahalia.linear_drift: [self]
    AitSahalia.linear_system: [self]
    AitSahalia.log_dynamics: [self]
    AitSahalia.nonnegative_parameters: null
    AitSahalia.real_world: [self]
    AitSahalia.short_rate: [self, state]
    AitSahalia.sigma: null
    AitSahalia.variables: null
    AitSahalia.variance: [self, r]
    AitSahalia.volatilities: [self, state]
    AitSahalia.volatility: [self, r]
    BabbsNowman: ['*', mu, xi, sigma, market_price_of_risk=0.0, correlation=0.0]
    BabbsNowman.affine: [self]
    BabbsNowman.check_state: [self, state]
    BabbsNowman.check_stays_in_domain: [self]
    BabbsNowman.correlation: null
    BabbsNowman.correlation_matrix: [self]
    BabbsNowman.drifts: [self, state]
    BabbsNowman.independent_parts: [self]
    BabbsNowman.linear_drift: [self]
    BabbsNowman.linear_system: [self]
    BabbsNowman.market_price_of_risk: null
    BabbsNowman.mu: null
    BabbsNowman.names: null
    BabbsNowman.nonnegative_parameters: null
    BabbsNowman.real_world: [self]
    BabbsNowman.short_rate: [self, state]
    BabbsNowman.sigma: null
    BabbsNowman.variables: null
    BabbsNowman.volatilities: [self, state]
    BabbsNowman.xi: null
    BlackKarasinski: ['*', kappa, theta, sigma]
    BlackKarasinski.affine: [self]
    BlackKarasinski.check_state: [self, state]
    BlackKarasinski.check_stays_in_domain: [self]
    BlackKarasinski.correlation_matrix: [self]
    BlackKarasinski.drift: [self, r]
    BlackKarasinski.drifts: [self, state]
    BlackKarasinski.independent_parts: [self]
    BlackKarasinski.kappa: null
    BlackKarasinski.linear_drift: [self]
    BlackKarasinski.linear_system: [self]
    BlackKarasinski.log_dynamics: [self]
    BlackKarasinski.nonnegative_parameters: null
    BlackKarasinski.real_world: [self]
    BlackKarasinski.short_rate: [self, state]
    BlackKarasinski.sigma: null
    BlackKarasinski.theta: null
    BlackKarasinski.variables: null
    BlackKarasinski.variance: [self, r]
    BlackKarasinski.volatilities: [self, state]
    BlackKarasinski.volatility: [self, r]
    CIR: ['*', kappa, theta, sigma, market_price_of_risk=0.0]
    CIR.affine: [self]
    CIR.check_state: [self, state]
    CIR.check_stays_in_domain: [self]
    CIR.ckls_parameters: [self]
    CIR.correlation_matrix: [self]
    CIR.drift: [self, r]
    CIR.drifts: [self, state]
    CIR.independent_parts: [self]
    CIR.kappa: null
    CIR.linear_drift: [self]
    CIR.linear_system: [self]
    CIR.log_dynamics: [self]
    CIR.market_price_of_risk: null
    CIR.nonnegative_parameters: null
    CIR.real_world: [self]
    CIR.short_rate: [self, state]
    CIR.sigma: null
    CIR.theta: null
    CIR.variables: null
    CIR.variance: [self, r]
    CIR.volatilities: [self, state]
    CIR.volatility: [self, r]
    CKLS: ['*', alpha, beta, sigma, gamma]
    CKLS.affine: [self]
    CKLS.alpha: null
    CKLS.beta: null
    CKLS.check_state: [self, state]
    CKLS.check_stays_in_domain: [self]
    CKLS.ckls_parameters: [self]
    CKLS.correlation_matrix: [self]
    CKLS.drift: [self, r]
    CKLS.drifts: [self, state]
    CKLS.gamma: null
    CKLS.independent_parts: [self]
    CKLS.linear_drift: [self]
    CKLS.linear_system: [self]
    CKLS.log_dynamics: [self]
    CKLS.nonnegative_parameters: null
    CKLS.real_world: [self]
    CKLS.short_rate: [self, state]
    CKLS.sigma: null
    CKLS.variables: null
    CKLS.variance: [self, r]
    CKLS.volatilities: [self, state]
    CKLS.volatility: [self, r]
    ChecksumError: []
    Convergence: ['*', a1, a2, a3, b1, b2, sigma_d, sigma_e, gamma_d, gamma_e, rho=0.0]
    Convergence.a1: null
    Convergence.a2: null
    Convergence.a3: null
    Convergence.affine: [self]
    Convergence.b1: null
    Convergence.b2: null
    Convergence.check_state: [self, state]
    Convergence.check_stays_in_domain: [self]
    Convergence.correlation_matrix: [self]
    Convergence.drifts: [self, state]
    Convergence.european: null
    Convergence.from_real_measure: ['*', a, b, c, d, sigma_d, sigma_e, gamma_d, gamma_e, rho=0.0, lambda_d=0.0, lambda_e=0.0]
    Convergence.gamma_d: null
    Convergence.gamma_e: null
    Convergence.independent_parts: [self]
    Convergence.linear_drift: [self]
    Convergence.linear_system: [self]
    Convergence.names: null
    Convergence.nonnegative_parameters: null
    Convergence.real_world: [self]
    Convergence.rho: null
    Convergence.short_rate: [self, state]
    Convergence.sigma_d: null
    Convergence.sigma_e: null
    Convergence.variables: null
    Convergence.volatilities: [self, state]
    ConvergenceFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), model,
      fitted, short_rate, short_rate_error=None, european]
    ConvergenceFit.european: null
    ConvergenceFit.fitted: null
    ConvergenceFit.method: null
    ConvergenceFit.model: null
    ConvergenceFit.notes: null
    ConvergenceFit.objective: null
    ConvergenceFit.parameters: null
    ConvergenceFit.residuals: null
    ConvergenceFit.rmse_bp: null
    ConvergenceFit.short_rate: null
    ConvergenceFit.short_rate_error: null
    ConvergenceFit.standard_errors: null
    ConvergenceFit.summary: [self]
    ConvergenceFit.uncertainty: null
    ConvergenceFit.warnings: null
    CurveFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), model,
      fitted, short_rate, short_rate_error=None]
    CurveFit.fitted: null
    CurveFit.method: null
    CurveFit.model: null
    CurveFit.notes: null
    CurveFit.objective: null
    CurveFit.parameters: null
    CurveFit.residuals: null
    CurveFit.rmse_bp: null
    CurveFit.short_rate: null
    CurveFit.short_rate_error: null
    CurveFit.standard_errors: null
    CurveFit.summary: [self]
    CurveFit.uncertainty: null
    CurveFit.warnings: null
    CustomModel: ['*', drift, volatility, domain=None]
    CustomModel.affine: [self]
    CustomModel.check_state: [self, state]
    CustomModel.check_stays_in_domain: [self]
    CustomModel.correlation_matrix: [self]
    CustomModel.domain: null
    CustomModel.drift: [self, r]
    CustomModel.drift_function: null
    CustomModel.drifts: [self, state]
    CustomModel.independent_parts: [self]
    CustomModel.linear_drift: [self]
    CustomModel.linear_system: [self]
    CustomModel.log_dynamics: [self]
    CustomModel.nonnegative_parameters: null
    CustomModel.real_world: [self]
    CustomModel.short_rate: [self, state]
    CustomModel.variables: null
    CustomModel.variance: [self, r]
    CustomModel.volatilities: [self, state]
    CustomModel.volatility: [self, r]
    CustomModel.volatility_function: null
    Dothan: ['*', mu, sigma]
    Dothan.affine: [self]
    Dothan.check_state: [self, state]
    Dothan.check_stays_in_domain: [self]
    Dothan.ckls_parameters: [self]
    Dothan.correlation_matrix: [self]
    Dothan.drift: [self, r]
    Dothan.drifts: [self, state]
    Dothan.independent_parts: [self]
    Dothan.linear_drift: [self]
    Dothan.linear_system: [self]
    Dothan.log_dynamics: [self]
    Dothan.mu: null
    Dothan.nonnegative_parameters: null
    Dothan.real_world: [self]
    Dothan.short_rate: [self, state]
    Dothan.sigma: null
    Dothan.variables: null
    Dothan.variance: [self, r]
    Dothan.volatilities: [self, state]
    Dothan.volatility: [self, r]
    FactorSum: ['*', factors, correlation=0.0]
    FactorSum.affine: [self]
    FactorSum.check_state: [self, state]
    FactorSum.check_stays_in_domain: [self]
    FactorSum.correlation: null
    FactorSum.correlation_matrix: [self]
    FactorSum.drifts: [self, state]
    FactorSum.factors: null
    FactorSum.independent_parts: [self]
    FactorSum.linear_drift: [self]
    FactorSum.linear_system: [self]
    FactorSum.names: null
    FactorSum.nonnegative_parameters: null
    FactorSum.real_world: [self]
    FactorSum.short_rate: [self, state]
    FactorSum.variables: null
    FactorSum.volatilities: [self, state]
    FastDispersionCIR: ['*', kappa, theta, dispersion_drift, v, epsilon, lambda1=0.0, lambda2=0.0]
    FastDispersionCIR.affine: [self]
    FastDispersionCIR.check_state: [self, state]
    FastDispersionCIR.check_stays_in_domain: [self]
    FastDispersionCIR.correlation_matrix: [self]
    FastDispersionCIR.dispersion_drift: null
    FastDispersionCIR.drifts: [self, state]
    FastDispersionCIR.epsilon: null
    FastDispersionCIR.independent_parts: [self]
    FastDispersionCIR.kappa: null
    FastDispersionCIR.lambda1: null
    FastDispersionCIR.lambda2: null
    FastDispersionCIR.linear_drift: [self]
    FastDispersionCIR.linear_system: [self]
    FastDispersionCIR.nonnegative_parameters: null
    FastDispersionCIR.real_world: [self]
    FastDispersionCIR.short_rate: [self, state]
    FastDispersionCIR.stationary_law: null
    FastDispersionCIR.theta: null
    FastDispersionCIR.v: null
    FastDispersionCIR.variables: null
    FastDispersionCIR.volatilities: [self, state]
    FitWarning: []
    FongVasicek: ['*', kappa1, theta1, kappa2, theta2, v, rho=0.0, lambda1=0.0, lambda2=0.0]
    FongVasicek.affine: [self]
    FongVasicek.check_state: [self, state]
    FongVasicek.check_stays_in_domain: [self]
    FongVasicek.correlation_matrix: [self]
    FongVasicek.drifts: [self, state]
    FongVasicek.independent_parts: [self]
    FongVasicek.kappa1: null
    FongVasicek.kappa2: null
    FongVasicek.lambda1: null
    FongVasicek.lambda2: null
    FongVasicek.linear_drift: [self]
    FongVasicek.linear_system: [self]
    FongVasicek.nonnegative_parameters: null
    FongVasicek.real_world: [self]
    FongVasicek.rho: null
    FongVasicek.short_rate: [self, state]
    FongVasicek.theta1: null
    FongVasicek.theta2: null
    FongVasicek.v: null
    FongVasicek.variables: null
    FongVasicek.volatilities: [self, state]
    GammaMixtureDrift: ['*', kappa, thetas, weights, v]
    GammaMixtureDrift.kappa: null
    GammaMixtureDrift.thetas: null
    GammaMixtureDrift.v: null
    GammaMixtureDrift.weights: null
    Model: []
    Model.affine: [self]
    Model.check_state: [self, state]
    Model.check_stays_in_domain: [self]
    Model.correlation_matrix: [self]
    Model.drifts: [self, state]
    Model.independent_parts: [self]
    Model.linear_drift: [self]
    Model.linear_system: [self]
    Model.nonnegative_parameters: null
    Model.real_world: [self]
    Model.short_rate: [self, state]
    Model.variables: null
    Model.volatilities: [self, state]
    MonteCarloPrice: [price, standard_error, step_bias, paths, steps]
    MonteCarloPrice.error: null
    MonteCarloPrice.paths: null
    MonteCarloPrice.price: null
    MonteCarloPrice.standard_error: null
    MonteCarloPrice.step_bias: null
    MonteCarloPrice.steps: null
    OneFactorModel: []
    OneFactorModel.affine: [self]
    OneFactorModel.check_state: [self, state]
    OneFactorModel.check_stays_in_domain: [self]
    OneFactorModel.correlation_matrix: [self]
    OneFactorModel.drift: [self, r]
    OneFactorModel.drifts: [self, state]
    OneFactorModel.independent_parts: [self]
    OneFactorModel.linear_drift: [self]
    OneFactorModel.linear_system: [self]
    OneFactorModel.log_dynamics: [self]
    OneFactorModel.nonnegative_parameters: null
    OneFactorModel.real_world: [self]
    OneFactorModel.short_rate: [self, state]
    OneFactorModel.variables: null
    OneFactorModel.variance: [self, r]
    OneFactorModel.volatilities: [self, state]
    OneFactorModel.volatility: [self, r]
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
    SeriesFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), model,
      short_rate, step, log_likelihood=None, statistic=None, degrees_of_freedom=None, p_value=None]
    SeriesFit.degrees_of_freedom: null
    SeriesFit.log_likelihood: null
    SeriesFit.method: null
    SeriesFit.model: null
    SeriesFit.notes: null
    SeriesFit.objective: null
    SeriesFit.p_value: null
    SeriesFit.parameters: null
    SeriesFit.residuals: null
    SeriesFit.rmse_bp: null
    SeriesFit.short_rate: null
    SeriesFit.standard_errors: null
    SeriesFit.statistic: null
    SeriesFit.step: null
    SeriesFit.summary: [self]
    SeriesFit.uncertainty: null
    SeriesFit.warnings: null
    SourceUnavailableError: []
    SpreadFit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=(), risk_free,
      spreads, rate_errors, model, spread_models, reference]
    SpreadFit.method: null
    SpreadFit.model: null
    SpreadFit.notes: null
    SpreadFit.objective: null
    SpreadFit.parameters: null
    SpreadFit.rate_errors: null
    SpreadFit.reference: null
    SpreadFit.residuals: null
    SpreadFit.risk_free: null
    SpreadFit.rmse_bp: null
    SpreadFit.spread_models: null
    SpreadFit.spreads: null
    SpreadFit.standard_errors: null
    SpreadFit.summary: [self]
    SpreadFit.uncertainty: null
    SpreadFit.warnings: null
    StochasticVolatilityVasicek: ['*', kappa1, theta1, kappa2, theta2, v, rho=0.0, lambda1=0.0, lambda2=0.0, volatility]
    StochasticVolatilityVasicek.affine: [self]
    StochasticVolatilityVasicek.check_state: [self, state]
    StochasticVolatilityVasicek.check_stays_in_domain: [self]
    StochasticVolatilityVasicek.correlation_matrix: [self]
    StochasticVolatilityVasicek.drifts: [self, state]
    StochasticVolatilityVasicek.independent_parts: [self]
    StochasticVolatilityVasicek.kappa1: null
    StochasticVolatilityVasicek.kappa2: null
    StochasticVolatilityVasicek.lambda1: null
    StochasticVolatilityVasicek.lambda2: null
    StochasticVolatilityVasicek.linear_drift: [self]
    StochasticVolatilityVasicek.linear_system: [self]
    StochasticVolatilityVasicek.nonnegative_parameters: null
    StochasticVolatilityVasicek.real_world: [self]
    StochasticVolatilityVasicek.rho: null
    StochasticVolatilityVasicek.short_rate: [self, state]
    StochasticVolatilityVasicek.theta1: null
    StochasticVolatilityVasicek.theta2: null
    StochasticVolatilityVasicek.v: null
    StochasticVolatilityVasicek.variables: null
    StochasticVolatilityVasicek.volatilities: [self, state]
    StochasticVolatilityVasicek.volatility: null
    ThreeFactorConvergence: ['*', a1, a2, a3, a4, b1, b2, c1, c2, sigma_d, sigma_1, sigma_2, gamma_d, gamma_1, gamma_2, rho_d1=0.0,
      rho_d2=0.0, rho_12=0.0]
    ThreeFactorConvergence.a1: null
    ThreeFactorConvergence.a2: null
    ThreeFactorConvergence.a3: null
    ThreeFactorConvergence.a4: null
    ThreeFactorConvergence.affine: [self]
    ThreeFactorConvergence.b1: null
    ThreeFactorConvergence.b2: null
    ThreeFactorConvergence.c1: null
    ThreeFactorConvergence.c2: null
    ThreeFactorConvergence.check_state: [self, state]
    ThreeFactorConvergence.check_stays_in_domain: [self]
    ThreeFactorConvergence.correlation_matrix: [self]
    ThreeFactorConvergence.drifts: [self, state]
    ThreeFactorConvergence.european: null
    ThreeFactorConvergence.gamma_1: null
    ThreeFactorConvergence.gamma_2: null
    ThreeFactorConvergence.gamma_d: null
    ThreeFactorConvergence.independent_parts: [self]
    ThreeFactorConvergence.linear_drift: [self]
    ThreeFactorConvergence.linear_system: [self]
    ThreeFactorConvergence.names: null
    ThreeFactorConvergence.nonnegative_parameters: null
    ThreeFactorConvergence.real_world: [self]
    ThreeFactorConvergence.rho_12: null
    ThreeFactorConvergence.rho_d1: null
    ThreeFactorConvergence.rho_d2: null
    ThreeFactorConvergence.short_rate: [self, state]
    ThreeFactorConvergence.sigma_1: null
    ThreeFactorConvergence.sigma_2: null
    ThreeFactorConvergence.sigma_d: null
    ThreeFactorConvergence.variables: null
    ThreeFactorConvergence.volatilities: [self, state]
    Variable: [name, domain]
    Variable.domain: null
    Variable.name: null
    Vasicek: ['*', kappa, theta, sigma, market_price_of_risk=0.0]
    Vasicek.affine: [self]
    Vasicek.check_state: [self, state]
    Vasicek.check_stays_in_domain: [self]
    Vasicek.ckls_parameters: [self]
    Vasicek.correlation_matrix: [self]
    Vasicek.drift: [self, r]
    Vasicek.drifts: [self, state]
    Vasicek.independent_parts: [self]
    Vasicek.kappa: null
    Vasicek.linear_drift: [self]
    Vasicek.linear_system: [self]
    Vasicek.log_dynamics: [self]
    Vasicek.market_price_of_risk: null
    Vasicek.nonnegative_parameters: null
    Vasicek.real_world: [self]
    Vasicek.short_rate: [self, state]
    Vasicek.sigma: null
    Vasicek.theta: null
    Vasicek.variables: null
    Vasicek.variance: [self, r]
    Vasicek.volatilities: [self, state]
    Vasicek.volatility: [self, r]
    arrow_debreu_price: [model, tau, state, rate, '*', order=6]
    available_methods: [model]
    bond_price: [model, tau, state, method='auto', '**options']
    calibrate: [curves, short_rate, gamma=0.5, '*', weights=None, quotes='continuous', beta_bounds=None, 'gamma_bounds=(0.0,
        2.0)']
    calibration_profile: [curves, short_rate, betas, gamma=0.5, '*', weights=None, quotes='continuous']
    convergence_orders: [parameters, errors]
    download: [name, start=None, end=None, '*', tenors=None]
    error_coefficients: [model, state, method]
    estimate_short_rate: [curves, gamma=0.0, '*', weights=None, quotes='continuous', beta_bounds=None, refine=True]
    estimate_spreads: [curves, reference=None, '*', weights=None, quotes='continuous', beta_bounds=None]
    fast_scale_terms: [model, tau, state]
    fit_convergence: [domestic_curves, european_curves, domestic_rate=None, european_rate=None, '*', gamma_d=0.0, gamma_e=0.0,
      rho=0.0, tie_speeds=False, weights=None, quotes='continuous', beta_bounds=None, a2_bounds=None]
    fit_gmm: [series, model='ckls', '*', step=None, lags=0]
    fit_maximum_likelihood: [series, model, '*', step=None]
    fit_nowman: [series, gamma=None, '*', step=None]
    grid_norm: [values, step, p=2]
    load_fit: [path]
    log_bond_price: [model, tau, state, method='auto', '**options']
    log_price_error: [model, tau, state, method, '**options']
    monte_carlo_price: [model, tau, state, '**options']
    read_curves: [path, '**options']
    read_series: [path, '**options']
    read_table: [path, '**options']
    restriction_tests: [series, '*', step=None, lags=0]
    save_fit: [fit, path]
    series_coefficients: [model, order, '*', logarithm=False, symbolic_parameters=False]
    simulate: [model, state, times, paths=1, seed=None, '*', scheme='auto', max_step=None, measure='real']
    solve_pde: [model, tau, state, '*', tolerance=None]
    stationary_density: [drift, v, y]
    zero_yield: [model, tau, state, method='auto', '**options']
  shortrates.data.shapes:
    contrasting_shapes: [curves]
    same_start: [curves, tolerance, count]
  shortrates.data.tenors:
    tenor_label: [years]
  shortrates.estimation.fits:
    Fit: ['*', method, parameters, standard_errors, uncertainty, objective, residuals, warnings=(), notes=()]
    Fit.method: null
    Fit.notes: null
    Fit.objective: null
    Fit.parameters: null
    Fit.residuals: null
    Fit.rmse_bp: null
    Fit.standard_errors: null
    Fit.summary: [self]
    Fit.uncertainty: null
    Fit.warnings: null
  shortrates.models.dispersion:
    StationaryLaw: [drift, v]
    StationaryLaw.average: [self, values]
    StationaryLaw.corrector: null
    StationaryLaw.density: [self, y]
    StationaryLaw.mean: null
  shortrates.numerics.checks:
    Array: []
  shortrates.pricing.accuracy:
    ORDERS: null
    first_crossing: [maturities, errors, limit]
  shortrates.pricing.vasicek_based:
    error_coefficients: [model]
  shortrates.reporting.plots:
    curve_fit_figure: [fitted, residuals, short_rate, error=None]
  shortrates.reporting.style:
    COLOURS: null
    MARKERS: null
    legend_above: [figure, columns=4, title=None]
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
provenance: [commit, config, overrides, platform, sha256, sources, versions]
targets: [accuracy_horizons, accuracy_map, all, approximation_errors, averaged_price, calibration_band, calibration_path,
  ckls_restrictions, comparison, convergence_fit, convergence_orders, correlation_effect, credit_spreads, data_aaa_curve,
  data_eonia, data_euribor, data_government_yields, data_vix, data_wibor, fast_scale_errors, figure_01, figure_02, figure_03,
  figure_04, figure_05, figure_06, figure_07, figure_08, figure_09, figure_10, figure_11, likelihood_estimates, long_maturity_errors,
  method_costs, one_factor_orders, report, short_rate_by_year, short_rate_fits, sources, step, studies, study_errors, study_gamma_recovery,
  study_short_rate, table_01, table_02, table_03, table_04, table_05, table_06, table_07, table_08, table_09, us_curve_fits,
  us_rates]
