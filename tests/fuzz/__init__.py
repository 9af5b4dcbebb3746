"""Random input to the compiled modules, also under AddressSanitizer."""
