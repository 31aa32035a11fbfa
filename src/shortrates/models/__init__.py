"""What a model is: parameters, drift, volatility and domain."""
