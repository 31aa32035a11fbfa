# The CSV columns of results, against which a study's plot is checked at once. A pattern stands for columns that depend
# on the config. Those, and the columns of results not listed, are checked on the study's first and last points.
# A test holds this list to the built files.
table_01: [name, model, equation, alpha, beta, gamma]
table_03: [norm, tau, original, original_eoc, improved, improved_eoc]
table_04: [maturities, gamma, alpha, beta, sigma, objective, best]
table_05: [sigma_squared, tau, "taylor_*", exact]
table_06: [tau, order, taylor, exponent_expansion, exact, taylor_caption, exponent_expansion_caption, exact_caption]
figure_01: [time, path, mean]
figure_03: [date, curve, maturity, rate, data]
figure_05: [date, curve, maturity, rate, data]
figure_06: [time, r_1, r_2, r]
figure_07: [date, vix, data]
figure_09: [rate, tau, exact, vasicek_based, choi_wirjanto]
accuracy_horizons: [gamma, rate, method, horizon]
accuracy_map: [gamma, rate, method, horizon]
approximation_errors: [method, tau, error_bp]
averaged_price: [tau, averaged_price, one_factor_price, yield_gap_bp]
calibration_band:
  [maturities, gamma, alpha_low, alpha_high, beta_low, beta_high, sigma_low, sigma_high, objective_low,
   objective_high, wins]
convergence_fit: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, exact_rmse_bp, data]
convergence_orders:
  [model, tau, original, original_eoc, improved, improved_eoc, improved_as_printed, improved_as_printed_eoc]
convergence_recovery: [short_rates, parameter, "true", estimate, error]
correlation_effect: [type, rho, tau, yield_change]
experiment: [method, "[rxy]", "[rx]_*", tau, yield, reference, difference_bp, error_bp]
fast_scale_errors: [model, order, epsilon, error, eoc, y, density]
long_maturity_errors: [norm, tau, original, original_eoc, improved, improved_eoc]
one_factor_orders: [method, gamma, order, measured_order, coefficient, measured_coefficient]
short_rate_by_year:
  [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp, sigma_squared,
   first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, exact_rmse_bp, remarks, data]
short_rate_fits:
  [year, tenors, alpha, beta, sigma, alpha_error, beta_error, sigma_error, objective, rmse_bp, sigma_squared,
   first_rate, last_rate, eonia_mean_bp, eonia_rms_bp, exact_rmse_bp, remarks, data]
us_curve_fits: [fit, parameter, estimate, standard_error, rmse_bp, uncertainty, exact_rmse_bp, data]
