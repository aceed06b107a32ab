"""The photographic studio in which a model is shown alone."""
