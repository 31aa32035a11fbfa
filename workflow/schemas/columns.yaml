# The CSV columns of results, against which a study's plot is checked at once. A pattern stands for columns that depend
# on the config. Those, and the columns of own_curves and of a user's results, are checked on a few of the study's points.
# A test holds this list to the built files.
table_01: [name, model, equation, alpha, beta, gamma]
table_02:
  [series, model, alpha, beta, sigma, gamma, alpha_error, beta_error, sigma_error, gamma_error, statistic,
   degrees_of_freedom, p_value, rmse_bp, unit_root_p_value, beta_corrected, beta_low, beta_high, sigma_squared, data]
table_03: [norm, tau, original, original_eoc, improved, improved_eoc, original_uncertainty, improved_uncertainty]
table_04: [maturities, gamma, alpha, beta, sigma, objective, best]
table_05: [sigma_squared, tau, "taylor_*", exact]
table_06: [tau, order, taylor, exponent_expansion, exact, taylor_caption, exponent_expansion_caption, exact_caption]
table_07: [tau, "step_*", monte_carlo, monte_carlo_error, exact, "*_caption"]
table_08: [tau, "exact_*", order_0, order_1, printed_as_order_1]
table_09: [day, r_d, r_e, tau, exact, approximate, difference, pde, difference_uncertainty]
figure_01: [time, path, mean]
figure_02: [date, EONIA, "Euribor *", data]
figure_03: [date, curve, maturity, rate, data]
figure_04: [rate, drift]
figure_05: [date, curve, maturity, rate, data]
figure_06: [time, r_1, r_2, r]
figure_07: [date, vix, data]
figure_08: [time, r_d, r_e, limit]
figure_09: [rate, tau, exact, vasicek_based, choi_wirjanto]
figure_10: [date, short_rate, standard_error, eonia, data]
figure_11: [date, risk_free, "[A-Z]*", "*_error", data]
accuracy_horizons: [gamma, rate, method, horizon]
accuracy_map: [gamma, rate, method, horizon]
approximation_errors: [method, tau, error_bp, error_bp_uncertainty]
averaged_price: [tau, averaged_price, one_factor_price, yield_gap_bp]
bond_options: [model, gamma, rate, moneyness, strike, price, matched_price, method, error, data]
calibration_band:
  [maturities, gamma, alpha_low, alpha_high, beta_low, beta_high, sigma_low, sigma_high, objective_low,
   objective_high, wins]
ckls_restrictions:
  [series, model, alpha, beta, sigma, gamma, alpha_error, beta_error, sigma_error, gamma_error, statistic,
   degrees_of_freedom, p_value, rmse_bp, unit_root_p_value, beta_corrected, beta_low, beta_high, data]
claims: [claim, verdict, evidence]
convergence_fit: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, exact_rmse_bp, data]
convergence_orders:
  [model, tau, original, original_eoc, improved, improved_eoc, improved_as_printed, improved_as_printed_eoc,
   "*_uncertainty"]
convergence_recovery: [short_rates, parameter, "true", estimate, error]
correlation_effect: [type, rho, tau, yield_change]
credit_spreads: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
entry_odds:
  [country, first, last, model, speed, outside_speed, outside_level, rmse_bp, left_out_rmse_bp, finding_codes, data]
euro_entry: [date, country, months_to_entry, spread, mean, low, high, entry, data]
euro_entry_fits:
  [country, model, entry, first, last, months, log_likelihood, p_value, speed, "*sigma*", "*_error", rho, kappa, theta,
   "[abcd]", "gamma_?", "lambda_?", finding_codes, warnings, data]
euro_entry_forecasts: [country, forecasts, "*_bp", best, data]
experiment:
  [method, "[rxy]", "[rx]_*", tau, yield, reference, difference_bp, error_bp, max_norm, max_eoc, rms_norm, rms_eoc,
   "*_uncertainty"]
fast_scale_errors: [model, order, epsilon, error, eoc, y, density]
interval_coverage: [gamma, pricing, short_rate, weights, noise, parameter, coverage, width, bias, warned]
likelihood_estimates: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, data]
long_maturity_errors:
  [norm, tau, original, original_eoc, improved, improved_eoc, original_uncertainty, improved_uncertainty]
nonlinear_drift: [fit, parameter, estimate, standard_error, low, high, printed, data]
one_factor_orders: [method, gamma, order, measured_order, coefficient, measured_coefficient]
series_fit: [parameter, estimate, standard_error, low, high, "prior*", "r_hat*", "effective_size*", data]
series_methods:
  [series, model, method, parameter, estimate, standard_error, low, high, beta_corrected, "prior*", "r_hat*",
   "effective_size*", data]
series_recovery: [parameter, method, truth, mean, bias, bias_error, median_bias, rmse, coverage, fits]
short_rate_by_year:
  [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp, sigma_squared,
   first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, exact_rmse_bp, remarks, finding_codes, remedies, data]
short_rate_fits:
  [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp, sigma_squared,
   first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, exact_rmse_bp, remarks, finding_codes, remedies, data]
term_structure_fits: [curves, estimator, sample, months_ahead, maturity, count, rmse_bp, random_walk_bp, data]
us_curve_fits: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, exact_rmse_bp, data]
