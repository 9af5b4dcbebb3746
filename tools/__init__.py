"""What builds and checks a release: the site with its reference, and the distributions."""
