"""Cash flows, and European options on them."""
