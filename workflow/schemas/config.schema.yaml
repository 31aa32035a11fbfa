$schema: https://json-schema.org/draft/2020-12/schema
description: >-
  The types and ranges of config/config.yaml, which explains each key. pipeline/settings.py closes every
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
  quotes: &quotes { enum: [continuous, simple_act360] }
  reverting: &reverting { properties: { kappa: *nonnegative, theta: *number, sigma: *nonnegative } }
  cir: &cir { properties: { kappa: *nonnegative, theta: *nonnegative, sigma: *nonnegative } }
  path: &path { years: *positive, steps_per_year: *count, seed: *seed }
  source: &source
    properties:
      file: { type: [string, "null"] }
      reader:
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

properties:
  outdir: { type: string, pattern: "^[^{}]+$" } # Snakemake takes braces for wildcards
  market_data: { enum: [auto, real, simulated] }
  data:
    properties:
      catalogue: *text
      euribor: *source
      eonia: *source
      vix: *source
      aaa_curve: *source
      government_yields: *source
      wibor: *source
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
  figure_05:
    properties: { tolerance: *nonnegative, curves: { type: integer, minimum: 2, maximum: 8 } }
  figure_06:
    properties: { <<: *path, first: *cir, second: *cir, start: { <<: *pair, items: *nonnegative } }
  figure_07:
    properties: { start: *date, end: *date }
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
    properties: { maturities: *positives, rates: *grid }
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
          quote_decimals: { type: [integer, "null"], minimum: 0 }
      band:
        properties: { paths: *several, seed: *seed, level: { <<: *positive, maximum: 1 } }
  short_rate:
    properties: { years: { <<: *list, items: *year }, gamma: *nonnegative, weights: *weights, quotes: *quotes }
