"""What CSV, TSV and xlsx share: cutting lines into cells, and finding the header."""
