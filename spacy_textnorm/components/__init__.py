"""spaCy factories. Every Language imports these modules, so they load no model until called."""
