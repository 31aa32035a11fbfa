$schema: https://json-schema.org/draft/2020-12/schema
description: >-
  The meaning, type and range of each key of config/config.yaml. The workflow closes every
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
  grid: &grid
    properties:
      from: { <<: *nonnegative, description: "The first point of the grid." }
      to: { <<: *positive, description: "The last point of the grid." }
      points: { <<: *several, description: "The number of points, with both ends." }
  positive_grid: &positive_grid
    properties:
      from: { <<: *positive, description: "The first point of the grid." }
      to: { <<: *positive, description: "The last point of the grid." }
      points: { <<: *several, description: "The number of points, with both ends." }
  weights: &weights { enum: [tau_squared, tau, equal] }
  quotes: &quotes
    enum: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
  pricing: &pricing { enum: [vasicek_based, exact] }
  reverting: &reverting
    properties:
      kappa: { <<: *nonnegative, description: "The speed of mean reversion κ, per year." }
      theta: { <<: *number, description: "The long-run mean θ, as a decimal." }
      sigma: { <<: *nonnegative, description: "The scale σ of the volatility, per square root of a year." }
  cir: &cir
    properties:
      kappa: { <<: *nonnegative, description: "The speed of mean reversion κ, per year." }
      theta: { <<: *nonnegative, description: "The long-run mean θ, as a decimal." }
      sigma: { <<: *nonnegative, description: "The scale σ of the volatility, per square root of a year." }
  path: &path
    years: { <<: *positive, description: "The length of the simulated path, in years." }
    steps_per_year: { <<: *count, description: "The number of time steps in a year." }
    seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
  orders: &orders { <<: *list, items: { type: integer, minimum: 1, maximum: 40 } }
  yearly: &yearly
    properties:
      years: { <<: *list, description: "The calendar years. Each is fitted separately.", items: *year }
      gamma:
        <<: *nonnegative
        description: The exponent γ in the volatility σr^γ. It is 0 in the Vasicek model and 0.5 in the CIR model.
      weights:
        <<: *weights
        description: The weight of each maturity τ in the sum of squared yield errors, which is τ², τ or the same for all.
      quotes:
        <<: *quotes
        description: >-
          The convention in which the rates are quoted. They are converted to continuously compounded zero rates, and
          `continuous` takes them as they are.
      pricing:
        <<: *pricing
        description: >-
          The model yields that are fitted. `vasicek_based` is the survey's approximation, and `exact` uses the model's
          own yields.
  drifts: &drifts
    a1: { <<: *number, description: "The constant a₁ of the domestic risk-neutral drift, as a decimal per year." }
    a2: { <<: *number, description: "The coefficient a₂ of the domestic rate in the domestic drift, per year." }
    a3:
      <<: *number
      description: The coefficient a₃ of the European rate (or of its first factor) in the domestic drift, per year.
    b1:
      <<: *number
      description: The constant b₁ in the drift of the European rate (or of its first factor), as a decimal per year.
    b2: { <<: *number, description: "The slope b₂ in the drift of the European rate (or of its first factor), per year." }
    sigma_d: { <<: *nonnegative, description: "The scale of the domestic rate's volatility, per square root of a year." }
  convergence: &convergence
    properties:
      <<: *drifts
      sigma_e: { <<: *nonnegative, description: "The scale of the European rate's volatility, per square root of a year." }
      gamma_d: { <<: *nonnegative, description: "The exponent of the domestic rate in its volatility." }
      gamma_e: { <<: *nonnegative, description: "The exponent of the European rate in its volatility." }
      rho: { <<: *correlation, description: "The correlation ρ of the two Wiener processes." }
  source: &source
    properties: &source_keys
      source:
        description: >-
          Where the data come from. `archive` is the pinned file in the catalogue, and `publisher` fetches current data.
        enum: [archive, publisher]
      start:
        <<: *date
        description: The first date to keep. With `null`, the data start where the source does.
        type: [string, "null"]
      end:
        <<: *date
        description: The last date to keep. With `null`, the data end where the source does.
        type: [string, "null"]
      file: { description: "The path of your own file, which then replaces the source.", type: [string, "null"] }
      reader: &reader
        description: Options for reading your file. They are needed only where the reader asks for one.
        required: []
        properties:
          unit: { description: "The unit of the rates in the file. `bp` is basis points.", enum: [percent, decimal, bp] }
          dayfirst: { description: "Whether a date such as 03/04/2020 has the day first.", type: boolean }
          date_format:
            <<: *text
            description: The format of the dates in the codes of Python's strftime, such as `%d.%m.%Y`.
          date_column: { <<: *text, description: "The heading of the column of dates, if several columns hold dates." }
          column: { <<: *text, description: "The heading of the column of quotes to read, if there are several." }
          label:
            <<: *text
            description: >-
              The name of the series to keep, such as `ask` in a file of bid and ask quotes. An asterisk matches any
              text.
          tenor_unit:
            description: The unit of maturities that the file gives as plain numbers, such as 3, 6, 12.
            enum: [days, weeks, months, years]
          duplicates:
            description: Which quote to keep if a series has two different ones on a date.
            enum: [error, first, last]
          sheet: { <<: *text, description: "The name of the workbook's sheet to read." }
          rows: { <<: *text, description: "The first and last line to read, such as `83-94`, if the file has several tables." }
          encoding: { <<: *text, description: "The file's text encoding, such as `cp1250`." }
          where:
            description: >-
              A filter that keeps the rows with these values in these columns, such as `{FREQUENCY: M}`.
            type: object
            additionalProperties: { type: [string, number, array] }
          maturities:
            description: >-
              The maturity of each column whose heading does not give it, such as `{short: 3m, long: 10y}`.
            type: object
            additionalProperties: { type: [string, number, "null"] }

properties:
  # Snakemake takes braces for wildcards
  outdir: { description: "The folder in which the results are written.", type: string, pattern: "^[^{}]+$" }
  figures:
    description: >-
      How figures are drawn. A change redraws them and recomputes nothing. For one figure, or for `studies`, repeat any
      of these keys under its name.
    properties: &look
      formats:
        <<: *list
        description: The file formats in which each figure is saved.
        items: { enum: [png, pdf, svg, tiff] }
      font:
        <<: *text
        description: The typeface, which is `serif`, `sans-serif`, `monospace` or the name of an installed font.
      font_size: { description: "The size of the type, in points.", type: number, minimum: 4, maximum: 40 }
      width:
        description: The width of a figure, in inches. The height follows from it.
        type: number
        minimum: 1.5
        maximum: 40
      greyscale:
        description: Whether to draw without colour. Lines then differ in shade, and in dashes or markers.
        type: boolean
      rc:
        description: >-
          Any of matplotlib's settings, such as `{axes.grid: false}`. They override the other keys.
        type: object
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
  market_data:
    description: >-
      Which data to use. `auto` takes real data, and a marked simulated stand-in where a source cannot be reached.
      `real` fails instead, and `simulated` uses only the stand-ins.
    enum: [auto, real, simulated]
  data:
    description: The market data. Each data set has a source and a period, and can be replaced by a file of your own.
    properties:
      catalogue:
        <<: *text
        description: The path of the CSV file that lists the pinned files, with their addresses and checksums.
      euribor: { <<: *source, description: "Daily Euribor curves." }
      eonia:
        description: The daily overnight rate EONIA.
        properties:
          <<: *source_keys
          source:
            description: >-
              Where the data come from. `archive` is the pinned file, `publisher` fetches EONIA anew, and `estr` fetches
              its successor, the euro short-term rate.
            enum: [archive, publisher, estr]
      vix: { <<: *source, description: "The daily volatility index VIX, for Figure 7." }
      aaa_curve: { <<: *source, description: "The ECB's daily zero curve of AAA-rated euro area governments." }
      government_yields: { <<: *source, description: "Monthly 10-year government bond yields by country, for Figure 11." }
      wibor: &pinned_only
        description: Daily Polish interbank rates, which are the domestic curves of `convergence_fit`.
        properties:
          <<: *source_keys
          source:
            description: Where the data come from. Only the pinned file is available for this data set.
            enum: [archive]
      aaa_short_end:
        <<: *pinned_only
        description: >-
          The AAA curve from 3 months on, which gives Figure 11 the maturities that the archived `aaa_curve` lacks. It is
          added to your own `aaa_curve` only if you give its `file` too.
      fed_funds: { <<: *pinned_only, description: "The monthly US federal funds rate." }
      pre_euro_rates:
        <<: *pinned_only
        description: Monthly 3-month rates of countries before they adopted the euro, from Eurostat.
      oecd_rates: { <<: *pinned_only, description: "Monthly 3-month rates from the OECD, including the euro area's." }
      lira_gaps: { <<: *pinned_only, description: "Weekly lira less mark rates until 1998, from a month to five years." }
  stand_ins:
    description: >-
      The simulation that replaces market data that cannot be reached. Euro rates are a sum of two CIR factors, and
      other rates add a CIR spread.
    properties:
      seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
      fast_factor: { <<: *cir, description: "The CIR factor of euro rates that reverts quickly." }
      slow_factor: { <<: *cir, description: "The CIR factor of euro rates that reverts slowly." }
      spread: { <<: *cir, description: "The CIR process of a spread over euro rates." }
      vix:
        <<: *reverting
        description: The Black–Karasinski process that stands in for VIX. Its θ is the long-run mean of the logarithm.
      countries: { <<: *list, description: "The countries for which government yields are simulated.", items: *text }
      lira_gaps:
        description: The stand-in for the lira gaps, from the model that `fit_entry_odds` fits.
        properties:
          start: { <<: *date, description: "The first date of the period." }
          end: { <<: *date, description: "The last date of the period." }
          entry: { <<: *date, description: "The date on which the country may enter." }
          model:
            description: The parameters of the spread.
            properties: &odds_parameters
              speed: { <<: *nonnegative, description: "The speed k at which the spread closes before entry." }
              sigma: { <<: *nonnegative, description: "The volatility of the spread." }
              outside_speed: { <<: *nonnegative, description: "The speed κ at which it reverts outside the euro." }
              outside_level: { <<: *number, description: "The level L to which it reverts outside the euro." }
          spread: { description: "The short spread on evenly spaced dates.", type: array, minItems: 1, items: *number }
          probability:
            description: The probability of entry on evenly spaced dates.
            type: array
            minItems: 1
            items: { type: number, minimum: 0, maximum: 1 }
          noise: { <<: *nonnegative, description: "The standard deviation of the error in a gap." }
          persistence: { <<: *correlation, description: "The autocorrelation of that error from week to week." }
      monthly:
        description: The stand-ins for the long monthly series.
        properties:
          start: { <<: *date, description: "The first date of the period." }
          end: { <<: *date, description: "The last date of the period." }
          fed_funds: { <<: *cir, description: "The CIR process that stands in for the federal funds rate." }
          euro_rate: { <<: *cir, description: "The CIR process that stands in for the euro area's 3-month rate." }
          bridge:
            description: An entrant's spread over the euro rate, a Brownian bridge that ends at zero on entry.
            properties:
              years: { <<: *count, description: "How long before entry the bridge starts, in years." }
              spread: { <<: *number, description: "The spread at the start of the bridge, as a decimal." }
              sigma: { <<: *nonnegative, description: "The scale σ of the volatility, per square root of a year." }
          entrants:
            description: For each country, the year on whose first day it adopts the euro.
            type: object
            additionalProperties: *year
  cir_example:
    description: >-
      The survey's running example, a risk-neutral CIR model dr = (α + βr) dt + σ√r dw. Tables 3 and 4, Figure 9 and
      several supplements use it.
    properties:
      alpha: { <<: *nonnegative, description: "The constant α of the risk-neutral drift α + βr, as a decimal per year." }
      beta:
        <<: *number
        description: The slope β of the risk-neutral drift α + βr, per year. A negative value means mean reversion.
      sigma: { <<: *positive, description: "The scale σ of the volatility, per square root of a year." }
  figure_01:
    description: Figure 1, a path of an Ornstein–Uhlenbeck process.
    properties:
      <<: *path
      model: { <<: *reverting, description: "The process dx = κ(θ − x) dt + σ dw." }
      start: { <<: *number, description: "The value at time 0, as a decimal." }
  figure_02:
    description: Figure 2, EONIA and the shortest Euribor rates.
    properties:
      tenors:
        description: How many of the shortest Euribor maturities are drawn.
        type: integer
        minimum: 1
        maximum: 7
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
  figure_04:
    description: Figure 4, the nonlinear drift of Aït-Sahalia's model.
    properties:
      drift:
        description: The coefficients of the drift α₋₁/r + α₀ + α₁r + α₂r², for a rate in decimals and time in years.
        properties:
          alpha_minus1: { <<: *nonnegative, description: "The coefficient of 1/r." }
          alpha0: { <<: *number, description: "The constant term." }
          alpha1: { <<: *number, description: "The coefficient of r." }
          alpha2: { <<: *number, description: "The coefficient of r²." }
      rates: { <<: *positive_grid, description: "The grid of short rates on the horizontal axis, as decimals." }
  nonlinear_drift:
    description: The estimate of Figure 4's parameters from the federal funds rate.
    properties:
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
      gamma:
        <<: *nonnegative
        description: The exponent γ in the volatility σr^γ. It is 0 in the Vasicek model and 0.5 in the CIR model.
      orders:
        <<: *list
        description: The orders of the expansion of the transition density. Each gives one estimate.
        items: &expansion_order { type: integer, minimum: 0, maximum: 8 }
  figure_05:
    description: Figure 5, Euribor curves that start from the same point.
    properties:
      tolerance: { <<: *nonnegative, description: "How far the curves' shortest rates may differ, as a decimal." }
      curves: { description: "The number of curves drawn.", type: integer, minimum: 2, maximum: 8 }
  figure_06:
    description: Figure 6, paths of two CIR factors and their sum.
    properties:
      <<: *path
      first: { <<: *cir, description: "The first CIR factor." }
      second: { <<: *cir, description: "The second CIR factor." }
      start: { <<: *pair, description: "The two factors at time 0, as decimals.", items: *nonnegative }
  figure_07:
    description: Figure 7, the volatility index VIX.
    properties:
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
  claims:
    description: The checks of the survey's statements outside its tables. They simulate the path that precedes Table 9.
    properties:
      seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }

  figure_08:
    description: Figure 8, paths in the convergence model of Corzo and Schwartz.
    properties:
      <<: *path
      start: { <<: *pair, description: "The domestic and the European short rate at time 0, as decimals." }
      model:
        description: >-
          The real-world model, in which the domestic rate has the drift a + b(r_e − r_d) and the European rate has the
          drift c(d − r_e).
        properties:
          a: { <<: *number, description: "The constant of the domestic drift, as a decimal per year." }
          b: { <<: *positive, description: "The speed at which the domestic rate reverts to the European rate, per year." }
          c: { <<: *number, description: "The speed of mean reversion of the European rate, per year." }
          d: { <<: *number, description: "The long-run mean of the European rate, as a decimal." }
          sigma_d:
            <<: *nonnegative
            description: The scale of the domestic rate's volatility, per square root of a year.
          sigma_e:
            <<: *nonnegative
            description: The scale of the European rate's volatility, per square root of a year.
          rho: { <<: *correlation, description: "The correlation ρ of the two Wiener processes." }
  figure_09:
    description: Figure 9, exact and approximate yield curves of `cir_example`.
    properties:
      rates: { <<: *nonnegatives, description: "The short rates at which prices are computed, as decimals." }
      maturities: { <<: *grid, description: "The grid of maturities, in years." }
  table_03:
    description: Table 3, the errors of the Choi–Wirjanto approximations for `cir_example`.
    properties:
      gamma: { <<: *nonnegative, description: "The power γ in the volatility σ r^γ. The survey's table has 0.5." }
      same_volatility:
        type: boolean
        description: Whether σ is scaled with γ, so that the volatility at `reference_rate` stays that of `cir_example`.
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      rates: { <<: *grid, description: "The grid of short rates over which the norms of the error are taken, as decimals." }
      lowest_rate:
        <<: *positive
        description: Where the rates start instead of 0, if the formulas for this γ are infinite at r = 0.
  calibration:
    description: Table 4 and `calibration_band`, in which curves are simulated from `cir_example` and then fitted.
    properties:
      seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
      path:
        description: The simulated path of the short rate.
        properties:
          start:
            description: The short rate on the first day, as a decimal. `null` is the long-run mean −α/β.
            type: [number, "null"]
            minimum: 0
          days: { <<: *several, description: "The number of daily curves that are simulated." }
          days_per_year: { <<: *count, description: "The number of days in a year, which sets the time step." }
      fit:
        description: The fit to the simulated curves.
        properties:
          months: { <<: *positives, description: "The maturities in the first half of Table 4, in months." }
          years: { <<: *positives, description: "The maturities in the second half of Table 4, in years." }
          gammas:
            <<: *nonnegatives
            description: The values of the exponent γ in the volatility σr^γ. Each is treated separately.
          weights:
            <<: *weights
            description: >-
              The weight of each maturity τ in the sum of squared yield errors, which is τ², τ or the same for all.
          pricing:
            <<: *pricing
            description: >-
              The model yields that are fitted. `vasicek_based` is the survey's approximation, and `exact` uses the
              model's own yields.
          quote_decimals:
            description: >-
              The decimal places to which the yields in percent are rounded before the fit. Euribor has 3, and `null`
              does not round.
            type: [integer, "null"]
            minimum: 0
      band:
        description: The range of Table 4's numbers over many other paths.
        properties:
          paths: { <<: *several, description: "The number of paths." }
          seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
          level:
            <<: *positive
            description: The share of the paths that the central band holds, such as 0.99.
            maximum: 1
  short_rate: { <<: *yearly, description: "Figure 10 and `short_rate_fits`, the short rate estimated from Euribor curves." }
  short_rate_by_year: { <<: *yearly, description: "The estimate of Figure 10, repeated for each of many years." }
  term_structure_fits:
    description: Fits of Gaussian factors to each month's last Euribor and AAA curve, and their forecasts.
    properties:
      factors:
        <<: *list
        description: The numbers of factors to compare.
        items: &factors { type: integer, minimum: 1, maximum: 5 }
      fitted_until:
        <<: *date
        description: >-
          The last date that is fitted. Later dates are forecast. Data that lie wholly on one side of it are split in
          half.
      months_ahead: { <<: *list, description: "The forecast horizons, in months.", items: *count }
      euribor_quotes: { <<: *quotes, description: "The convention in which Euribor is quoted." }
  own_curves:
    description: A fit of `sr.fit_curves` to your own file of yield curves. The result exists only if a file is named.
    properties:
      file: { description: "The path of your file of curves.", type: [string, "null"] }
      reader: *reader
      start: { <<: *date, description: "The first date of the period.", type: [string, "null"] }
      end: { <<: *date, description: "The last date of the period.", type: [string, "null"] }
      quotes:
        description: >-
          The convention in which the rates are quoted. They are converted to continuously compounded zero rates, and
          `continuous` takes them as they are.
        enum: [continuous, simple_act360, simple_act365, annual, semiannual, par_annual, par_semiannual, discount_factors]
      factors:
        <<: *factors
        description: The number of Gaussian factors. With `null`, the fit chooses it.
        type: [integer, "null"]
      price_of_risk:
        description: Whether the market prices of risk are constant, or affine functions of the factors.
        enum: [constant, affine]
      penalty:
        description: >-
          Whether a penalty keeps the yields beyond the longest maturity, and the volatilities, close to the data.
          `false` gives the plain maximum of the likelihood. With `null`, it is used unless `factors` or `model` is given.
        type: [boolean, "null"]
      every:
        description: A period such as `1w`, `1m` or `3m`, of which only the last curve is fitted. With `null`, all are.
        type: [string, "null"]
      model:
        description: A model to fit in place of Gaussian factors, by any name that `shortrates price` takes.
        type: [string, "null"]
      parameters:
        description: The starting values of that model's parameters, where the usual ones do not suit.
        type: object
        additionalProperties: { type: [number, array], items: *number }
      fixed:
        description: The names of the parameters that keep their given values and are not estimated.
        type: array
        items: *text
  reference_rate:
    <<: *positive
    description: >-
      A short rate, as a decimal. Where a supplement varies γ, it scales σ so that the volatility at this rate is that
      of `cir_example`.
  quote_precision:
    <<: *positive
    description: >-
      The error in a yield that counts as invisible, as a decimal. The default is half the last digit of a Euribor
      quote.
  long_maturity_errors:
    description: Table 3, continued to long maturities.
    properties:
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
  approximation_errors:
    description: The largest yield errors of the approximations in one CKLS model.
    properties:
      model:
        description: The risk-neutral model dr = (α + βr) dt + σr^γ dw.
        properties:
          alpha: { <<: *number, description: "The constant α of the risk-neutral drift α + βr, as a decimal per year." }
          beta:
            <<: *number
            description: The slope β of the risk-neutral drift α + βr, per year. A negative value means mean reversion.
          sigma: { <<: *nonnegative, description: "The scale σ of the volatility, per square root of a year." }
          gamma:
            <<: *nonnegative
            description: The exponent γ in the volatility σr^γ. It is 0 in the Vasicek model and 0.5 in the CIR model.
      rates: { <<: *grid, description: "The grid of short rates over which the largest error is taken, as decimals." }
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      tolerance: { <<: *positive, description: "The absolute accuracy asked of the reference yields, as a decimal." }
  experiment:
    description: The yield errors of any pricing methods in any model.
    properties:
      model:
        <<: *text
        description: The model, by any name that `shortrates price` takes, or your own class as `my_models.py:ThreeHalves`.
      parameters:
        description: The model's parameters by name. They are replaced as a whole when you name another model.
        type: object
        additionalProperties: { type: [number, array], items: *number }
      reference: &method
        description: >-
          The method whose yields count as exact. Give its name, or a mapping with its options, such as `{method: pde,
          tolerance: 1.0e-9}`.
        type: [string, object]
        properties:
          method: { <<: *text, description: "The name of a pricing method. Further keys are that method's options." }
        additionalProperties: { type: [boolean, integer, number, string] }
      methods:
        <<: *list
        description: >-
          The methods to compare. Each is a name, or a mapping with its options, such as `{method: log_taylor, order:
          6}`.
        items: *method
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      states:
        <<: *list
        description: >-
          The states at which to price, as decimals. Each is a short rate, or a list of values if the model has several
          variables.
        items: { type: [number, array], items: *number }
  one_factor_orders:
    description: The measured orders and leading error coefficients of the CKLS approximations.
    properties:
      gammas:
        <<: *positives
        description: The values of the exponent γ in the volatility σr^γ. Each is treated separately.
      rate: { <<: *positive, description: "The short rate today, as a decimal." }
      maturity:
        <<: *positive
        description: The order is measured from the errors at this maturity and at twice it, in years.
  accuracy_map:
    description: The rates and maturities at which each approximation is within `quote_precision` of the true yield.
    properties:
      gammas:
        <<: *nonnegatives
        description: The values of the exponent γ in the volatility σr^γ. Each is treated separately.
      rates: { <<: *positive_grid, description: "The grid of short rates, as decimals." }
      maturities: { <<: *positive_grid, description: "The grid of maturities in years, evenly spaced in their logarithm." }
      taylor_order: { <<: *count, description: "The order of the Taylor series." }
      exponent_order: { <<: *count, description: "The order of the exponent expansion." }
  table_05:
    description: Table 5, bond prices in the Dothan model dr = μr dt + σr dw.
    properties:
      mu: { <<: *number, description: "The drift coefficient μ, per year." }
      alpha: { <<: *nonnegative, description: "The constant in the drift α + μ r. The Dothan model has 0." }
      gamma: { <<: *nonnegative, description: "The power γ in the volatility σ r^γ. The Dothan model has 1." }
      variances: { <<: *nonnegatives, description: "The values of σ², per year." }
      rate: { <<: *nonnegative, description: "The short rate today, as a decimal." }
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      orders: { <<: *orders, description: "The orders at which the series are cut off." }
      face_value: { <<: *positive, description: "The amount that the bond pays at maturity." }
  black_karasinski:
    description: The model of Tables 6 and 7, d ln r = a (ln level − ln r) dt + σ dw.
    properties:
      a:
        <<: *nonnegative
        description: The speed of mean reversion, per year. The default is the value to which the printed numbers belong.
      caption_a:
        <<: *nonnegative
        description: The speed that the survey's captions give, per year. The tables show its prices too.
      level: { <<: *positive, description: "The rate to whose logarithm ln r reverts, as a decimal." }
      sigma: { <<: *positive, description: "The scale σ of the volatility, per square root of a year." }
      rate: { <<: *positive, description: "The short rate today, as a decimal." }
  table_06:
    description: Table 6, the Taylor series and the exponent expansion in the model `black_karasinski`.
    properties:
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      orders: { <<: *orders, description: "The orders at which the series are cut off." }
  table_07:
    description: Table 7, long maturities in the model `black_karasinski`, by convolution and by Monte Carlo.
    properties:
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      steps: { <<: *positives, description: "The time steps of the convolution, in years." }
      order: { <<: *count, description: "The order of the exponent expansion within each step." }
      monte_carlo:
        description: The simulation that the expansion is compared with.
        properties:
          paths: { <<: *count, description: "The number of simulated paths." }
          step: { <<: *positive, description: "The time step, in years." }
          seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
  fong_vasicek:
    description: The Fong–Vasicek model of Table 8 and its supplements.
    properties:
      model:
        description: >-
          The model dr = κ₁(θ₁ − r) dt + √y dw₁ and dy = κ₂(θ₂ − y) dt + v√y dw₂, with the market prices of risk λ₁√y
          and λ₂√y.
        properties:
          kappa1: { <<: *nonnegative, description: "The short rate's speed of mean reversion, per year." }
          theta1: { <<: *number, description: "The short rate's long-run mean, as a decimal." }
          kappa2: { <<: *positive, description: "The variance's speed of mean reversion, per year." }
          theta2: { <<: *positive, description: "The long-run mean of the variance y, which is a variance per year." }
          v: { <<: *positive, description: "The volatility v of the variance y, whose diffusion term is v√y." }
          rho: { <<: *correlation, description: "The correlation ρ of the two Wiener processes." }
          lambda1: { <<: *number, description: "The constant λ₁ in the market price of the short rate's risk." }
          lambda2: { <<: *number, description: "The constant λ₂ in the market price of volatility risk." }
      rate: { <<: *number, description: "The short rate today, as a decimal." }
  table_08:
    description: Table 8, approximate and exact yields in the model `fong_vasicek`.
    properties:
      variances:
        <<: *nonnegatives
        description: The values of today's variance y, per year, at which exact yields are shown.
      printed_as_order_1:
        <<: *nonnegative
        description: The variance whose exact yields the survey prints under the heading of order 1.
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
  fast_scale_errors:
    description: The errors of the fast-scale expansions as the volatility's time scale ε shrinks.
    properties:
      epsilons: { <<: *positives, description: "The time scales ε for the CIR model." }
      fong_vasicek_epsilons: { <<: *positives, description: "The time scales ε for the Fong–Vasicek model." }
      maturity: { <<: *positive, description: "The maturity of the bond, in years." }
      tolerance: { <<: *positive, description: "The absolute accuracy asked of the reference yields, as a decimal." }
      cir:
        description: The CIR model with a fast, random dispersion y.
        properties:
          model:
            description: The short rate's drift and the market prices of risk.
            properties:
              kappa: { <<: *nonnegative, description: "The speed of mean reversion κ, per year." }
              theta: { <<: *nonnegative, description: "The long-run mean θ, as a decimal." }
              lambda1: { <<: *number, description: "The constant λ₁ in the market price of the short rate's risk." }
              lambda2: { <<: *number, description: "The constant λ₂ in the market price of volatility risk." }
          dispersion:
            description: The process of y, whose stationary distribution is a mixture of gamma distributions.
            properties:
              kappa: { <<: *positive, description: "The speed of mean reversion κ, per year." }
              thetas: { <<: *positives, description: "The mean of each gamma distribution in the mixture." }
              weights:
                description: The weight of each gamma distribution in the mixture.
                type: array
                items: *positive
              v: { <<: *positive, description: "The volatility v of the variance y, whose diffusion term is v√y." }
          state: { <<: *pair, description: "The short rate, as a decimal, and the dispersion y today." }
  averaged_price:
    description: >-
      The Fong–Vasicek price averaged over the volatility, against the one-factor price with averaged coefficients.
    properties:
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
  table_09:
    description: Table 9, exact and approximate yields in the CIR convergence model. `correlation_effect` uses its model too.
    properties:
      model:
        description: The risk-neutral parameters, with the drifts a₁ + a₂r_d + a₃r_e and b₁ + b₂r_e.
        properties:
          <<: *drifts
          sigma_e:
            <<: *nonnegative
            description: The scale of the European rate's volatility, per square root of a year.
      gamma_d:
        <<: *nonnegative
        description: The power of the domestic rate in its volatility. The survey's table has 0.5.
      gamma_e:
        <<: *nonnegative
        description: The power of the European rate in its volatility. The survey's table has 0.5.
      rho: { <<: *correlation, description: "The correlation of the two rates' shocks. The survey's table has 0." }
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      states:
        description: Pairs of the domestic and the European short rate, as decimals.
        properties:
          first: { <<: *pair, description: "The state on the first day." }
          last: { <<: *pair, description: "The state on the last day, as the survey's caption gives it." }
          last_fitted:
            <<: *pair
            description: The state to which the printed yields of the last day belong. With `null`, it is fitted to them.
            type: [array, "null"]
  convergence_orders:
    description: The measured orders of the approximations in convergence models with correlation.
    properties:
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      tolerance: { <<: *positive, description: "The absolute accuracy asked of the reference yields, as a decimal." }
      two_factor:
        description: The two-factor convergence model.
        properties:
          model: { <<: *convergence, description: "The model's parameters." }
          state: { <<: *pair, description: "The domestic and the European short rate, as decimals." }
      three_factor:
        description: The three-factor convergence model.
        properties:
          model:
            description: The model's parameters.
            properties:
              <<: *drifts
              a4:
                <<: *number
                description: The coefficient a₄ of the second European factor in the domestic drift, per year.
              c1:
                <<: *number
                description: The constant c₁ in the drift of the second European factor, as a decimal per year.
              c2: { <<: *number, description: "The slope c₂ in the drift of the second European factor, per year." }
              sigma_1:
                <<: *nonnegative
                description: The scale of the first European factor's volatility, per square root of a year.
              sigma_2:
                <<: *nonnegative
                description: The scale of the second European factor's volatility, per square root of a year.
              gamma_d: { <<: *nonnegative, description: "The exponent of the domestic rate in its volatility." }
              gamma_1: { <<: *nonnegative, description: "The exponent of the first European factor in its volatility." }
              gamma_2: { <<: *nonnegative, description: "The exponent of the second European factor in its volatility." }
              rho_d1:
                <<: *correlation
                description: The correlation of the shocks to the domestic rate and the first European factor.
              rho_d2:
                <<: *correlation
                description: The correlation of the shocks to the domestic rate and the second European factor.
              rho_12: { <<: *correlation, description: "The correlation of the shocks to the two European factors." }
          state:
            <<: *pair
            description: The domestic short rate and the two European factors, as decimals.
            minItems: 3
            maxItems: 3
  correlation_effect:
    description: How correlation changes the domestic yields of Table 9's model.
    properties:
      rhos:
        <<: *list
        description: The correlations, each of which is compared with 0.
        maxItems: 8
        items: *correlation
      maturities: { <<: *positive_grid, description: "The grid of maturities in years, evenly spaced in their logarithm." }
  time_series:
    description: The sample of one-month US rates for Table 2, `ckls_restrictions` and `likelihood_estimates`.
    properties:
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
      lags:
        description: The number of lags of the moments' autocorrelation in the GMM weighting matrix (Newey–West).
        type: integer
        minimum: 0
  series_methods:
    description: Table 2's models, estimated by every method.
    properties:
      series: { <<: *list, description: "The data sets of one-month US rates to use.", items: { enum: [Irates, Mishkin] } }
      order: { <<: *expansion_order, description: "The order of the expansion of the transition density." }
      seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
      chains: { <<: *several, description: "The number of Markov chains of the Bayesian method." }
      draws: &draws
        description: The number of draws from each Markov chain of the Bayesian method.
        type: integer
        minimum: 20
  series_fit:
    description: Any one-factor model fitted to one rate, as `shortrates fit-series` fits it.
    properties:
      data: { description: "The data set to fit, unless `file` is given.", enum: [fed_funds, eonia, irates, mishkin] }
      file: { description: "The path of your own series, in place of `data`.", type: [string, "null"] }
      reader: *reader
      start: { <<: *date, description: "The first date of the period.", type: [string, "null"] }
      end: { <<: *date, description: "The last date of the period.", type: [string, "null"] }
      step:
        <<: *positive
        description: The time between observations, in years. With `null`, it follows from the dates.
        type: [number, "null"]
      model: { <<: *text, description: "The one-factor model, by its name or as `FILE.py:Class`." }
      parameters:
        description: The starting values of the parameters, and the values of the fixed ones.
        type: object
        additionalProperties: *number
      fixed: &names
        description: The names of the parameters that keep their given values and are not estimated.
        type: array
        uniqueItems: true
        items: *text
      method: &series_method
        description: The method of estimation.
        enum: [likelihood, expansion, gmm, robust_gmm, indirect, bayes]
      options:
        description: The options of that method.
        required: []
        properties:
          order: { <<: *expansion_order, description: "The order of the expansion of the transition density." }
          lags:
            description: The number of lags of the moments' autocorrelation in the GMM weighting matrix (Newey–West).
            type: integer
            minimum: 0
          seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
          simulations:
            <<: *several
            description: The number of simulations of each observed move, for indirect inference.
          priors:
            description: The prior distributions of the Bayesian method by parameter, written as for `shortrates fit-series`.
            type: object
            additionalProperties: *text
          chains: { <<: *several, description: "The number of Markov chains of the Bayesian method." }
          draws: { <<: *draws, description: "The number of draws from each Markov chain of the Bayesian method." }
  series_recovery:
    description: The bias of each method and the coverage of its intervals, on simulated series.
    properties:
      <<: *path
      model:
        <<: *text
        description: The one-factor model that is simulated and fitted, by its name or as `FILE.py:Class`.
      parameters: { description: "The true values of the model's parameters.", type: object, additionalProperties: *number }
      fixed: { <<: *names, description: "The names of the parameters that keep their given values and are not estimated." }
      rate: { <<: *number, description: "The short rate at the start of each series, as a decimal." }
      paths: { <<: *several, description: "The number of simulated paths." }
      level:
        description: The confidence level of the intervals, such as 0.95.
        type: number
        exclusiveMinimum: 0
        exclusiveMaximum: 1
      methods: { <<: *list, description: "The methods of estimation to compare.", items: *series_method }
      draws: { <<: *draws, description: "The number of draws from each Markov chain of the Bayesian method." }
  bond_options:
    description: The same options on a zero-coupon bond, priced under each of Table 2's models.
    properties:
      series: { description: "The data set of US rates from which the models are estimated.", enum: [Irates, Mishkin] }
      kind: { description: "The kind of option.", enum: [call, put] }
      expiry: { <<: *positive, description: "The option's expiry, in years." }
      maturity: { <<: *positive, description: "The maturity of the bond, in years." }
      rates: { <<: *positives, description: "The short rates at which prices are computed, as decimals." }
      moneyness: { <<: *positives, description: "The strikes, as multiples of the bond's forward price." }
  us_curve_fits:
    description: The least-squares estimators on the US yield curves of the data set Irates.
    properties:
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
      longest_maturity: { <<: *positive, description: "The longest maturity that is fitted, in years." }
      gammas:
        <<: *nonnegatives
        description: The values of the exponent γ in the volatility σr^γ. Each is treated separately.
      weights:
        <<: *weights
        description: The weight of each maturity τ in the sum of squared yield errors, which is τ², τ or the same for all.
      pricing:
        <<: *pricing
        description: >-
          The model yields that are fitted. `vasicek_based` is the survey's approximation, and `exact` uses the model's
          own yields.
  interval_coverage:
    description: >-
      How often the intervals of the least-squares estimators contain the true values, on simulated curves with noise.
    properties:
      model:
        description: The CKLS model from which the curves are simulated.
        properties:
          alpha: { <<: *nonnegative, description: "The constant α of the risk-neutral drift α + βr, as a decimal per year." }
          beta:
            <<: *number
            description: The slope β of the risk-neutral drift α + βr, per year. A negative value means mean reversion.
          volatility:
            <<: *positive
            description: The volatility σr^γ at `rate`, as a decimal per square root of a year. It sets σ for each γ.
          rate: { <<: *positive, description: "The short rate today, as a decimal." }
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      days: { <<: *several, description: "The number of daily curves that are simulated." }
      noise: { <<: *positive, description: "The standard deviation of the noise added to the yields, as a decimal." }
      persistence:
        description: The autocorrelation of persistent noise from one day to the next.
        type: number
        minimum: 0
        exclusiveMaximum: 1
      share:
        description: For noise that the maturities share, the common fraction of its variance.
        type: number
        minimum: 0
        maximum: 1
      level:
        description: The confidence level of the intervals, such as 0.95.
        type: number
        exclusiveMinimum: 0
        exclusiveMaximum: 1
      samples: { <<: *several, description: "The number of simulated samples for each case and kind of noise." }
      seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
      cases:
        <<: *list
        description: The estimators to try.
        items:
          type: object
          required: [short_rate, gamma, weights, pricing]
          additionalProperties: false
          properties:
            short_rate:
              description: Whether the estimator is given the short rate, or estimates it.
              enum: [observed, estimated]
            gamma:
              <<: *nonnegative
              description: The exponent γ in the volatility σr^γ. It is 0 in the Vasicek model and 0.5 in the CIR model.
            weights:
              <<: *weights
              description: >-
                The weight of each maturity τ in the sum of squared yield errors, which is τ², τ or the same for all.
            pricing:
              <<: *pricing
              description: >-
                The model yields that are fitted. `vasicek_based` is the survey's approximation, and `exact` uses the
                model's own yields.
  convergence_recovery:
    description: The fit of the convergence model, tried on curves simulated from known parameters.
    properties:
      model: { <<: *convergence, description: "The true risk-neutral parameters." }
      start: { <<: *pair, description: "The domestic and the European short rate on the first day, as decimals." }
      maturities: { <<: *positives, description: "The maturities of the bonds, in years." }
      days: { <<: *several, description: "The number of daily curves that are simulated." }
      seed: { <<: *seed, description: "The seed of the random number generator. The same seed gives the same result." }
      pricing:
        <<: *pricing
        description: >-
          The model yields that are fitted. `vasicek_based` is the survey's approximation, and `exact` uses the model's
          own yields.
  convergence_fit:
    description: The convergence model fitted to the domestic curves of `data.wibor` and to Euribor.
    properties:
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
      domestic_rate:
        description: >-
          Whether the quote of the shortest maturity stands for the domestic short rate, or that rate is estimated.
          The command `fit-convergence` estimates it by default, and the choice can reverse the sign of a₂.
        enum: [shortest, estimated]
      european_rate:
        description: Whether the European short rate is estimated, or EONIA stands for it.
        enum: [estimated, eonia]
      options:
        description: The options of `sr.fit_convergence`.
        properties:
          gamma_d: { <<: *nonnegative, description: "The exponent of the domestic rate in its volatility." }
          gamma_e: { <<: *nonnegative, description: "The exponent of the European rate in its volatility." }
          rho: { <<: *correlation, description: "The correlation ρ of the two Wiener processes." }
          tie_speeds:
            description: >-
              Whether to impose a₃ = −a₂, so that the domestic drift depends only on the spread between the two rates.
            type: boolean
          weights:
            <<: *weights
            description: >-
              The weight of each maturity τ in the sum of squared yield errors, which is τ², τ or the same for all.
          quotes:
            <<: *quotes
            description: >-
              The convention in which the rates are quoted. They are converted to continuously compounded zero rates,
              and `continuous` takes them as they are.
          european_quotes:
            description: The convention of the European quotes. With `null`, it is that of the domestic ones.
            anyOf: [*quotes, { type: "null" }]
          pricing:
            <<: *pricing
            description: >-
              The model yields that are fitted. `vasicek_based` is the survey's approximation, and `exact` uses the
              model's own yields.
  euro_entry:
    description: Convergence models fitted to each country's monthly 3-month rates before it adopted the euro.
    properties:
      countries: &entrants
        description: The countries that have adopted the euro.
        type: array
        items:
          required: [name, entry]
          properties:
            name: { <<: *text, description: "The country's name." }
            entry: { <<: *date, description: "The country's first month with the euro." }
            file: { <<: *text, description: "The path of your own file of the country's rates." }
            reader: *reader
            european_file:
              <<: *text
              description: The path of your own file of European rates, in place of the euro area's.
            european_reader: { <<: *reader, description: "Options for reading `european_file`." }
      candidates:
        <<: *entrants
        description: Further countries, each with an assumed date of entry. Without a `file`, their rates are the OECD's.
      months: { description: "The number of months of data in each fit.", type: integer, minimum: 12 }
      robust:
        description: Whether the fits leave out runs of spikes, such as those of the Greek rate from late 1997.
        type: boolean
      seed:
        <<: *seed
        description: The seed of the simulated test of a = 0, where a is the constant of the domestic drift.
      forecasts:
        description: The out-of-sample forecasts of the spread.
        properties:
          horizon: { <<: *count, description: "How far ahead each forecast looks, in months." }
          last: { <<: *several, description: "The number of months before entry in which forecasts are made." }
          refit_every: { <<: *count, description: "The number of months after which the models are fitted again." }
  entry_odds:
    description: The market's probability of euro entry through time, and three models of the gaps side by side.
    properties:
      countries:
        description: The countries of the reproduction. An empty list leaves Italy out.
        type: array
        items:
          required: [name, entry]
          properties: &odds_country
            name: { <<: *text, description: "The country's name." }
            entry: { <<: *list, description: "One to four candidate dates of entry.", maxItems: 4, items: *date }
            file:
              <<: *text
              description: >-
                The path of your own file of gaps or, with a `european_file`, of domestic curves. Without it the gaps
                are `data.lira_gaps`.
            reader: *reader
            european_file: { <<: *text, description: "The path of your own file of European curves." }
            european_reader: { <<: *reader, description: "Options for reading `european_file`." }
            quotes: { <<: *quotes, description: "The convention of both files of curves. Gaps cannot be converted." }
            factors: { <<: *count, description: "With a `european_file`, the number of factors of its model." }
            start: { <<: *date, description: "The first date of the period." }
            end: { <<: *date, description: "The last date of the period." }
            later_starts:
              description: Later first dates. Each adds a fit, which shows how much the result depends on the sample.
              type: array
              items: *date
            fixed: { description: "Parameters to hold, with their values.", required: [], properties: *odds_parameters }
      candidates:
        description: Further countries, each with its own file.
        type: array
        items: { required: [name, entry, file], properties: *odds_country }
  credit_spreads:
    description: The risk-free rate and the credit spreads behind Figure 11.
    properties:
      start: { <<: *date, description: "The first date of the period." }
      end: { <<: *date, description: "The last date of the period." }
      countries: { <<: *list, description: "The countries whose government yields are used.", items: *text }
      yield_maturity: { <<: *positive, description: "The maturity of those yields, in years." }
      yield_quotes: &bond_quotes
        description: The convention of those yields. Yields of coupon bonds are par yields.
        enum: [continuous, annual, semiannual, par_annual, par_semiannual]
      curves:
        description: Whole yield curves from your own files, which replace or add countries.
        type: array
        items:
          required: [name, file]
          properties:
            name: { <<: *text, description: "The country's name." }
            file: { <<: *text, description: "The path of the file of the country's curves." }
            reader: *reader
            quotes: { <<: *bond_quotes, description: "The convention in which that file's yields are quoted." }
      factors:
        description: The number of factors of the risk-free model. With `null`, the fit chooses it.
        type: [integer, "null"]
        minimum: 1
        maximum: 5
      longest_maturity: { <<: *positive, description: "The longest maturity of the AAA curve that is fitted, in years." }
      weights:
        <<: *weights
        description: The weight of each maturity τ in the sum of squared yield errors, which is τ², τ or the same for all.
  figure_11:
    description: The drawing of Figure 11, whose numbers come from `credit_spreads`.
    properties:
      right_axis:
        description: The country whose spread has its own axis on the right, or `null` for none.
        type: [string, "null"]
