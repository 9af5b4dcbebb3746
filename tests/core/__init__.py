"""Private parts that neither front shows by itself."""
