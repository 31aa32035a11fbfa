"""What the estimators offer. The command line's help reads this, so it imports nothing."""

#: The forms of the survey's convergence model, with the power γ of the rate in both volatilities.
FORMS = {"vasicek": 0.0, "cir": 0.5, "ckls": None}
#: The values at which a bare name in ``fixed`` holds a parameter of the spread.
USUAL_VALUES = {"speed": 1.0, "rho": 0.0, "market_price_of_risk": 0.0}
