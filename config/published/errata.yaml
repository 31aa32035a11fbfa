# Misprints in the survey's formulas and text. Those in its numbers are found by the comparison.
# `result` names the result that shows one; `evidence` says how.
- where: The explicit solution of the Ornstein–Uhlenbeck process
  what: The factor exp(−κ(t − s)) is missing under the stochastic integral.
  evidence: Without it the variance would be σ²t, not the σ²(1 − exp(−2κt))/(2κ) of the process.
- where: The general, Vasicek and CIR pricing equations of section 4
  what: The term −rP is missing.
  evidence: Without it P = 1 solves the equation and its final condition.
- where: The equation for f = ln P
  what: The first “=” should be “+”.
  evidence: Put P = exp(f) into the pricing equation. As printed, it says that f does not change with τ.
- where: The pricing equation of the CIR convergence model
  what: The diffusion terms have r² and should have r.
  evidence: The variance of a CIR rate is σ²r. With r, the Riccati equations and the PDE solver agree.
  result: table_09
- where: The equation for c₅ of the convergence model
  what: The mixed derivative has 4ρ and should have ρ.
  evidence: Only ρ gives the coefficient that the pricing equation does.
  result: claims
- where: The equation for g, the error of the convergence model's approximation
  what: One second derivative has r_d for r_e, and the right side has σ²/2 for σ², twice.
  evidence: The two sides agree only with both corrections.
  result: claims
- where: The general two-factor pricing equation
  what: The denominators of its second derivatives lack their squares.
  evidence: The series of the price satisfies it only with second derivatives.
  result: claims
- where: Itô's lemma
  what: It has Y = f(t, X) for Y = g(t, X).
  evidence: The formula gives the drift of g(t, X).
  result: claims
- where: The text at Figure 8
  what: Its value of a/b is cut off, not rounded.
  evidence: We compute the ratio, and draw the limit in the figure.
  result: claims
- where: The text before the equation for the dispersion y
  what: It says “short rate” for “dispersion”.
  evidence: This is a slip of wording. No formula is wrong.
- where: The step from real to risk-neutral parameters before Table 9
  what: It is the step for constant volatility. With market prices of risk λ√r, the change falls on a₂ and b₂.
  evidence: The drift changes by λ√r times σ√r, which is linear in r. We use the printed risk-neutral parameters.
- where: The rescaling of the fast volatility
  what: The volatility of volatility is v/√ε, not κ₂/√ε.
  evidence: Only v/√ε keeps the stationary law of y. With it, the errors fall at the predicted orders.
  result: fast_scale_errors
- where: The caption of Table 8
  what: “θ₂ − 0.000264” means θ₂ = 0.000264, and ρ is not given.
  evidence: With ρ = 0, the exact and order-0 columns match.
  result: table_08
- where: The text after Table 3
  what: It describes errors for maturities up to 10 years, but that table is missing.
  evidence: We build it.
  result: long_maturity_errors
