title: Errors of the CKLS approximations
results: [approximation_errors]
set:
  approximation_errors.maturities: [0.25, 1, 5]
vary:
  approximation_errors.model.sigma: { from: 0.05, to: 0.3, step: 0.05 }
  approximation_errors.model.gamma: [0.5, 0.75, 1, 1.25]
table:
  panels: method
  rows: [approximation_errors.model.gamma, approximation_errors.model.sigma]
  columns: tau
  format: .1e
plot:
  x: approximation_errors.model.sigma
  y: error_bp
  lines: method
  panels: approximation_errors.model.gamma
  where: { tau: 1 }
  log: true
  xlabel: σ
  ylabel: Yield error (basis points)
