"""What the estimators offer. The command line's help reads this, so it imports nothing."""

#: The forms of the survey's convergence model, with the power γ of the rate in both volatilities.
FORMS = {"vasicek": 0.0, "cir": 0.5, "ckls": None}
