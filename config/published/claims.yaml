# What the survey's text says outside its tables. `./reproduce claims` checks it.
figure_08:
  model: { a: 0.0938, b: 3.67, c: 0.2087, d: 0.035, sigma_d: 0.032, sigma_e: 0.016, rho: 0.219 }
  stated_ratio: "0.02" # a/b
daily_path: # before Table 9, in the real measure
  model: { a: 0, b: 2, c: 0.2, d: 0.01, sigma_d: 0.03, sigma_e: 0.01, rho: 0 }
  days: 252
  quoted_to: 0.001 # points, as Euribor is
  paths: 4000 # ours
