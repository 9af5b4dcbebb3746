"""The spaCy components, with a module for each factory.

Every Language imports these modules, so they load no model until they are called.
"""
