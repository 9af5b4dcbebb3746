"""The comparison with other tools, and its report."""
