"""What `fit_curves` offers. The command line's help reads this, so it imports nothing."""

PRICES_OF_RISK = ("constant", "affine")
MOST_FACTORS = 5

_CONVERGING = "a1=0 a2=-1 a3=1 b1=0.01 b2=-0.3 sigma_d=0.01 gamma_d=0"
#: What the command `fit` starts a named model from, where the user gives no value.
USUAL_STARTS = {
    "vasicek": "kappa=0.3 theta=0.04 sigma=0.01",
    "cir": "kappa=0.3 theta=0.04 sigma=0.05",
    "ckls": "alpha=0.012 beta=-0.3 sigma=0.05 gamma=0.5",
    "dothan": "mu=0 sigma=0.2",
    "black-karasinski": "kappa=0.2 theta=-3.2 sigma=0.3",
    "ait-sahalia": "alpha_minus1=1e-5 alpha0=0.01 alpha1=-0.2 alpha2=-1 sigma=0.2 gamma=1",
    "fong-vasicek": "kappa1=0.4 theta1=0.04 kappa2=0.2 theta2=1e-4 v=0.005 lambda1=-20",
    "convergence": f"{_CONVERGING} sigma_e=0.01 gamma_e=0",
    "three-factor-convergence": f"{_CONVERGING} a4=1 c1=0 c2=-2 sigma_1=0.01 sigma_2=0.01 gamma_1=0 gamma_2=0",
    "babbs-nowman": "mu=0.04 xi=-1,-0.1 sigma=0.01",
    "gaussian-factors": "kappa=1,0.1 alpha=0.004 sigma=0.01",
}
