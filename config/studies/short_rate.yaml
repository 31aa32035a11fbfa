# Euribor is negative from 2014, which gamma > 0 cannot fit.
title: The short rate estimated from Euribor, against EONIA
results: [short_rate_fits]
vary:
  short_rate.years: { from: 2007, to: 2013 }
  short_rate.weights: [tau_squared, tau, equal]
  short_rate.gamma: [0, 0.5]
table: { panels: short_rate.gamma, rows: year, columns: short_rate.weights, values: eonia_rms_bp, format: .1f }
plot:
  x: year
  y: eonia_rms_bp
  lines: short_rate.weights
  panels: short_rate.gamma
  xlabel: Year
  ylabel: RMS distance (basis points)
