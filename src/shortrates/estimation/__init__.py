"""Parameters and latent rates from time series and yield curves."""
