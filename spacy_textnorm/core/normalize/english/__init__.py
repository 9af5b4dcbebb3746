"""The normalizing steps that need English."""
