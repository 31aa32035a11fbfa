# The survey prints Table 3 for γ = 1/2 only. Its theorems give the orders 5 and 7 for any γ, as τ → 0.
title: Errors of the Choi–Wirjanto approximations for several γ
results: [table_03]
set:
  table_03:
    same_volatility: true
    maturities: [0.4, 0.2, 0.1, 0.05]
    rates: { from: 0.02, to: 0.15, points: 1301 } # one interval for all, since most γ exclude r = 0
vary:
  table_03.gamma: [0.25, 0.5, 0.75, 1, 1.25, 1.5]
table:
  panels: norm
  rows: [table_03.gamma, tau]
  values: [original, original_eoc, improved, improved_eoc]
  caption: >-
    Norms are over r from 0.02 to 0.15. The drift is that of Table 3, and σ keeps its volatility at r = 0.05.
    EOC is the experimental order of convergence, whose limit is 5 for the original form and 7 for the improved one.
