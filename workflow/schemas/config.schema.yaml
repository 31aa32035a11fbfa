$schema: https://json-schema.org/draft/2020-12/schema
description: >-
  The types and ranges of config/config.yaml, which explains each key. The workflow closes every
  section on loading: each listed key is required, and any other is refused.

$defs:
  number: &number { type: number }
  nonnegative: &nonnegative { type: number, minimum: 0 }
  positive: &positive { type: number, exclusiveMinimum: 0 }
  correlation: &correlation { type: number, minimum: -1, maximum: 1 }
  count: &count { type: integer, minimum: 1 }
  several: &several { type: integer, minimum: 2 }
  seed: &seed { type: integer, minimum: 0 }
  text: &text { type: string, minLength: 1 }
  date: &date { type: string, pattern: '^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$' }
  year: &year { type: integer, minimum: 1900, maximum: 2100 }
  list: &list { type: array, minItems: 1, uniqueItems: true }
  positives: &positives { <<: *list, items: *positive }
  nonnegatives: &nonnegatives { <<: *list, items: *nonnegative }
  pair: &pair { type: array, minItems: 2, maxItems: 2, items: *number }
  grid: &grid { properties: { from: *nonnegative, to: *positive, points: *several } }
  positive_grid: &positive_grid { properties: { from: *positive, to: *positive, points: *several } }
  weights: &weights { enum: [tau_squared, tau, equal] }
  quotes: &quotes
    enum: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
  pricing: &pricing { enum: [vasicek_based, exact] }
  reverting: &reverting { properties: { kappa: *nonnegative, theta: *number, sigma: *nonnegative } }
  cir: &cir { properties: { kappa: *nonnegative, theta: *nonnegative, sigma: *nonnegative } }
  path: &path { years: *positive, steps_per_year: *count, seed: *seed }
  orders: &orders { <<: *list, items: { type: integer, minimum: 1, maximum: 40 } }
  yearly: &yearly
    properties:
      { years: { <<: *list, items: *year }, gamma: *nonnegative, weights: *weights, quotes: *quotes, pricing: *pricing }
  drifts: &drifts { a1: *number, a2: *number, a3: *number, b1: *number, b2: *number, sigma_d: *nonnegative }
  convergence: &convergence
    properties: { <<: *drifts, sigma_e: *nonnegative, gamma_d: *nonnegative, gamma_e: *nonnegative, rho: *correlation }
  source: &source
    properties: &source_keys
      source: { enum: [archive, publisher] }
      start: { <<: *date, type: [string, "null"] }
      end: { <<: *date, type: [string, "null"] }
      file: { type: [string, "null"] }
      reader: &reader
        required: []
        properties:
          unit: { enum: [percent, decimal, bp] }
          dayfirst: { type: boolean }
          date_format: *text
          date_column: *text
          column: *text
          label: *text
          tenor_unit: { enum: [days, weeks, months, years] }
          duplicates: { enum: [error, first, last] }
          sheet: *text
          encoding: *text
          where: { type: object, additionalProperties: { type: [string, number, array] } }
          maturities: { type: object, additionalProperties: { type: [string, number, "null"] } }

properties:
  outdir: { type: string, pattern: "^[^{}]+$" } # Snakemake takes braces for wildcards
  figures:
    properties: &look
      formats: { <<: *list, items: { enum: [png, pdf, svg, tiff] } }
      font: *text
      font_size: { type: number, minimum: 4, maximum: 40 }
      width: { type: number, minimum: 1.5, maximum: 40 }
      greyscale: { type: boolean }
      rc: { type: object }
    additionalProperties: { required: [], properties: *look }
  tables:
    description: >-
      How LaTeX tables are set. A change typesets them again and recomputes nothing. For one table, or for
      `studies`, repeat any of these keys under its name.
    properties: &table_look
      width:
        description: The width of one column of text, in inches. The default is that of LaTeX's class `article`.
        type: number
        minimum: 1.5
        maximum: 40
      booktabs:
        description: Whether to use the rules of the package booktabs, which the document must then load.
        type: boolean
      span:
        description: >-
          Whether a table that is too wide for a column of at most 4 inches spans two columns, as `table*`.
          Otherwise it is split into parts that each fit the column.
        type: boolean
    additionalProperties: { required: [], properties: *table_look }
  market_data: { enum: [auto, real, simulated] }
  data:
    properties:
      catalogue: *text
      euribor: *source
      eonia: { properties: { <<: *source_keys, source: { enum: [archive, publisher, estr] } } }
      vix: *source
      aaa_curve: *source
      government_yields: *source
      wibor: &pinned_only { properties: { <<: *source_keys, source: { enum: [archive] } } }
      fed_funds: *pinned_only
      pre_euro_rates: *pinned_only
      oecd_rates: *pinned_only
  stand_ins:
    properties:
      seed: *seed
      start: *date
      end: *date
      fast_factor: *cir
      slow_factor: *cir
      spread: *cir
      vix: *reverting
      countries: { <<: *list, items: *text }
      monthly:
        properties:
          start: *date
          end: *date
          fed_funds: *cir
          euro_rate: *cir
          bridge: { properties: { years: *count, spread: *number, sigma: *nonnegative } }
          entrants: { type: object, additionalProperties: *year }
  cir_example:
    properties: { alpha: *nonnegative, beta: *number, sigma: *positive }
  figure_01:
    properties: { <<: *path, model: *reverting, start: *number }
  figure_02:
    properties: { tenors: { type: integer, minimum: 1, maximum: 7 }, start: *date, end: *date }
  figure_04:
    properties:
      drift:
        properties: { alpha_minus1: *nonnegative, alpha0: *number, alpha1: *number, alpha2: *number }
      rates: *positive_grid
  nonlinear_drift:
    properties:
      start: *date
      end: *date
      gamma: *nonnegative
      orders: { <<: *list, items: &expansion_order { type: integer, minimum: 0, maximum: 8 } }
  figure_05:
    properties: { tolerance: *nonnegative, curves: { type: integer, minimum: 2, maximum: 8 } }
  figure_06:
    properties: { <<: *path, first: *cir, second: *cir, start: { <<: *pair, items: *nonnegative } }
  figure_07:
    properties: { start: *date, end: *date }
  claims:
    properties: { seed: *seed }

  figure_08:
    properties:
      <<: *path
      start: *pair
      model:
        properties:
          { a: *number, b: *positive, c: *number, d: *number, sigma_d: *nonnegative, sigma_e: *nonnegative, rho: *correlation }
  figure_09:
    properties: { rates: *nonnegatives, maturities: *grid }
  table_03:
    properties:
      gamma: { <<: *nonnegative, description: "The power γ in the volatility σ r^γ. The survey's table has 0.5." }
      same_volatility:
        type: boolean
        description: Whether σ is scaled with γ, so that the volatility at `reference_rate` stays that of `cir_example`.
      maturities: *positives
      rates: *grid
      lowest_rate:
        <<: *positive
        description: Where the rates start instead of 0, if the formulas for this γ are infinite at r = 0.
  calibration:
    properties:
      seed: *seed
      path:
        properties: { start: { type: [number, "null"], minimum: 0 }, days: *several, days_per_year: *count }
      fit:
        properties:
          months: *positives
          years: *positives
          gammas: *nonnegatives
          weights: *weights
          pricing: *pricing
          quote_decimals: { type: [integer, "null"], minimum: 0 }
      band:
        properties: { paths: *several, seed: *seed, level: { <<: *positive, maximum: 1 } }
  short_rate: *yearly
  short_rate_by_year: *yearly
  term_structure_fits:
    properties:
      factors: { <<: *list, items: &factors { type: integer, minimum: 1, maximum: 5 } }
      fitted_until: *date
      months_ahead: { <<: *list, items: *count }
      euribor_quotes: *quotes
  own_curves:
    properties:
      file: { type: [string, "null"] }
      reader: *reader
      start: { <<: *date, type: [string, "null"] }
      end: { <<: *date, type: [string, "null"] }
      quotes: { enum: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors] }
      factors: { <<: *factors, type: [integer, "null"] }
      price_of_risk: { enum: [constant, affine] }
      model: { type: [string, "null"] }
      parameters: { type: object, additionalProperties: { type: [number, array], items: *number } }
      fixed: { type: array, items: *text }
  reference_rate: *positive
  quote_precision: *positive
  long_maturity_errors:
    properties: { maturities: *positives }
  approximation_errors:
    properties:
      model:
        properties: { alpha: *number, beta: *number, sigma: *nonnegative, gamma: *nonnegative }
      rates: *grid
      maturities: *positives
      tolerance: *positive
  experiment:
    properties:
      model: *text
      parameters: { type: object, additionalProperties: { type: [number, array], items: *number } }
      reference: &method
        type: [string, object]
        properties: { method: *text }
        additionalProperties: { type: [boolean, integer, number, string] }
      methods: { <<: *list, items: *method }
      maturities: *positives
      states: { <<: *list, items: { type: [number, array], items: *number } }
  one_factor_orders:
    properties: { gammas: *positives, rate: *positive, maturity: *positive }
  accuracy_map:
    properties:
      { gammas: *nonnegatives, rates: *positive_grid, maturities: *positive_grid, taylor_order: *count, exponent_order: *count }
  table_05:
    properties:
      mu: *number
      alpha: { <<: *nonnegative, description: "The constant in the drift α + μ r. The Dothan model has 0." }
      gamma: { <<: *nonnegative, description: "The power γ in the volatility σ r^γ. The Dothan model has 1." }
      variances: *nonnegatives
      rate: *nonnegative
      maturities: *positives
      orders: *orders
      face_value: *positive
  black_karasinski:
    properties: { a: *nonnegative, caption_a: *nonnegative, level: *positive, sigma: *positive, rate: *positive }
  table_06:
    properties: { maturities: *positives, orders: *orders }
  table_07:
    properties:
      maturities: *positives
      steps: *positives
      order: *count
      monte_carlo:
        properties: { paths: *count, step: *positive, seed: *seed }
  fong_vasicek:
    properties:
      model:
        properties:
          kappa1: *nonnegative
          theta1: *number
          kappa2: *positive
          theta2: *positive
          v: *positive
          rho: *correlation
          lambda1: *number
          lambda2: *number
      rate: *number
  table_08:
    properties: { variances: *nonnegatives, printed_as_order_1: *nonnegative, maturities: *positives }
  fast_scale_errors:
    properties:
      epsilons: *positives
      fong_vasicek_epsilons: *positives
      maturity: *positive
      tolerance: *positive
      cir:
        properties:
          model:
            properties: { kappa: *nonnegative, theta: *nonnegative, lambda1: *number, lambda2: *number }
          dispersion:
            properties: { kappa: *positive, thetas: *positives, weights: { type: array, items: *positive }, v: *positive }
          state: *pair
  averaged_price:
    properties: { maturities: *positives }
  table_09:
    properties:
      model:
        properties: { <<: *drifts, sigma_e: *nonnegative }
      gamma_d: { <<: *nonnegative, description: "The power of the domestic rate in its volatility. The survey's table has 0.5." }
      gamma_e: { <<: *nonnegative, description: "The power of the European rate in its volatility. The survey's table has 0.5." }
      rho: { <<: *correlation, description: "The correlation of the two rates' shocks. The survey's table has 0." }
      maturities: *positives
      states:
        properties: { first: *pair, last: *pair, last_fitted: { <<: *pair, type: [array, "null"] } }
  convergence_orders:
    properties:
      maturities: *positives
      tolerance: *positive
      two_factor:
        properties: { model: *convergence, state: *pair }
      three_factor:
        properties:
          model:
            properties:
              <<: *drifts
              a4: *number
              c1: *number
              c2: *number
              sigma_1: *nonnegative
              sigma_2: *nonnegative
              gamma_d: *nonnegative
              gamma_1: *nonnegative
              gamma_2: *nonnegative
              rho_d1: *correlation
              rho_d2: *correlation
              rho_12: *correlation
          state: { <<: *pair, minItems: 3, maxItems: 3 }
  correlation_effect:
    properties: { rhos: { <<: *list, maxItems: 8, items: *correlation }, maturities: *positive_grid }
  time_series:
    properties: { start: *date, end: *date, lags: { type: integer, minimum: 0 } }
  series_methods:
    properties:
      series: { <<: *list, items: { enum: [Irates, Mishkin] } }
      order: *expansion_order
      seed: *seed
      chains: *several
      draws: &draws { type: integer, minimum: 20 }
  series_fit:
    properties:
      data: { enum: [fed_funds, eonia, irates, mishkin] }
      file: { type: [string, "null"] }
      reader: *reader
      start: { <<: *date, type: [string, "null"] }
      end: { <<: *date, type: [string, "null"] }
      step: { <<: *positive, type: [number, "null"] }
      model: *text
      parameters: { type: object, additionalProperties: *number }
      fixed: &names { type: array, uniqueItems: true, items: *text }
      method: &series_method { enum: [likelihood, expansion, gmm, robust_gmm, indirect, bayes] }
      options:
        required: []
        properties:
          order: *expansion_order
          lags: { type: integer, minimum: 0 }
          seed: *seed
          simulations: *several
          priors: { type: object, additionalProperties: *text }
          chains: *several
          draws: *draws
  series_recovery:
    properties:
      <<: *path
      model: *text
      parameters: { type: object, additionalProperties: *number }
      fixed: *names
      rate: *number
      paths: *several
      level: { type: number, exclusiveMinimum: 0, exclusiveMaximum: 1 }
      methods: { <<: *list, items: *series_method }
      draws: *draws
  bond_options:
    properties:
      series: { enum: [Irates, Mishkin] }
      kind: { enum: [call, put] }
      expiry: *positive
      maturity: *positive
      rates: *positives
      moneyness: *positives
  us_curve_fits:
    properties:
      { start: *date, end: *date, longest_maturity: *positive, gammas: *nonnegatives, weights: *weights, pricing: *pricing }
  interval_coverage:
    properties:
      model:
        properties: { alpha: *nonnegative, beta: *number, volatility: *positive, rate: *positive }
      maturities: *positives
      days: *several
      noise: *positive
      persistence: { type: number, minimum: 0, exclusiveMaximum: 1 }
      share: { type: number, minimum: 0, maximum: 1 }
      level: { type: number, exclusiveMinimum: 0, exclusiveMaximum: 1 }
      samples: *several
      seed: *seed
      cases:
        <<: *list
        items:
          type: object
          required: [short_rate, gamma, weights, pricing]
          additionalProperties: false
          properties: { short_rate: { enum: [observed, estimated] }, gamma: *nonnegative, weights: *weights, pricing: *pricing }
  convergence_recovery:
    properties: { model: *convergence, start: *pair, maturities: *positives, days: *several, seed: *seed, pricing: *pricing }
  convergence_fit:
    properties:
      start: *date
      end: *date
      domestic_rate: { enum: [shortest, estimated] }
      european_rate: { enum: [estimated, eonia] }
      options:
        properties:
          gamma_d: *nonnegative
          gamma_e: *nonnegative
          rho: *correlation
          tie_speeds: { type: boolean }
          weights: *weights
          quotes: *quotes
          european_quotes: { anyOf: [*quotes, { type: "null" }] }
          pricing: *pricing
  euro_entry:
    properties:
      countries: &entrants
        type: array
        items:
          required: [name, entry]
          properties:
            { name: *text, entry: *date, file: *text, reader: *reader, european_file: *text, european_reader: *reader }
      candidates: *entrants
      months: { type: integer, minimum: 12 }
      seed: *seed
      forecasts: { properties: { horizon: *count, last: *several, refit_every: *count } }
  credit_spreads:
    properties:
      start: *date
      end: *date
      countries: { <<: *list, items: *text }
      yield_maturity: *positive
      yield_quotes: &bond_quotes { enum: [continuous, annual, semiannual, par_annual, par_semiannual] }
      curves:
        type: array
        items:
          required: [name, file]
          properties: { name: *text, file: *text, reader: *reader, quotes: *bond_quotes }
      factors: { type: [integer, "null"], minimum: 1, maximum: 5 }
      longest_maturity: *positive
      weights: *weights
  figure_11:
    properties: { right_axis: { type: [string, "null"] } }
