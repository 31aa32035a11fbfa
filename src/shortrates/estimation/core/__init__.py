"""What the families of estimators share: one home for each concept."""
