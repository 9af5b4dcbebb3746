"""The algorithms behind both fronts. Private: any name here may change."""
